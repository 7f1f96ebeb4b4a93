// Shows how a typed date is understood. A fault waits until the typing is over.
import { asker } from "../requests.js";

export default function mount(element) {
  const input = element.querySelector("input");
  const note = element.querySelector("p");
  const ask = asker(element.dataset.url);

  async function read() {
    const answer = input.value.trim() ? await ask({ q: input.value }) : {};
    if (!answer) return;
    const fault = document.activeElement === input ? "" : answer.error;
    note.className = fault ? "error" : "help";
    note.textContent = input.value.trim() ? (answer.reading ?? fault) : "";
  }

  input.addEventListener("input", read);
  input.addEventListener("change", read);
}
