// The rows of a field of shapes. Their text areas are the only place where a shape is kept.
import { liveRows } from "../fields.js";
import { readShape } from "./geometry.js";

const textOf = (row) => row.querySelector(".geometry textarea");
export const shapeOf = (row) => readShape(textOf(row).value);
export const isEmpty = (row) => !textOf(row).value.trim();
export const isStored = (row) => Boolean(row.querySelector("input[name$='-uuid']"));

export const read = (row) => textOf(row).value;

export function restore(row, text) {
  textOf(row).value = text;
  textOf(row).dispatchEvent(new Event("input", { bubbles: true }));
}

export const write = (row, shape) => restore(row, shape ? JSON.stringify(shape) : "");

// The row for a new shape: an empty one, a new one, or in a full field the one to draw again.
export function rowToFill(field, selected) {
  const empty = liveRows(field).find(isEmpty);
  const add = field.querySelector("[data-action=add]:enabled");
  if (empty || !add) return empty ?? selected ?? liveRows(field).at(-1);
  // The new row takes the focus, which must not scroll the image away.
  const [left, top] = [scrollX, scrollY];
  add.click();
  scrollTo(left, top);
  return liveRows(field).at(-1);
}
