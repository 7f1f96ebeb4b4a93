// A line with a maximum length. The browser would cut pasted text off in silence; here it comes in whole.
import { fill } from "../announce.js";

export default function mount(input) {
  const limit = input.maxLength;
  const counter = input.nextElementSibling;

  function count() {
    const length = [...input.value].length;
    counter.hidden = length < limit * 0.9;
    counter.className = length > limit ? "error" : "help";
    counter.textContent = fill(counter.dataset.template, { length, limit });
  }

  // Keys typed past the limit would vanish too, unseen by someone who looks at their source.
  for (const type of ["focus", "dragenter"]) input.addEventListener(type, () => input.removeAttribute("maxlength"));
  input.addEventListener("blur", () => (input.maxLength = limit));
  input.addEventListener("input", count);
  if (document.activeElement === input) input.removeAttribute("maxlength");
}
