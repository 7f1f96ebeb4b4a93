// Rich text: an editor in place of a textarea, which goes on holding the value that the form posts.
import { make } from "../richtext/controls.js";
import { createEditor } from "../richtext/editor.js";
import { recordSearch } from "../richtext/records.js";

// Below this length a text is written at each keystroke; a longer one when the typing pauses, or on demand.
const LONG_TEXT = 20_000;
const PAUSE_MS = 1000;

export default async function richtext(element) {
  const textarea = element.querySelector("textarea");
  const strings = JSON.parse(document.getElementById(element.dataset.strings).textContent);
  // A copy of a mounted field, such as a page restored from htmx's history, brings a dead editor along.
  element.querySelector(".richtext-editor")?.remove();
  const frame = element.appendChild(make("div", { className: "richtext-editor" }));
  let known = textarea.value;
  const records = recordSearch(element.dataset.searchUrl);
  const editor = await createEditor(frame, known, element.dataset.label, { strings, records });
  const listeners = new AbortController();
  const listen = (target, type, listener) => target.addEventListener(type, listener, { capture: true, signal: listeners.signal });
  let [timer, reading] = [null, false];

  function write() {
    clearTimeout(timer);
    timer = null;
    textarea.value = editor.getData();
    known = textarea.value;
    textarea.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // The browser or a script may put another value into the textarea, to restore what was typed.
  function read() {
    if (textarea.value === known) return;
    [known, reading] = [textarea.value, true];
    editor.setData(known);
    reading = false;
  }

  const flush = () => timer && write();
  editor.model.document.on("change:data", () => {
    if (reading) return;
    if (known.length < LONG_TEXT) return write();
    clearTimeout(timer);
    timer = setTimeout(write, PAUSE_MS);
  }, { priority: "lowest" });
  for (const type of ["submit", "htmx:confirm", "beforeunload", "pagehide", "visibilitychange"]) listen(window, type, flush);
  listen(frame, "focusout", flush);
  listen(window, "keydown", (event) => (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s" && flush());
  // `form.submit()` and `new FormData(form)` give no other warning, and have read the textarea by now.
  listen(window, "formdata", ({ target, formData }) => {
    if (!timer || target !== textarea.form) return;
    const namesakes = [...target.elements].filter((control) => control.name === textarea.name && !control.disabled);
    write();
    formData.delete(textarea.name);
    for (const control of namesakes) formData.append(control.name, control.value);
  });
  for (const type of ["input", "change"]) listen(textarea, type, read);
  listen(window, "pageshow", read);

  standIn(editor, textarea);
  listen(textarea, "focus", () => editor.focus());
  if (document.activeElement === textarea) editor.focus();
  read();

  return () => {
    clearTimeout(timer);
    listeners.abort();
    editor.destroy();
  };
}

// The textarea stays focusable, so that its label and the links of an error summary still lead here.
function standIn(editor, textarea) {
  const { view } = editor.editing;
  view.change((writer) => {
    for (const name of ["aria-describedby", "aria-invalid", "aria-required", "lang"]) {
      if (textarea.hasAttribute(name)) writer.setAttribute(name, textarea.getAttribute(name), view.document.getRoot());
    }
    if (textarea.required) writer.setAttribute("aria-required", "true", view.document.getRoot());
  });
  if (textarea.disabled || textarea.readOnly) editor.enableReadOnlyMode("textarea");
  Object.assign(textarea, { tabIndex: -1, ariaHidden: "true" });
}
