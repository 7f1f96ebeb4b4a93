// A search box that opens the page of what is chosen.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const input = element.querySelector("[role=combobox]");
  combobox(input, element.dataset, {
    query: () => input.value.trim(),
    choose({ key }) {
      // The combobox also takes an exact match when it loses the focus, which must not leave the page.
      if (document.activeElement === input) location.assign(element.dataset.address.replace(/KEY(?=\/?$)/, encodeURI(key)));
    },
  });
}
