// A long form of the list editor: Enter goes from label to label, Ctrl+S saves, and leaving it unsaved asks.
export default function mount(form) {
  const guard = (event) => form.hasAttribute("data-dirty") && event.preventDefault();

  if (form.elements.text?.value) form.dataset.dirty = "";
  form.addEventListener("input", () => (form.dataset.dirty = ""));
  form.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
    if (detail.xhr.getResponseHeader("HX-Redirect")) delete form.dataset.dirty;
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit(form.elements.stay ?? form.elements.add);
    }
    if (event.key !== "Enter" || event.isComposing || event.target.name !== "label") return;
    const labels = [...form.querySelectorAll("[name=label]")];
    const next = labels[labels.indexOf(event.target) + (event.shiftKey ? -1 : 1)];
    if (next || event.shiftKey) event.preventDefault();
    next?.focus();
    next?.select();
  });
  window.addEventListener("beforeunload", guard);
  return () => window.removeEventListener("beforeunload", guard);
}
