// Shows the cut-out of the region that the picker holds.
import { asker } from "../requests.js";

export default function mount(element) {
  const choice = element.querySelector("input[type=hidden]");
  const preview = element.querySelector(".preview");
  const ask = asker(element.dataset.url);
  let shown = choice.value;

  element.addEventListener("input", async () => {
    if (choice.value === shown) return;
    const id = (shown = choice.value);
    preview.replaceChildren();
    const answer = id && (await ask({ id }));
    if (answer && id === shown) preview.innerHTML = answer.html;
  });
}
