// Links to the web, to a record and to a place in the text. The model's `linkHref` is "https:…", "record:ID" or "#ID".
import { IconLink, LinkEditing, Plugin } from "ckeditor5";
import { addButton, make, textButton } from "./controls.js";
import { chooseLink, RECORD, webAddress } from "./link-dialog.js";
import { Places } from "./places.js";

function fromView(view) {
  const href = view.getAttribute("href").trim();
  if (view.hasClass("salsah-link")) return href ? RECORD + href : null;
  if (view.hasClass("internal-link")) return href.startsWith("#") ? href : null;
  return webAddress(href);
}

function toAttributes(href) {
  if (href.startsWith(RECORD)) return { class: "salsah-link", href: href.slice(RECORD.length) };
  return href.startsWith("#") ? { class: "internal-link", href } : { href };
}

export class Links extends Plugin {
  static requires = [LinkEditing, Places];

  // Says where the link under the caret leads. Whoever mounts the editor puts it into the page.
  bar = make("div", { className: "richtext-link", hidden: true });

  init() {
    const { editor } = this;
    const { strings, records, mainEditor } = editor.config.get("sweet");
    Object.assign(this, { strings, records, mainEditor });
    editor.conversion.for("upcast").add((dispatcher) => {
      const normalise = (_, { viewItem }, { consumable }) => {
        if (viewItem.hasAttribute("href") && !fromView(viewItem)) consumable.consume(viewItem, { attributes: ["href"] });
      };
      dispatcher.on("element:a", normalise, { priority: "highest" });
    });
    editor.conversion.for("upcast").elementToAttribute({
      view: { name: "a", attributes: { href: true } },
      model: { key: "linkHref", value: fromView },
      converterPriority: "high",
    });
    editor.conversion.for("dataDowncast").attributeToElement({
      model: "linkHref",
      view: (href, { writer }) => href && writer.createAttributeElement("a", toAttributes(href), { priority: 5 }),
      converterPriority: "high",
    });
    const button = { label: strings.link, icon: IconLink, keystroke: "Ctrl+K", isToggleable: true };
    addButton(editor, "link", button, "link", () => this.#choose());
    this.listenTo(editor.commands.get("link"), "change:value", () => this.#describe());
    this.listenTo(editor.editing.view.document, "focus", () => this.#describe());
  }

  // A footnote's links lead to places in the text that it belongs to.
  get #places() {
    return (this.mainEditor?.() ?? this.editor).plugins.get(Places);
  }

  async #choose() {
    const { editor, strings, records } = this;
    const current = editor.commands.get("link").value;
    const choice = await chooseLink({ current, strings, records, places: this.#places });
    if (editor.state === "destroyed") return;
    editor.editing.view.focus();
    if (!choice) return;
    editor.model.change((writer) => {
      const { selection } = editor.model.document;
      const needsWords = selection.isCollapsed && !current;
      editor.execute("link", choice.href(), {}, needsWords ? choice.label : undefined);
      if (current || selection.isCollapsed) return;
      // Typing goes on after the new link, outside it.
      writer.setSelection(selection.getLastPosition());
      writer.removeSelectionAttribute("linkHref");
    });
  }

  async #describe() {
    const { editor, strings, bar } = this;
    const href = editor.commands.get("link").value;
    bar.hidden = !href || (bar.hidden && !editor.editing.view.document.isFocused);
    if (bar.hidden || bar.dataset.href === href) return;
    bar.dataset.href = href;
    const target = make("span", { className: "richtext-link-target" }, "…");
    const unlink = () => {
      editor.execute("unlink");
      editor.editing.view.focus();
    };
    bar.replaceChildren(strings.linkedTo, target, textButton(strings.changeLink, () => this.#choose()), textButton(strings.removeLink, unlink));
    target.replaceChildren(await this.#target(href));
  }

  async #target(href) {
    if (href.startsWith("#")) {
      return this.#places.lines().find(({ ids }) => ids.includes(href.slice(1)))?.text ?? this.strings.unknownPlace;
    }
    if (!href.startsWith(RECORD)) return make("a", { href, target: "_blank", rel: "noopener noreferrer" }, href);
    try {
      return (await this.records.find(href.slice(RECORD.length)))?.label ?? this.strings.unknownRecord;
    } catch {
      return this.strings.searchFailed;
    }
  }
}
