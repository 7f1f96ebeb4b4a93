// Turns markup of the standard mapping, which may nest anything in anything, into what the editor can hold.
// What the editor would forget is noted: `data-form` says how a node was written, and an id becomes a place marker.
import { CONTAINERS, element, FORMATS, isBlank, isCell, isList, isText, TEXT_BLOCKS } from "./tree.js";

export const load = (nodes) => new Flow([]).read(nodes, []);

const ownId = ({ attributes: { id } }) => (id === undefined ? {} : { "data-id": id });
const marker = ({ name, attributes }) => element("span", { "data-place": attributes.id, "data-on": name });
const wrap = ({ node, formats }) =>
  formats.reduceRight((inner, { name, attributes: { id, ...rest } }) => element(name, rest, [inner]), node);

// A run of blocks. Inline nodes gather as leaves, each with its formats, until a block ends the line.
class Flow {
  blocks = [];
  leaves = [];
  line = null;

  // `waiting` holds the markers of enclosing blocks, which go to the start of the next line.
  constructor(waiting) {
    this.waiting = waiting;
  }

  read(nodes, formats, { fill = false } = {}) {
    for (const node of nodes) this.visit(node, formats);
    this.endLine(fill && !this.blocks.length);
    return this.blocks;
  }

  visit(node, formats) {
    if (isText(node)) return this.text(node, formats);
    if (TEXT_BLOCKS.has(node.name) || CONTAINERS.has(node.name)) return this.block(node, formats);
    if (node.name === "hr") {
      this.endLine();
      this.blocks.push(element("hr", ownId(node)));
    } else if (node.name === "br") {
      const isKept = this.line === "pre" || "id" in node.attributes;
      this.leaves.push({ node: element("br", isKept ? { class: "kept", ...ownId(node) } : {}), formats });
    } else if (node.name === "footnote") {
      this.leaves.push({ node: element("footnote", { ...ownId(node), content: node.attributes.content ?? "" }), formats });
    } else {
      if (FORMATS.includes(node.name)) formats = [...formats, node];
      if ("id" in node.attributes) this.leaves.push({ node: marker(node), formats });
    }
    for (const child of node.children) this.visit(child, formats);
  }

  text(text, formats) {
    const lines = this.line === "pre" ? text.split("\n") : [text];
    lines.forEach((line, index) => {
      if (index) this.leaves.push({ node: element("br"), formats });
      if (line) this.leaves.push({ node: line, formats });
    });
  }

  block(node, formats) {
    this.endLine();
    this.mark(node);
    if (node.name === "blockquote") this.blocks.push(element("blockquote", {}, this.inside(node.children, formats)));
    else if (isList(node)) this.list(node, formats);
    else if (node.name === "table") this.table(node, formats);
    else {
      const [outer, before] = [this.line, this.blocks.length];
      this.line = TEXT_BLOCKS.has(node.name) ? node.name : "p";
      for (const child of node.children) this.visit(child, formats);
      this.endLine(this.blocks.length === before);
      this.line = outer;
    }
  }

  mark(node) {
    if ("id" in node.attributes) this.waiting.push(marker(node));
  }

  inside(nodes, formats) {
    return new Flow(this.waiting).read(nodes, formats, { fill: true });
  }

  // In an item or a cell, the editor leaves out the only paragraph's tags unless it has an attribute.
  item(node, formats) {
    this.mark(node);
    const blocks = this.inside(node.children, formats);
    const [only, ...others] = node.name === "li" ? blocks.filter((block) => !isList(block)) : blocks;
    if (only?.name === "p" && !others.length) only.attributes = only.attributes["data-form"] ? {} : { "data-form": "p" };
    return element(node.name, {}, blocks);
  }

  list(node, formats) {
    const items = node.children
      .filter((child) => !isBlank(child))
      .map((child) => this.item(child.name === "li" ? child : element("li", {}, [child]), formats));
    if (items.length) this.blocks.push(element(node.name, {}, items));
  }

  table(node, formats) {
    const [head, body] = [[], []];
    for (const child of node.children.filter((child) => !isBlank(child))) {
      const isSection = child.name === "thead" || child.name === "tbody";
      if (isSection) this.mark(child);
      const rows = (isSection ? child.children : [child]).filter((row) => !isBlank(row));
      for (const row of rows) (child.name === "thead" ? head : body).push(this.row(row, formats));
    }
    if (!head.length && !body.length) return;
    padRows([...head, ...body]);
    noteIrregularCells(head, body);
    const sections = node.children.map((child) => child.name).filter((name) => name === "thead" || name === "tbody");
    const form = !sections.length ? "bare" : body.length && !sections.includes("tbody") ? "bare-body" : null;
    const children = [element("thead", {}, head), element("tbody", {}, body)];
    this.blocks.push(element("table", form ? { "data-form": form } : {}, children));
  }

  row(node, formats) {
    if (node.name === "tr") this.mark(node);
    const cells = (node.name === "tr" ? node.children : [node]).filter((cell) => !isBlank(cell));
    if (!cells.length) cells.push(element("td"));
    return element("tr", {}, cells.map((cell) => this.item(isCell(cell) ? cell : element("td", {}, [cell]), formats)));
  }

  endLine(evenIfEmpty = false) {
    const leaves = this.line === "pre" ? this.leaves : withoutIndentation(this.leaves);
    this.leaves = [];
    if (!leaves.length && !evenIfEmpty) return;
    const children = [...this.waiting.splice(0), ...leaves.map(wrap)];
    this.blocks.push(element(this.line ?? "p", this.line ? {} : { "data-form": "bare" }, children));
  }
}

// The editor would pad short rows too, but only after loading, and the table would then count as edited.
function padRows(rows) {
  const width = rows.reduce((widest, row) => Math.max(widest, row.children.length), 0);
  for (const { children } of rows) {
    const name = children.every((cell) => cell.name === "th") ? "th" : "td";
    while (children.length < width) children.push(element(name));
  }
}

// The editor knows only whole header rows and columns.
function noteIrregularCells(head, body) {
  const firstPlain = body.findIndex((row) => row.children.some((cell) => cell.name === "td"));
  const rows = firstPlain < 0 ? [] : body.slice(firstPlain);
  const leading = ({ children }) => [...children, element("td")].findIndex((cell) => cell.name === "td");
  const columns = rows.reduce((least, row) => Math.min(least, leading(row)), Infinity);
  const irregular = [
    ...head.flatMap((row) => row.children.filter((cell) => cell.name === "td")),
    ...rows.flatMap((row) => row.children.slice(columns).filter((cell) => cell.name === "th")),
  ];
  for (const cell of irregular) cell.attributes["data-form"] = cell.name;
}

// White space with a line feed in it is the layout of the XML: one space between words, and none at a line's ends.
function withoutIndentation(leaves) {
  if (leaves.every(({ node }) => isBlank(node))) return [];
  const kept = [];
  let [space, lineStart] = [null, true];
  for (const { node, formats } of leaves) {
    for (const piece of isText(node) ? node.match(/[ \t\r\n]+|[^ \t\r\n]+(?: [^ \t\r\n]+)*/g) : [node]) {
      if (isBlank(piece) && (space || piece.includes("\n"))) {
        space ??= { node: " ", formats };
        continue;
      }
      if (space && !lineStart && piece.name !== "br" && !isBlank(kept.at(-1).node)) kept.push(space);
      kept.push({ node: piece, formats });
      [space, lineStart] = [null, piece.name === "br"];
    }
  }
  return kept;
}
