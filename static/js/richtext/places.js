// Places that links can point to. Each id in the text is a small marker, which moves with the words around it.
import { Plugin, toWidget } from "ckeditor5";

export class Places extends Plugin {
  init() {
    const { editor } = this;
    const label = editor.config.get("sweet.strings").place;
    editor.model.schema.register("place", { inheritAllFrom: "$inlineObject", allowAttributes: ["placeId", "on"] });
    editor.conversion.for("upcast").elementToElement({
      view: { name: "span", attributes: ["data-place"] },
      model: (view, { writer }) =>
        writer.createElement("place", { placeId: view.getAttribute("data-place"), on: view.getAttribute("data-on") ?? "" }),
    });
    editor.conversion.for("dataDowncast").elementToElement({
      model: "place",
      view: (place, { writer }) =>
        writer.createEmptyElement("span", { "data-place": place.getAttribute("placeId"), "data-on": place.getAttribute("on") }),
    });
    editor.conversion.for("editingDowncast").elementToElement({
      model: "place",
      view: (_, { writer }) => markWidget(writer, "span", "place-mark", label),
    });
  }

  // The lines of text in order, each with the ids that it holds.
  lines() {
    const { model } = this.editor;
    const lines = [];
    for (const block of model.createRangeIn(model.document.getRoot()).getItems()) {
      if (!block.is("element") || !model.schema.checkChild(block, "$text")) continue;
      const children = [...block.getChildren()];
      const text = children.map((child) => child.data ?? (child.name.endsWith("Break") ? " " : "")).join("").trim();
      const ids = children.filter((child) => child.name === "place").map((place) => place.getAttribute("placeId"));
      if (text || ids.length) lines.push({ block, text, ids });
    }
    return lines;
  }

  // The id of a line, which gets a marker if it has none.
  idOf({ block, ids }) {
    if (ids.length) return ids[0];
    const placeId = `p-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
    this.editor.model.change((writer) => writer.insertElement("place", { placeId, on: "" }, block, 0));
    return placeId;
  }
}

// A widget whose sign is drawn by the stylesheet.
export function markWidget(writer, name, className, label) {
  const sign = writer.createUIElement("span", { "aria-label": label, role: "img" });
  return toWidget(writer.createContainerElement(name, { class: className, title: label }, [sign]), writer, { label });
}
