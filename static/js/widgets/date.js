// Shows how a typed date is understood, and opens the picker.
import { asker } from "../requests.js";

// Half a date is no date, so a fault is shown only once the typing has stopped.
const PAUSE_MS = 1200;

export default function mount(element) {
  const input = element.querySelector("input");
  const opener = element.querySelector("[aria-haspopup]");
  const note = element.querySelector(".date-note");
  const ask = asker(element.dataset.url);
  const leaving = new AbortController();
  let timer;

  function show(answer) {
    note.innerHTML = answer.html;
    input.ariaInvalid = answer.error ? "true" : null;
    // What the last save said was about another text.
    document.getElementById(`${input.id}-error`)?.remove();
    const field = answer.reading ? element.closest(".field-body.invalid") : null;
    field?.querySelectorAll(":scope > .error").forEach((error) => error.remove());
    field?.classList.remove("invalid");
  }

  async function read() {
    const q = input.value;
    clearTimeout(timer);
    const answer = await ask({ q });
    if (q !== input.value) return;
    if (!answer) return note.replaceChildren();
    if (!answer.error || document.activeElement !== input || answer.ambiguous) return show(answer);
    note.replaceChildren();
    timer = setTimeout(() => show(answer), PAUSE_MS);
  }

  function write(text) {
    input.value = text;
    input.focus();
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  async function pick() {
    const { pickDate } = await import("../dates/picker.js");
    const strings = JSON.parse(document.getElementById(element.dataset.strings).textContent);
    const { url, monthsUrl } = element.dataset;
    pickDate({ text: input.value, anchor: input, url, monthsUrl, strings, write, signal: leaving.signal });
  }

  input.addEventListener("input", read);
  input.addEventListener("keydown", (event) => event.altKey && event.key === "ArrowDown" && pick());
  opener.addEventListener("click", pick);
  note.addEventListener("click", (event) => event.target.matches("button") && write(event.target.value));
  if (input.value !== input.defaultValue) read();
  return () => leaving.abort();
}
