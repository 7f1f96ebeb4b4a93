// The side panel's search for a provider. Choosing one sends the form.
import { combobox } from "../combobox.js";

export default function mount(details) {
  const form = details.querySelector("form");
  const input = form.querySelector("[role=combobox]");

  combobox(input, details.dataset, {
    query: () => input.value.trim(),
    choose(option) {
      // The combobox also offers an exact match when it loses the focus, which must not leave the page.
      if (document.activeElement !== input) return;
      form.elements.provider.value = option.value;
      form.requestSubmit();
    },
  });

  function begin() {
    if (!details.open) return;
    input.focus();
    input.click();
  }

  details.addEventListener("toggle", begin);
  begin();
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") event.preventDefault();
    if (event.key !== "Escape") return;
    details.open = false;
    details.querySelector("summary").focus();
  });
}
