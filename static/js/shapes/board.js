// One image with its tools, on which all shapes of a field are drawn and changed.
import { announce } from "../announce.js";
import { followMedia, liveRows, valuesOf } from "../fields.js";
import { createDrawing, describe } from "./drawing.js";
import { cornerRemoved, starter } from "./geometry.js";
import { watchKeyboard } from "./keyboard.js";
import { watchPointer } from "./pointer.js";
import * as rows from "./rows.js";
import { createStage } from "./stage.js";

export function createBoard(widget, field, signal) {
  const element = field.querySelector(".geometry > template").content.firstElementChild.cloneNode(true);
  field.querySelector(".entries").before(element);
  const form = field.closest("form");
  const strings = JSON.parse(document.getElementById(widget.dataset.strings).textContent);
  const stage = createStage(element.querySelector(".stage"), signal);
  const drawing = createDrawing(stage.sheet, strings);
  const tools = [...element.querySelectorAll("[data-tool]")];
  const button = (name) => element.querySelector(`[data-do=${name}]`);
  // Each step back is a row with the text that it had. All changes of one drag or one key press are a step.
  const steps = [];
  let stepIsOpen = false;
  let selected = null;
  let corner = null;
  let colour = chosenColour();

  function chosenColour() {
    const [text] = valuesOf(form, JSON.parse(widget.dataset.colours));
    const digits = text?.trim().match(/^#?([0-9a-f]{6})$|^#([0-9a-f]{3})$/i);
    return digits ? `#${digits[1] ?? digits[2]}` : widget.dataset.defaultColour;
  }

  function refresh() {
    const live = liveRows(field);
    if (!live.includes(selected) || !rows.shapeOf(selected)) selected = corner = null;
    field.style.setProperty("--shape", colour);
    drawing.draw(live.map(rows.shapeOf), live.indexOf(selected));
    for (const row of live) row.classList.toggle("is-selected", row === selected);
    for (const tool of tools) tool.ariaPressed = tool.dataset.tool === board.tool;
    element.dataset.mode = board.tool ?? (selected ? `edit-${board.shape().type}` : "rest");
    button("delete").disabled = !selected;
    button("delete").lastElementChild.textContent = canDropCorner() ? strings.deleteCorner : strings.delete;
    button("undo").disabled = !steps.length;
  }

  function write(row, shape) {
    if (!stepIsOpen) steps.push([row, rows.read(row)]);
    stepIsOpen = true;
    rows.write(row, shape);
  }

  const canDropCorner = () => corner !== null && board.shape()?.type === "polygon" && board.shape().points.length > 3;

  const board = {
    stage,
    drawing,
    tool: null,
    shape: () => selected && rows.shapeOf(selected),
    change: (shape) => write(selected, shape),
    select(row, index = null) {
      [selected, corner] = [row, index];
      refresh();
    },
    focus(row) {
      board.useTool(null);
      drawing.path(liveRows(field).indexOf(row)).focus({ preventScroll: true });
    },
    leave() {
      board.select(null);
      tools[0].focus({ preventScroll: true });
    },
    offerTools() {
      board.leave();
      board.useTool("rectangle");
    },
    useTool(tool) {
      board.tool = tool;
      pointer.reset();
      refresh();
    },
    add(outline) {
      const row = rows.rowToFill(field, selected);
      const style = rows.shapeOf(row) ?? { status: "active", lineColor: colour, lineWidth: 2 };
      write(row, { ...style, radius: undefined, ...outline });
      board.focus(row);
      board.select(row);
      announce(describe(outline, strings));
    },
    remove() {
      if (canDropCorner()) {
        const index = corner;
        board.change(cornerRemoved(board.shape(), index));
        corner = Math.max(index - 1, 0);
        drawing.handle(corner).focus({ preventScroll: true });
      } else {
        const row = selected;
        board.leave();
        write(row, null);
        announce(strings.deleted);
      }
    },
    undo() {
      if (!steps.length) return;
      const [earlier, text] = steps.pop();
      const row = earlier.isConnected ? earlier : rows.rowToFill(field);
      rows.restore(row, text);
      if (rows.shapeOf(row) && liveRows(field).includes(row)) board.focus(row);
      else board.leave();
    },
  };

  for (const name of ["pointerdown", "keydown"]) element.addEventListener(name, () => (stepIsOpen = false), { capture: true });
  const pointer = watchPointer(board);
  watchKeyboard(element, board, pointer);
  // Saving closes a polygon that is still being drawn.
  addEventListener("submit", ({ target }) => target === form && pointer.finishPolygon(), { capture: true, signal });

  stage.sheet.addEventListener("focusin", ({ target }) => {
    const index = Number(target.dataset.index);
    if (board.tool) board.useTool(null);
    if (target.matches(".handle")) board.select(selected, index);
    else board.select(liveRows(field)[index]);
    stage.reveal(target);
  });
  for (const tool of tools) {
    tool.addEventListener("click", ({ detail }) => {
      const type = tool.dataset.tool;
      // A click that no pointer made comes from the keyboard or a screen reader.
      if (detail) return board.useTool(type);
      stepIsOpen = false;
      board.add(starter(type, ...stage.middle(), stage.ratio()));
    });
  }
  button("delete").addEventListener("click", board.remove);
  button("undo").addEventListener("click", board.undo);

  function followColour() {
    if (colour === chosenColour()) return;
    colour = chosenColour();
    for (const row of liveRows(field).filter((row) => !rows.isStored(row) && rows.shapeOf(row)?.lineColor)) {
      rows.write(row, { ...rows.shapeOf(row), lineColor: colour });
    }
    refresh();
  }

  field.addEventListener("input", refresh);
  field.querySelector("[data-action=add]")?.addEventListener("click", ({ isTrusted }) => isTrusted && board.useTool("rectangle"));
  form.addEventListener("input", followColour, { signal });
  board.useTool(liveRows(field).every(rows.isEmpty) ? "rectangle" : null);
  const ready = followMedia(form, widget.dataset, signal, (media) => stage.show(media));
  return { ...board, strings, ready };
}
