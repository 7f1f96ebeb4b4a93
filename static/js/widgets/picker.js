// Chooses a record or a term. The hidden input holds the choice; typing undoes it.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const choice = element.querySelector("input[type=hidden]");
  const input = element.querySelector("[role=combobox]");
  const note = element.querySelector(".help");

  function set(option) {
    choice.value = option?.value ?? "";
    note.textContent = option?.detail ?? "";
    element.classList.toggle("chosen", Boolean(option));
  }

  input.addEventListener("input", () => set(null));
  combobox(input, element.dataset, {
    query: () => (choice.value ? "" : input.value.trim()),
    choose(option) {
      set(option);
      input.value = option.label;
      choice.dispatchEvent(new Event("input", { bubbles: true }));
    },
  });
}
