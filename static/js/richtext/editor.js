// Puts a CKEditor together that offers the standard mapping and nothing else.
import {
  BlockQuote, Bold, ClassicEditor, Code, Essentials, Heading, HorizontalLine, Italic, List, Paragraph, PasteFromOffice,
  Strikethrough, Subscript, Superscript, Table, TableToolbar, Underline,
} from "ckeditor5";
import { numbered } from "./controls.js";
import { Footnotes } from "./footnotes.js";
import { Formats } from "./formats.js";
import { Links } from "./links.js";
import { Notes } from "./notes.js";
import { Paste } from "./paste.js";
import { Places } from "./places.js";
import { MappingProcessor } from "./processor.js";

// A note may hold any markup of the mapping, though its toolbar offers only what fits into a line.
const PLUGINS = [
  Essentials, Paragraph, Heading, Bold, Italic, Underline, Strikethrough, Subscript, Superscript, Code, List, BlockQuote,
  HorizontalLine, Table, TableToolbar, PasteFromOffice, Formats, Places, Links, Paste,
];
const RARER_FORMATS = ["underline", "strikethrough", "subscript", "superscript", "cite", "code"];
// What does not fit goes into a menu, from the right.
const TOOLBAR = [
  "heading", "|", "bold", "italic", "link", "footnote", "|", "bulletedList", "numberedList", "blockQuote", "insertTable", "|",
  ...RARER_FORMATS, "|", "lineBreak", "horizontalLine", "|", "undo", "redo",
];
const NOTE_TOOLBAR = ["bold", "italic", "link", "|", ...RARER_FORMATS];

const blockStyles = (strings) => [
  { model: "paragraph", title: strings.paragraph, class: "richtext-style-p" },
  ...[1, 2, 3, 4, 5, 6].map((level) => ({
    model: `heading${level}`,
    view: `h${level}`,
    title: numbered(strings.heading, level),
    class: `richtext-style-h${level}`,
  })),
  { model: "preformatted", view: "pre", title: strings.preformatted, class: "richtext-style-pre" },
];

async function mount(parent, markup, label, sweet) {
  const isNote = Boolean(sweet.mainEditor);
  function Mapping(editor) {
    editor.data.processor = new MappingProcessor(editor, isNote);
  }
  const editor = await ClassicEditor.create({
    licenseKey: "GPL",
    root: { initialData: markup, label },
    plugins: [...PLUGINS, ...(isNote ? [] : [Footnotes]), Mapping],
    toolbar: isNote ? NOTE_TOOLBAR : TOOLBAR,
    heading: { options: blockStyles(sweet.strings) },
    table: { contentToolbar: ["tableColumn", "tableRow"], showHiddenBorders: false },
    sweet,
  });
  const { view } = editor.editing;
  view.change((writer) => writer.addClass("prose", view.document.getRoot()));
  parent.append(editor.ui.element, editor.plugins.get(Links).bar);
  return editor;
}

// `shared` has the wording (`strings`) and the search for link targets (`records`).
export async function createEditor(parent, markup, label, shared) {
  const editor = await mount(parent, markup, label, shared);
  const notes = new Notes(editor, parent, (...note) => mount(...note, { ...shared, mainEditor: () => editor }));
  editor.on("destroy", () => notes.destroy());
  return editor;
}
