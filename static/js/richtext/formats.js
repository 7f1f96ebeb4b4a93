// What the standard mapping has and CKEditor lacks: cite, line breaks in pre, and a memory of how markup was written.
import { AttributeCommand, Plugin } from "ckeditor5";
import { addButton } from "./controls.js";

const outline = (path) =>
  `<svg viewBox="0 0 20 20" xmlns="http://www.w3.org/2000/svg"><path fill="none" stroke="currentColor" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round" d="${path}"/></svg>`;
const BOOK = outline("M10 5.5v11M10 5.5C8.5 4 5.5 3.5 2.5 4v11c3-.5 6 0 7.5 1.5 1.5-1.5 4.5-2 7.5-1.5V4c-3-.5-6 0-7.5 1.5");
const RETURN = outline("M16 4.5v5a2.5 2.5 0 0 1-2.5 2.5H4m3.5-3.5L4 12l3.5 3.5");

export class Formats extends Plugin {
  init() {
    const { editor } = this;
    const strings = editor.config.get("sweet.strings");
    editor.model.schema.extend("$text", { allowAttributes: "cite" });
    editor.model.schema.setAttributeProperties("cite", { isFormatting: true, copyOnEnter: true });
    editor.conversion.attributeToElement({ model: "cite", view: "cite" });
    editor.commands.add("cite", new AttributeCommand(editor, "cite"));
    addButton(editor, "cite", { label: strings.cite, icon: BOOK, isToggleable: true }, "cite");
  }

  afterInit() {
    const { editor } = this;
    const { schema } = editor.model;
    addButton(editor, "lineBreak", { label: editor.config.get("sweet.strings").lineBreak, icon: RETURN }, "shiftEnter");
    // CKEditor strips a soft break of attributes, so a `br` with an id, or in `pre`, is an element of our own.
    schema.register("keptBreak", { allowWhere: "$text", allowAttributesOf: "$text", isInline: true });
    editor.conversion.for("upcast").elementToElement({
      view: { name: "br", classes: "kept" },
      model: "keptBreak",
      converterPriority: "high",
    });
    editor.conversion.for("downcast").elementToElement({
      model: "keptBreak",
      view: (_, { writer }) => writer.createEmptyElement("br", { class: "kept" }),
    });
    this.#remember("form", "data-form", ["paragraph", "table", "tableCell"]);
    this.#remember("xmlId", "data-id", ["horizontalLine", "keptBreak", "footnote"]);
    this.listenTo(editor.editing.view.document, "enter", this.#enterInPre.bind(this), { context: "pre" });
  }

  #remember(model, view, elements) {
    const { schema } = this.editor.model;
    for (const name of elements.filter((name) => schema.isRegistered(name))) schema.extend(name, { allowAttributes: model });
    this.editor.conversion.for("upcast").attributeToAttribute({ view, model });
    this.editor.conversion.for("dataDowncast").attributeToAttribute({ model, view });
  }

  // Enter breaks the line. On an empty last line it leaves the block.
  #enterInPre(event, data) {
    const { editor } = this;
    const position = editor.model.document.selection.getLastPosition();
    if (data.isSoft || position.parent.name !== "preformatted") return;
    data.preventDefault();
    event.stop();
    if (position.isAtEnd && position.nodeBefore?.is("element", "softBreak")) {
      editor.model.change((writer) => {
        writer.remove(position.nodeBefore);
        editor.execute("enter");
      });
    } else editor.execute("shiftEnter");
    editor.editing.view.scrollToTheSelection();
  }
}
