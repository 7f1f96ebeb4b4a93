// One shape of a field. It is drawn on the field's board; its row names it, and shows its JSON when asked.
import { onePerField } from "../fields.js";
import { createBoard } from "../shapes/board.js";
import { describe } from "../shapes/drawing.js";
import { isEmpty, shapeOf } from "../shapes/rows.js";

export default async function mount(element) {
  const [board, leave] = onePerField(element, (field, signal) => createBoard(element, field, signal));
  const row = element.closest(".entry");
  const text = element.querySelector("textarea");
  const [name, toggle] = element.querySelectorAll(":scope > .row > button");

  function update() {
    const shape = shapeOf(row);
    const { strings } = board;
    name.lastElementChild.textContent = shape ? describe(shape, strings) : isEmpty(row) ? strings.empty : strings.unreadable;
    element.dataset.type = shape?.type ?? "";
  }

  function showText(shown) {
    text.hidden = !shown;
    toggle.ariaExpanded = shown;
  }

  name.addEventListener("click", () => {
    if (shapeOf(row)) board.focus(row);
    else if (isEmpty(row)) board.offerTools();
    else {
      showText(true);
      text.focus();
    }
    board.stage.element.scrollIntoView({ block: "nearest" });
  });
  toggle.addEventListener("click", () => {
    showText(text.hidden);
    if (!text.hidden) text.focus();
  });
  text.addEventListener("input", update);

  update();
  showText(text.ariaInvalid === "true" || !(shapeOf(row) || isEmpty(row)));
  element.querySelector(":scope > .row").hidden = false;
  await board.ready;
  return leave;
}
