// Chooses a type by searching. Leaving the box without a choice puts the chosen one back.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const choice = element.querySelector("input[type=hidden]");
  const input = element.querySelector("[role=combobox]");

  input.addEventListener("input", (event) => event.stopPropagation());
  input.addEventListener("focus", () => input.select());
  const url = new URL(element.dataset.url, location.href);
  url.searchParams.set("near", choice.value);
  combobox(input, { ...element.dataset, url }, {
    query: () => (input.value === input.defaultValue ? "" : input.value.trim()),
    choose(type) {
      const changed = choice.value !== type.value;
      choice.value = type.value;
      input.value = input.defaultValue = type.label;
      if (!changed) return;
      choice.dispatchEvent(new Event("input", { bubbles: true }));
      if ("reshapes" in element.dataset) input.form.elements.reshape.click();
    },
  });
  input.addEventListener("blur", () => (input.value = input.defaultValue));
}
