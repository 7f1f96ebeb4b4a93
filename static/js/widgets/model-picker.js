// Chooses several classes, properties or lists. Each choice becomes a chip above the box.
import { combobox } from "../combobox.js";

export default function mount(element) {
  const input = element.querySelector("[role=combobox]");
  const chips = element.querySelector(".model-chips");
  const changed = () => element.dispatchEvent(new Event("input", { bubbles: true }));

  input.addEventListener("input", (event) => event.stopPropagation());
  combobox(input, element.dataset, {
    query: () => input.value.trim(),
    choose({ value, label }) {
      input.value = "";
      if ([...chips.querySelectorAll("input")].some((each) => each.value === value)) return;
      const chip = element.querySelector("template").content.firstElementChild.cloneNode(true);
      chip.querySelector("input").value = value;
      chip.querySelector("span").textContent = chip.querySelector("button").ariaDescription = label;
      chips.append(chip);
      changed();
    },
  });
  chips.addEventListener("click", ({ target }) => {
    if (!target.closest("button")) return;
    target.closest("li").remove();
    input.focus();
    changed();
  });
}
