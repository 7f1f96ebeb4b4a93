// Turns through the parts of a record with the left and right arrow keys.
import { announce } from "../announce.js";

const TURNS = { ArrowLeft: "part-previous", ArrowRight: "part-next" };

export default function mount(section) {
  const listeners = new AbortController();

  function turn(event) {
    const { target, key } = event;
    if (!TURNS[key] || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    // Within the image they pan, and within an input they move the caret.
    const free = target === document.body || (section.contains(target) && !target.closest("input, .stage"));
    if (!free) return;
    event.preventDefault();
    document.getElementById(TURNS[key]).click();
  }

  document.addEventListener("keydown", turn, { signal: listeners.signal });
  section.addEventListener("htmx:afterSwap", () => {
    const position = section.querySelector("input").value;
    announce(`${position} ${section.querySelector("#part-count").textContent}: ${section.querySelector("figcaption a").textContent}`);
  });
  return () => listeners.abort();
}
