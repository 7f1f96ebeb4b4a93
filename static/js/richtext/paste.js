// Tidies pasted HTML, so that the editor keeps all its words and nothing that the mapping lacks.
import { ClipboardPipeline, Plugin } from "ckeditor5";
import { Places } from "./places.js";
import { noteContent } from "./processor.js";
import { save } from "./save.js";
import { descendants, element, fromView, isBlank, isCell, isList, isText, noteMarkup, parse, toView, words } from "./tree.js";

// The editor makes a paragraph of a div, but would run the words of these together.
const BOXES = "address article aside caption center details fieldset figcaption figure footer form header legend main nav option section summary";
const RENAMED = new Map([
  ...BOXES.split(" ").map((name) => [name, "div"]),
  ...Object.entries({ ins: "u", kbd: "code", samp: "code", tt: "code", var: "em", dfn: "em", tfoot: "tbody" }),
]);
const WORDLESS = new Set(["script", "style", "title", "template", "iframe", "$comment"]);
const MAX_SPAN = 100;

const hasClass = (node, name) => node.attributes?.class?.split(" ").includes(name);

export class Paste extends Plugin {
  static requires = [ClipboardPipeline, Places];

  init() {
    // After PasteFromOffice, which listens at a high priority.
    this.listenTo(this.editor.plugins.get(ClipboardPipeline), "inputTransformation", (_, data) => {
      const nodes = fromView(data.content);
      const wordNotes = [...descendants(nodes)].filter((node) => hasClass(node, "footnote-definition"));
      // A dragged passage is still in the text when it is dropped, and takes its places along.
      const lines = data.method === "drop" ? [] : this.editor.plugins.get(Places).lines();
      const fromOffice = data.extraContent?.isTransformedWithPasteFromOffice;
      const context = { ids: new Set(lines.flatMap(({ ids }) => ids)), notes: new Map(), fromOffice };
      if (fromOffice && this.editor.commands.get("footnote")) {
        for (const note of wordNotes) context.notes.set(`#${note.attributes.id}`, this.#content(note, context));
      }
      const orphans = fromOffice ? unmarkedNotes(data.dataTransfer.getData("text/html")) : [];
      data.content = toView([...this.#tidy(nodes, context), ...orphans], data.content.document);
    });
  }

  #content(note, context) {
    const { data } = this.editor;
    const nodes = this.#tidy(note.children.filter((child) => hasClass(child, "footnote-content")), context);
    return noteContent(save(fromView(data.toView(data.toModel(toView(nodes, data.viewDocument))))));
  }

  #tidy(nodes, context) {
    return nodes.flatMap((node) => (isText(node) ? text(node, context) : this.#element(node, context)));
  }

  #element(node, context) {
    const { name, attributes } = node;
    if (WORDLESS.has(name) || context.ids.has(attributes["data-place"])) return [];
    if (context.notes.size && hasClass(node, "footnotes")) return [];
    const content = hasClass(node, "footnote") ? context.notes.get(node.children[0]?.attributes?.href) : undefined;
    if (content !== undefined) return [element("footnote", { content })];
    if (name === "footnote" && !this.editor.commands.get("footnote")) {
      return [` (${words(parse(noteMarkup(attributes.content ?? ""))).trim()})`];
    }
    if (name === "figure" && hasClass(node, "table")) {
      const table = node.children.find((child) => child.name === "table");
      if (table && attributes["data-form"]) table.attributes["data-form"] = attributes["data-form"];
      return this.#tidy(node.children, context);
    }
    // Google Docs underlines its links by hand.
    if (context.inLink && attributes.style) attributes.style = attributes.style.replace(/text-decoration:\s*underline/, "");
    const inside = { ...context, inPre: context.inPre || name === "pre", inLink: context.inLink || name === "a" };
    const children = this.#tidy(node.children, inside);
    if (name === "table") return table(attributes, children);
    const items = (child) => (child.name === "li" || isList(child) ? [child] : isBlank(child) ? [] : [element("li", {}, [child])]);
    return [element(RENAMED.get(name) ?? name, attributes, isList(node) ? children.flatMap(items) : children)];
  }
}

// PasteFromOffice drops a footnote of Word's whose own anchor lacks its mark. Its words follow the text instead.
function unmarkedNotes(html) {
  const notes = new DOMParser().parseFromString(html, "text/html").querySelectorAll("[style*='mso-element:footnote'][id]");
  const unmarked = [...notes].filter((note) => !note.querySelector("[style*='mso-footnote-id']"));
  return unmarked.map((note) => element("p", {}, [note.textContent.replace(/\s+/g, " ").trim()]));
}

function text(string, { inPre, fromOffice }) {
  // PasteFromOffice guards a space before an end tag by making it a no-break space.
  if (!inPre) return [fromOffice ? string.replace(/\u00a0$/, " ") : string];
  return string.split("\n").flatMap((line, index) => (index ? [element("br"), line] : [line])).filter(Boolean);
}

// The caption goes before the table. Empty cells fill the room of merged ones, so that the columns stay in line.
function table(attributes, children) {
  for (const section of children.filter((child) => child.name === "thead" || child.name === "tbody")) {
    const covered = new Set();
    section.children.filter((row) => row.name === "tr").forEach((row, number) => unmerge(row, number, covered));
  }
  const isCaption = (child) => child.name === "div";
  return [...children.filter(isCaption), element("table", attributes, children.filter((child) => !isCaption(child)))];
}

function unmerge(row, number, covered) {
  const span = (given) => Math.min(Math.max(Number.parseInt(given, 10) || 1, 1), MAX_SPAN);
  const cells = [];
  const fill = (name) => {
    while (covered.has(`${number} ${cells.length}`)) cells.push(element(name));
  };
  fill("td");
  for (const { name, attributes: { rowspan, colspan, ...attributes }, children } of row.children.filter(isCell)) {
    for (let down = 0; down < span(rowspan); down++) {
      for (let across = 0; across < span(colspan); across++) covered.add(`${number + down} ${cells.length + across}`);
    }
    cells.push(element(name, attributes, children));
    fill(name);
  }
  row.children = cells;
}
