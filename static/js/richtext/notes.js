// The list of footnotes under a text. A note is edited in place, and every keystroke goes straight into the text.
import { make, numbered, textButton } from "./controls.js";
import { Footnotes } from "./footnotes.js";
import { FORMATS, isBlock, isText, noteMarkup, parse, words } from "./tree.js";

const lists = new Set();

// Numbers run on across the texts of one form, as they do on the record's page.
function renumber() {
  const inOrder = [...lists].sort((one, other) =>
    one.element.compareDocumentPosition(other.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
  const next = new Map();
  for (const { element } of inOrder) {
    const first = next.get(element.closest("form")) ?? 1;
    next.set(element.closest("form"), first + element.children.length);
    if (element.start === first) continue;
    element.start = first;
    element.parentElement.style.setProperty("--notes-before", first - 1);
  }
}

// Rows of a form are reordered without a word to their editors.
const moves = new MutationObserver((changes) => {
  const movesList = (node) => node.querySelector?.(".richtext-notes");
  if (changes.some((change) => [...change.addedNodes].some(movesList))) renumber();
});

// Only names that we know are used, and no attribute, so that nothing in a note can run.
function preview(node) {
  if (isText(node)) return node;
  const name = node.name === "a" ? "u" : FORMATS.includes(node.name) ? node.name : "span";
  return make(name, {}, ...node.children.map(preview), isBlock(node) || node.name === "br" ? " " : "");
}

export class Notes {
  #rows = new Map();
  #open = null;

  // `createNoteEditor(parent, markup, label)` mounts an editor and resolves to it.
  constructor(editor, parent, createNoteEditor) {
    this.editor = editor;
    this.strings = editor.config.get("sweet.strings");
    this.createNoteEditor = createNoteEditor;
    this.element = make("ol", { className: "richtext-notes", ariaLabel: this.strings.footnotes });
    parent.append(this.element);
    lists.add(this);
    moves.observe(document.body, { childList: true, subtree: true });
    editor.plugins.get(Footnotes).on("open", (_, footnote) => this.#edit(footnote));
    editor.model.document.on("change:data", () => this.#update(), { priority: "lowest" });
    editor.editing.view.document.on("focus", () => this.#close());
    this.#update();
  }

  destroy() {
    this.#open?.noteEditor?.destroy();
    lists.delete(this);
    if (!lists.size) moves.disconnect();
    renumber();
  }

  #update() {
    const footnotes = new Set(this.editor.plugins.get(Footnotes).all());
    if (this.#open && !footnotes.has(this.#open.footnote)) this.#close();
    for (const [footnote, row] of this.#rows) {
      if (footnotes.has(footnote)) continue;
      row.item.remove();
      this.#rows.delete(footnote);
    }
    let next = this.element.firstElementChild;
    for (const footnote of footnotes) {
      const { item } = this.#row(footnote);
      if (item === next) next = item.nextElementSibling;
      else this.element.insertBefore(item, next);
    }
    renumber();
  }

  #row(footnote) {
    if (!this.#rows.has(footnote)) {
      const button = make("button", { type: "button", className: "richtext-note", onclick: () => this.#edit(footnote) });
      this.#rows.set(footnote, { button, item: make("li", {}, button) });
    }
    const row = this.#rows.get(footnote);
    if (row.content !== footnote.getAttribute("content")) {
      row.content = footnote.getAttribute("content");
      const note = parse(noteMarkup(row.content));
      row.button.replaceChildren(words(note).trim() ? preview(note) : this.strings.emptyFootnote);
    }
    return row;
  }

  async #edit(footnote) {
    if (this.editor.isReadOnly) return;
    if (this.#open?.footnote === footnote) return this.#open.noteEditor?.focus();
    this.#close();
    const { model } = this.editor;
    const { item, button, content } = this.#rows.get(footnote);
    const holder = make("div", { className: "richtext-note-editor" });
    const open = (this.#open = { footnote, holder, button });
    button.hidden = true;
    item.append(holder);
    const number = this.element.start + [...this.element.children].indexOf(item);
    const noteEditor = await this.createNoteEditor(holder, noteMarkup(content), numbered(this.strings.footnoteNumber, number));
    if (this.#open !== open) return noteEditor.destroy();
    open.noteEditor = noteEditor;

    // One batch, so that Undo in the text takes back the whole edit of a note.
    const batch = model.createBatch();
    noteEditor.model.document.on("change:data", () => {
      model.enqueueChange(batch, (writer) => writer.setAttribute("content", noteEditor.getData(), footnote));
    });
    const done = () => {
      model.change((writer) => writer.setSelection(footnote, "after"));
      this.#close();
      this.editor.focus();
    };
    const remove = () => {
      model.change((writer) => {
        writer.setSelection(footnote, "after");
        writer.remove(footnote);
      });
      this.editor.focus();
    };
    holder.append(make("div", { className: "richtext-note-actions" }, textButton(this.strings.done, done), textButton(this.strings.removeFootnote, remove)));
    holder.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || event.defaultPrevented) return;
      event.preventDefault();
      done();
    });
    noteEditor.model.change((writer) => writer.setSelection(noteEditor.model.document.getRoot(), "end"));
    noteEditor.focus();
    holder.scrollIntoView({ block: "nearest" });
  }

  #close() {
    if (!this.#open) return;
    const { footnote, holder, button, noteEditor } = this.#open;
    this.#open = null;
    noteEditor?.destroy();
    holder.remove();
    button.hidden = false;
    const isInText = footnote.root === this.editor.model.document.getRoot();
    if (isInText && !footnote.getAttribute("content")) this.editor.model.change((writer) => writer.remove(footnote));
  }
}
