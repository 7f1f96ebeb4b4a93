// The entry form as a preview: its widgets work, but it uploads nothing and saves nothing.
import { manageEntries } from "../entries.js";

export default function mount(form) {
  const marked = [...form.querySelectorAll(".field[data-prefix='']")].find(({ dataset }) => dataset.property === form.dataset.marked);
  // The server can answer a field's searches only once it knows the field.
  const asking = "tried" in form.dataset && marked ? marked.querySelectorAll(".picker, select.range, .add") : [];
  for (const part of [...form.querySelectorAll(".upload"), ...asking]) part.inert = true;
  if (marked) {
    const pane = form.parentElement;
    marked.classList.add("marked");
    pane.scrollTop += marked.getBoundingClientRect().top - pane.getBoundingClientRect().top - pane.clientHeight / 3;
  }
  manageEntries(form);
}
