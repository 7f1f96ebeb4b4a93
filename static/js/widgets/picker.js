// Chooses a record or a term. The hidden input holds the choice; typing undoes it.
// With a stub chosen, the box holds the label of the record that is to be made.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const choice = element.querySelector("input[type=hidden]");
  const input = element.querySelector("[role=combobox]");
  const note = element.querySelector(".help");
  const stub = element.querySelector(".stub");

  function set(option) {
    choice.value = option?.value ?? "";
    note.textContent = option?.detail ?? "";
    element.classList.toggle("chosen", Boolean(option));
    if (!stub) return;
    const [key, label] = stub.querySelectorAll("input");
    stub.hidden = !option?.stub;
    key.value = option?.stub ?? "";
    label.value = label.defaultValue = option?.stub ? option.kind : "";
  }

  input.addEventListener("input", () => (stub && !stub.hidden && input.value.trim()) || set(null));
  combobox(input, element.dataset, {
    query: () => (choice.value ? "" : input.value.trim()),
    choose(option) {
      set(option);
      if (!option.stub) input.value = option.label;
      choice.dispatchEvent(new Event("input", { bubbles: true }));
    },
  });
}
