// A form of the model editor: saving by keyboard, and not leaving with unsaved input.
import { csrfToken } from "../requests.js";

export default function mount(form) {
  const settle = () => delete form.dataset.unsaved;

  form.addEventListener("input", () => (form.dataset.unsaved = ""));
  form.querySelector("[data-cancels]").addEventListener("click", settle);
  form.addEventListener("submit", () => {
    form.elements.csrfmiddlewaretoken.value = csrfToken() ?? form.elements.csrfmiddlewaretoken.value;
    settle();
  });
  addEventListener("beforeunload", (event) => "unsaved" in form.dataset && event.preventDefault());
  document.addEventListener("keydown", (event) => {
    if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    form.requestSubmit();
  });
}
