// Draws a field's shapes on the sheet, with the handles of the selected one.
// Elements are kept from one drawing to the next, because they hold the focus.
import { fill } from "../announce.js";
import { between, handles, outline } from "./geometry.js";

export function describe(shape, strings) {
  return fill(strings[shape.type], { count: shape.points.length });
}

function fit(parent, count, create) {
  while (parent.children.length > count) parent.lastElementChild.remove();
  while (parent.children.length < count) parent.append(create(parent.children.length));
  return [...parent.children];
}

function place(parent, points, create) {
  const elements = fit(parent, points.length, (index) => {
    const element = create(index);
    element.dataset.index = index;
    return element;
  });
  points.forEach(({ x, y }, index) => Object.assign(elements[index].style, { left: `${100 * x}%`, top: `${100 * y}%` }));
  return elements;
}

export function createDrawing(sheet, strings) {
  const [outlines, draft, corners, middles] = [".outlines", ".draft", ".handles", ".middles"].map((name) => sheet.querySelector(name));
  const made = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function newPath(index) {
    const path = document.createElementNS(outlines.namespaceURI, "path");
    path.setAttribute("role", "button");
    path.setAttribute("aria-describedby", sheet.closest(".board").querySelector(".keys").id);
    path.dataset.index = index;
    return path;
  }

  // `shapes` has one item for each row: null where the row has no shape.
  function draw(shapes, selected) {
    // One stop for the Tab key, followed by its handles. The rows' buttons lead to the other shapes.
    const stop = shapes[selected] ? selected : shapes.findIndex(Boolean);
    fit(outlines, shapes.length, newPath).forEach((path, index) => {
      const shape = shapes[index];
      path.setAttribute("d", shape ? outline(shape) : "");
      path.style.display = shape ? "" : "none";
      path.tabIndex = index === stop ? 0 : -1;
      path.ariaLabel = shape && describe(shape, strings);
      path.classList.toggle("selected", index === selected);
      path.classList.toggle("struck", shape?.status === "deleted");
    });

    const shape = shapes[selected];
    const points = shape ? handles(shape) : [];
    place(corners, points, () => made("button", { type: "button", className: "handle" })).forEach((handle, index) => {
      const corner = fill(strings.corner, { number: index + 1 });
      handle.ariaLabel = shape.type === "circle" ? [strings.width, strings.height, strings.size][index] : corner;
    });
    const sides = shape?.type === "polygon" ? points.map((point, index) => between(point, points[(index + 1) % points.length])) : [];
    place(middles, sides, () => made("span", { className: "middle", title: strings.add }));
  }

  // The shape that is being drawn. A polygon stays open, and shows the corners that it has so far.
  function sketch(shape, fixed = []) {
    const open = shape?.type === "polygon";
    draft.setAttribute("d", shape ? outline(shape).slice(0, open ? -1 : undefined) : "");
    place(sheet.querySelector(".dots"), fixed, () => made("span", { className: "dot" }));
  }

  return { draw, sketch, path: (index) => outlines.children[index], handle: (index) => corners.children[index] };
}
