// Drawing and changing shapes with a mouse, a pen or a finger. What is not used here pans the image.
import { circle, cornerAdded, handleMoved, moved, polygon, rectangle } from "./geometry.js";

const CLICK = 5;
const SNAP = 10;
const TAP_SNAP = 20;

export function watchPointer(board) {
  const { stage, drawing } = board;
  const distance = (a, b) => Math.hypot((a.x - b.x) * stage.box().width, (a.y - b.y) * stage.box().height);
  let gesture = null;
  let corners = [];

  function finishPolygon() {
    if (corners.length >= 3) board.add(polygon(corners));
  }

  function addCorner(point, snap) {
    const near = (corner) => corner && distance(corner, point) < snap;
    if (near(corners[0]) || near(corners.at(-1))) return finishPolygon();
    corners.push(polygon([point]).points[0]);
    drawing.sketch(polygon(corners), corners);
  }

  // A gesture that `owns` the pointer keeps it from the image viewer.
  function drawn(start) {
    const shapeTo = (point) => (board.tool === "circle" ? circle(start, point, stage.ratio()) : rectangle(start, point));
    const isFlat = (shape) => shape.type === "rectangle" && ["x", "y"].some((axis) => shape.points[0][axis] === shape.points[1][axis]);
    return {
      owns: true,
      move: (point) => drawing.sketch(shapeTo(point)),
      drop: (point) => isFlat(shapeTo(point)) || board.add(shapeTo(point)),
    };
  }

  function changed(start, change) {
    const original = board.shape();
    return { owns: true, move: (point) => board.change(change(original, { x: point.x - start.x, y: point.y - start.y })) };
  }

  function begin({ target, pointerType }, start) {
    if (board.tool === "polygon") return { click: () => addCorner(start, pointerType === "touch" ? TAP_SNAP : SNAP) };
    if (board.tool) return drawn(start);
    let index = Number(target.dataset.index);
    if (target.matches(".outlines path")) {
      target.focus({ preventScroll: true });
      return changed(start, moved);
    }
    if (target.matches(".middle")) board.change(cornerAdded(board.shape(), index++));
    else if (!target.matches(".handle")) return { click: () => board.select(null) };
    drawing.handle(index).focus({ preventScroll: true });
    return changed(start, (shape, by) => handleMoved(shape, index, by));
  }

  function end() {
    gesture = null;
    drawing.sketch(corners.length ? polygon(corners) : null, corners);
  }

  const listeners = {
    pointerdown(event) {
      if (!event.isPrimary) return gesture?.owns ? event.stopPropagation() : end();
      if (event.button || event.target.closest("button:not(.handle)")) return;
      gesture = { ...begin(event, stage.at(event)), x: event.clientX, y: event.clientY };
      if (!gesture.owns) return;
      event.stopPropagation();
      event.preventDefault();
      stage.element.setPointerCapture(event.pointerId);
    },
    pointermove(event) {
      if (!event.isPrimary) return;
      const point = stage.at(event);
      if (corners.length) drawing.sketch(polygon([...corners, point]), corners);
      // The image follows a pointer that pans it, so the way is measured on the screen.
      if (gesture) gesture.dragged ||= Math.hypot(event.clientX - gesture.x, event.clientY - gesture.y) > CLICK;
      if (gesture?.dragged) gesture.move?.(point);
    },
    pointerup(event) {
      if (!gesture || !event.isPrimary) return;
      if (gesture.dragged) gesture.drop?.(stage.at(event));
      else gesture.click?.();
      end();
    },
    pointercancel: end,
  };
  for (const [name, listener] of Object.entries(listeners)) stage.element.addEventListener(name, listener, { capture: true });

  return {
    finishPolygon,
    isSketching: () => corners.length > 0,
    dropLastCorner() {
      corners.pop();
      end();
    },
    reset() {
      corners = [];
      end();
    },
  };
}
