// Brings one of a class's further fields into the form.
import { combobox } from "../combobox.js";
import { enableDragging, focusFirstInput } from "../entries.js";
import { fetchHtml } from "../requests.js";

export default function mount(element) {
  const input = element.querySelector("[role=combobox]");
  const row = element.closest(".field");
  const { prefix, class: holder, field: address } = element.dataset;
  const find = (property) =>
    [...input.form.querySelectorAll(".field[data-property]")].find(
      ({ dataset }) => dataset.property === property && dataset.prefix === prefix,
    );

  input.addEventListener("input", (event) => event.stopPropagation());
  input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  combobox(input, element.dataset, {
    query: () => input.value.trim(),
    async choose({ value: property }) {
      input.value = "";
      const html = find(property) ? "" : await fetchHtml(address, { property, prefix, class: holder });
      if (html && !find(property)) row.insertAdjacentHTML("beforebegin", html);
      const field = find(property);
      if (!field) return;
      if (html) enableDragging(field);
      focusFirstInput(field);
    },
  });
}
