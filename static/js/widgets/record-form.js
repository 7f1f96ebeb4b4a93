// The entry form: saving by keyboard, and not leaving with unsaved input.
import { focusFirstInput, manageEntries } from "../entries.js";

export default function mount(form) {
  const listeners = new AbortController();
  const { signal } = listeners;

  form.addEventListener("input", () => (form.dataset.unsaved = ""));
  form.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
    if (!detail.xhr.getResponseHeader("HX-Redirect")) return;
    delete form.dataset.unsaved;
    // Whatever was typed between the answer and the next page would be lost.
    form.inert = true;
  });
  // The browser would bring the form back as it was left: saved, and with an old version.
  addEventListener("pageshow", (event) => event.persisted && form.inert && location.reload(), { signal });
  addEventListener("beforeunload", (event) => "unsaved" in form.dataset && event.preventDefault(), { signal });

  document.addEventListener(
    "keydown",
    (event) => {
      if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      form.requestSubmit();
    },
    { signal },
  );

  form.addEventListener("click", (event) => {
    const link = event.target.closest(".summary a[href^='#']");
    const field = link ? document.getElementById(link.hash.slice(1)) : null;
    const label = event.target.closest(".field-name label");
    if (!link && !label) return;
    event.preventDefault();
    const place = label?.closest(".field").querySelector(".field-body") ?? field.closest(".entry, .field-body");
    if (link) place.scrollIntoView({ block: "center" });
    focusFirstInput(place);
  });

  manageEntries(form);
  return () => listeners.abort();
}
