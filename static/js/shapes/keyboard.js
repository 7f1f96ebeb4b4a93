// Changing shapes by keyboard. Keys that are not used here pan and zoom the image.
import { cornerAdded, handleMoved, moved } from "./geometry.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const PIXELS = 10;

export function watchKeyboard(element, board, pointer) {
  const { stage, drawing } = board;

  function whileDrawing(key) {
    if (key === "Escape") board.useTool(null);
    else if (key === "Enter" && pointer.isSketching()) pointer.finishPolygon();
    else if ((key === "Backspace" || key === "Delete") && pointer.isSketching()) pointer.dropLastCorner();
    else return false;
    return true;
  }

  function onShape({ key, shiftKey, target }) {
    const shape = board.shape();
    const corner = target.matches(".handle") ? Number(target.dataset.index) : null;
    if (ARROWS[key]) {
      const [x, y] = ARROWS[key].map((step) => step * (shiftKey ? 1 : PIXELS));
      const by = { x: x / stage.box().width, y: y / stage.box().height };
      board.change(corner === null ? moved(shape, by) : handleMoved(shape, corner, by));
      stage.reveal(target);
    } else if (key === "Delete" || key === "Backspace") {
      board.remove();
    } else if ((key === "Enter" || key === "Insert") && corner !== null && shape.type === "polygon") {
      board.change(cornerAdded(shape, corner));
      drawing.handle(corner + 1).focus({ preventScroll: true });
    } else if (key === "Escape") {
      board.leave();
    } else return false;
    return true;
  }

  element.addEventListener(
    "keydown",
    (event) => {
      if (event.altKey) return;
      const command = event.ctrlKey || event.metaKey;
      const undoes = command && !event.shiftKey && event.key.toLowerCase() === "z";
      if (undoes) board.undo();
      else if (command) return;
      else if (!(board.tool && whileDrawing(event.key)) && !(event.target.matches(".outlines path, .handle") && onShape(event))) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
}
