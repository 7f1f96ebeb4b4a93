// Footnotes in the text: a numbered mark that holds its note's markup. notes.js shows and edits the notes.
import { ClickObserver, Command, IconFootnote, Plugin } from "ckeditor5";
import { addButton } from "./controls.js";
import { markWidget } from "./places.js";

class InsertFootnote extends Command {
  refresh() {
    const { schema, document } = this.editor.model;
    this.isEnabled = schema.checkChild(document.selection.getLastPosition(), "footnote");
  }

  // Selected words stay: the note follows them.
  execute() {
    const { model } = this.editor;
    return model.change((writer) => {
      const position = model.document.selection.getLastPosition();
      // A mark inside a formatted passage must not cut it in two; one at its end is no part of it.
      const footnote = writer.createElement("footnote", { ...Object.fromEntries(position.textNode?.getAttributes() ?? []), content: "" });
      writer.insert(footnote, position);
      writer.setSelection(footnote, "after");
      return footnote;
    });
  }
}

// Fires "open" with a footnote when the user asks to edit it.
export class Footnotes extends Plugin {
  #shown = new Set();

  init() {
    const { editor } = this;
    const label = editor.config.get("sweet.strings").footnote;
    editor.model.schema.register("footnote", { inheritAllFrom: "$inlineObject", allowAttributes: ["content"] });
    editor.conversion.for("upcast").elementToElement({
      view: "footnote",
      model: (view, { writer }) => writer.createElement("footnote", { content: view.getAttribute("content") ?? "" }),
    });
    editor.conversion.for("dataDowncast").elementToElement({
      model: "footnote",
      view: (footnote, { writer }) => writer.createEmptyElement("footnote", { content: footnote.getAttribute("content") }),
    });
    editor.conversion.for("editingDowncast").elementToElement({
      model: "footnote",
      view: (footnote, { writer }) => {
        this.#shown.add(footnote);
        return markWidget(writer, "sup", "footnote-mark", label);
      },
    });
    editor.commands.add("footnote", new InsertFootnote(editor));
    const insert = () => this.fire("open", this.#selected() ?? editor.execute("footnote"));
    addButton(editor, "footnote", { label, icon: IconFootnote, keystroke: "Ctrl+Shift+F" }, "footnote", insert);

    const open = (event, data) => {
      if (!this.#selected()) return;
      data.preventDefault();
      event.stop();
      this.fire("open", this.#selected());
    };
    editor.editing.view.addObserver(ClickObserver);
    const viewDocument = editor.editing.view.document;
    this.listenTo(viewDocument, "enter", open, { context: "$capture" });
    const click = (event, data) => data.domTarget.closest(".footnote-mark") && open(event, data);
    this.listenTo(viewDocument, "click", click, { context: "$capture" });
  }

  // In the order of the text. Walking a long text at each keystroke would be slow, so they are remembered.
  all() {
    const root = this.editor.model.document.getRoot();
    for (const footnote of this.#shown) if (footnote.root !== root) this.#shown.delete(footnote);
    return [...this.#shown].sort((one, other) => (one.isBefore(other) ? -1 : 1));
  }

  #selected() {
    const selected = this.editor.model.document.selection.getSelectedElement();
    return selected?.name === "footnote" ? selected : null;
  }
}
