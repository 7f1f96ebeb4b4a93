// The editor's data processor: it reads and writes the standard mapping, and leaves untouched blocks as they came.
import { load } from "./load.js";
import { markBare, save, unwrapBare } from "./save.js";
import { descendants, element, fromView, isBlank, isBlock, isList, isText, parse, serialise, toView } from "./tree.js";

const fingerprint = (block) => `${block.bare ? "bare" : ""}${serialise(block)}`;

export class MappingProcessor {
  #editor;
  #isNote;
  #root = element("text");
  #originals = null;

  // A note's data is a footnote's content when written, and that inside <text> when read.
  constructor(editor, isNote) {
    this.#editor = editor;
    this.#isNote = isNote;
  }

  toView(markup) {
    this.#root = parse(markup);
    this.#originals = null;
    return toView(load(this.#root.children), this.#editor.data.viewDocument);
  }

  toData(view) {
    const blocks = markBare(save(fromView(view)));
    const nodes = this.#withOriginals(blocks);
    if (this.#isNote) return this.#root.children.some(isBlock) ? nodes.map(serialise).join("") : noteContent(nodes);
    return serialise(element("text", this.#root.attributes, withSoundPlaces(nodes, this.#root.attributes.id)));
  }

  // CKEditor asks these of every processor. They concern only its HTML, which the clipboard's processor writes.
  registerRawContentMatcher() {}
  useFillerType() {}

  // The editor cannot hold everything: indentation, the order of nested formats, empty elements. So where
  // it writes the same blocks that a piece of the source was loaded as, that piece is written instead.
  #withOriginals(blocks) {
    this.#originals ??= this.#index();
    const prints = blocks.map(fingerprint);
    const [used, written, nodes] = [new Map(), new Set(), []];
    const write = (part) => written.has(part) || (written.add(part), part.forEach((node) => nodes.push(node)));
    for (let at = 0; at < blocks.length; ) {
      const count = used.get(prints[at]) ?? 0;
      const piece = this.#originals.get(prints[at])?.[count];
      if (piece?.prints.every((print, offset) => print === prints[at + offset])) {
        used.set(prints[at], count + 1);
        [piece.before, piece.nodes, piece.after].forEach(write);
        at += piece.prints.length;
      } else write(unwrapBare(blocks[at++]));
    }
    return nodes;
  }

  // The pieces of the source by the first block that each is loaded as. What is loaded as nothing lies between them.
  #index() {
    const { data } = this.#editor;
    const originals = new Map();
    let gap = [];
    for (const nodes of pieces(this.#root.children)) {
      const loaded = load(nodes);
      if (!loaded.length) {
        gap.push(...nodes);
        continue;
      }
      const view = data.toView(data.toModel(toView(loaded, data.viewDocument)));
      const prints = markBare(save(fromView(view))).map(fingerprint);
      if (!originals.has(prints[0])) originals.set(prints[0], []);
      originals.get(prints[0]).push({ nodes, prints, before: gap, after: (gap = []) });
    }
    return originals;
  }
}

// Each block, and each run of inline nodes. Lists that follow each other stay together, as the editor may join them.
function pieces(nodes) {
  const result = [];
  let kind = "block";
  for (const node of nodes) {
    const next = isList(node) || (kind === "list" && isBlank(node)) ? "list" : isBlock(node) ? "block" : "inline";
    if (next === "block" || next !== kind) result.push([]);
    result.at(-1).push(node);
    kind = next;
  }
  return result;
}

// A footnote of one paragraph needs no tags around it.
export function noteContent(nodes) {
  const sole = nodes.length === 1 && nodes[0].name === "p" && !("id" in nodes[0].attributes);
  return (sole ? nodes[0].children : nodes).map(serialise).join("");
}

// Cutting and pasting can repeat an id or remove a link's target. The first id counts; such a link becomes words.
function withSoundPlaces(nodes, rootId) {
  const ids = new Set([rootId, ...Array.from(descendants(nodes), (node) => node.attributes.id)]);
  const seen = new Set([rootId]);
  const mend = (node) => {
    if (isText(node)) return [node];
    const { id, ...others } = node.attributes;
    const attributes = seen.has(id) ? others : node.attributes;
    seen.add(id);
    const children = node.children.flatMap(mend);
    const dangling = others.class === "internal-link" && !ids.has(others.href.slice(1));
    if (!dangling) return [element(node.name, attributes, children)];
    return "id" in attributes ? [element("em", { id }), ...children] : children;
  };
  return nodes.flatMap(mend);
}
