// Chooses a place. The hidden input holds its number and name; typing undoes the choice.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const choice = element.querySelector("input[type=hidden]");
  const input = element.querySelector("[role=combobox]");
  const link = element.querySelector(".help a");

  function set(place) {
    choice.value = place?.value ?? "";
    element.classList.toggle("chosen", Boolean(place));
    link.parentElement.hidden = !place;
    if (place) Object.assign(link, { href: place.url, textContent: place.detail });
  }

  if (input.value !== input.defaultValue) set(null);
  input.addEventListener("input", () => set(null));
  combobox(input, element.dataset, {
    query: () => (choice.value ? "" : input.value.trim()),
    choose(place) {
      // The last line of the list may be a remark.
      if (!place.value) return;
      set(place);
      input.value = place.name;
      choice.dispatchEvent(new Event("input", { bubbles: true }));
    },
  });
}
