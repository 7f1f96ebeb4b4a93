// The entry form: saving by keyboard, and not leaving with unsaved input.
import { autosave } from "../autosave.js";
import { focusFirstInput, manageEntries } from "../entries.js";

export default function mount(form) {
  const listeners = new AbortController();
  const { signal } = listeners;
  let focused;

  // Whatever was typed between sending the form and the answer would be lost, so it visibly takes nothing.
  function lock() {
    focused = document.activeElement;
    form.inert = true;
  }

  function unlock() {
    form.inert = false;
    focused.focus({ preventScroll: true });
    form.dispatchEvent(new Event("input"));
  }

  function leave() {
    delete form.dataset.unsaved;
    form.inert = true;
  }

  form.addEventListener("input", () => form.inert || (form.dataset.unsaved = ""));
  form.addEventListener("htmx:beforeSend", ({ target }) => target === form && lock());
  form.addEventListener("htmx:afterRequest", ({ target, detail }) => {
    if (target === form && form.isConnected && !detail.xhr.getResponseHeader("HX-Redirect")) unlock();
  });
  form.addEventListener("htmx:beforeOnLoad", ({ detail }) => detail.xhr.getResponseHeader("HX-Redirect") && leave());
  document.querySelector("[data-discards]")?.addEventListener("submit", leave, { signal });
  // The browser would bring the form back as it was left: saved, and with an old version.
  addEventListener("pageshow", (event) => event.persisted && form.inert && location.reload(), { signal });
  addEventListener("beforeunload", (event) => "unsaved" in form.dataset && event.preventDefault(), { signal });

  document.addEventListener(
    "keydown",
    (event) => {
      if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      // What an open dialog holds is not in the form yet.
      if (!document.querySelector("dialog[open]")) form.requestSubmit();
    },
    { signal },
  );

  form.addEventListener("click", (event) => {
    const link = event.target.closest(".summary a[href^='#']");
    const target = link ? document.getElementById(link.hash.slice(1)) : event.target.closest(".field-name label");
    if (!target) return;
    event.preventDefault();
    const place = target.closest(".field-name")?.nextElementSibling ?? target.closest(".clash, .entry, .field-body");
    if (link) place.scrollIntoView({ block: "center" });
    focusFirstInput(place);
  });

  manageEntries(form);
  autosave(form, signal);
  return () => listeners.abort();
}
