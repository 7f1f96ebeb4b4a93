// Draws the rows of the tree, as one flat list after the ARIA tree pattern.
import { fill } from "../announce.js";
import { icon } from "../icon.js";

function span(className, content, title = "") {
  const element = Object.assign(document.createElement("span"), { className, title });
  element.append(content);
  return element;
}

function termParts({ term, depth, open }, texts) {
  const label = Object.assign(span("label", term.label), { dir: "auto" });
  const parts = [
    span("handle", depth ? icon("grip-vertical") : "", texts.drag),
    depth ? span("twisty", term.children ? (open ? icon("chevron-down") : icon("chevron-right")) : "") : span("twisty", icon("list-tree")),
    label,
    term.retired && span("badge", texts.retired),
    term.places > 1 && span("places", icon("git-fork"), texts.places),
    Object.assign(span("definition", term.definition), { dir: "auto" }),
    term.records > 0 && span("count", term.records.toLocaleString(), texts.records),
    span("add", icon("plus"), texts.addNarrower),
  ];
  return parts.filter(Boolean);
}

export function drawRow(row, texts) {
  const element = Object.assign(document.createElement("li"), { role: "treeitem", tabIndex: -1, ariaLevel: row.depth + 1 });
  element.dataset.key = row.key;
  element.style.setProperty("--depth", row.depth);
  if (!row.term) {
    element.className = "gap";
    element.textContent = fill(texts[row.side], { count: row.count.toLocaleString() });
    return element;
  }
  element.className = row.depth ? "term" : "root";
  element.classList.toggle("retired", row.term.retired);
  Object.assign(element, { ariaPosInSet: row.position, ariaSetSize: row.siblings, ariaLabel: row.term.label });
  element.setAttribute("aria-description", [row.term.retired && texts.retired, row.term.definition].filter(Boolean).join(". "));
  if (row.term.children) element.ariaExpanded = row.open;
  element.append(...termParts(row, texts));
  return element;
}
