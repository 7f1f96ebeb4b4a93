// Markup as a plain tree, the common ground of XML, HTML and CKEditor's view. A node is a string or an element.
import { ViewUpcastWriter } from "ckeditor5";

export const TEXT_BLOCKS = new Set(["p", "h1", "h2", "h3", "h4", "h5", "h6", "pre"]);
export const CONTAINERS = new Set(["blockquote", "ol", "ul", "li", "table", "thead", "tbody", "tr", "th", "td"]);
// From the outside in, where two formats cover the same words.
export const FORMATS = ["a", "cite", "strong", "em", "u", "strike", "code", "sub", "sup"];
export const SYNONYMS = new Map([["b", "strong"], ["i", "em"], ["s", "strike"], ["tfoot", "tbody"]]);

export const element = (name, attributes = {}, children = []) => ({ name, attributes, children });
export const isText = (node) => typeof node === "string";
export const isBlank = (node) => isText(node) && /^[ \t\r\n]*$/.test(node);
export const isBlock = (node) => TEXT_BLOCKS.has(node.name) || CONTAINERS.has(node.name) || node.name === "hr";
export const isList = (node) => node.name === "ol" || node.name === "ul";
export const isCell = (node) => node.name === "td" || node.name === "th";

export function words(node) {
  if (isText(node)) return node;
  const inside = node.children.map(words).join("");
  return isBlock(node) || node.name === "br" ? ` ${inside} ` : inside;
}

export function* descendants(nodes) {
  for (const node of nodes) {
    if (isText(node)) continue;
    yield node;
    yield* descendants(node.children);
  }
}

// The server's markup is XML, and is read as such because an HTML parser would rearrange it.
export function parse(markup) {
  const xml = /^\s*<text[\s/>]/.test(markup) && new DOMParser().parseFromString(markup, "application/xml");
  if (xml && !xml.querySelector("parsererror")) return fromDom(xml.documentElement);
  const html = markup.replace(/<(footnote\b(?:[^<>"]|"[^"]*")*?)\/>/g, "<$1></footnote>");
  const { body } = new DOMParser().parseFromString(`<body>${html}`, "text/html");
  return element("text", {}, fromDom(body).children);
}

// As on the server, a footnote's `&` and `<` stand for themselves where they begin no markup.
export function noteMarkup(content) {
  return `<text>${content.replace(/&(?!#?\w+;)|<(?![A-Za-z/!?])/g, escape)}</text>`;
}

function fromDom(node) {
  const attributes = Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value]));
  const children = [...node.childNodes].flatMap((child) => {
    if (child instanceof Text) return [child.data];
    return child instanceof Element && !child.matches("script, style") ? [fromDom(child)] : [];
  });
  return element(SYNONYMS.get(node.localName) ?? node.localName, attributes, children);
}

export function fromView(parent) {
  return [...parent.getChildren()].flatMap((child) => {
    if (child.is("$text")) return [child.data];
    // The only paragraph of an item or a cell.
    if (child.getCustomProperty("dataPipeline:transparentRendering")) return fromView(child);
    return [element(child.name, Object.fromEntries(child.getAttributes()), fromView(child))];
  });
}

export function toView(nodes, viewDocument) {
  const writer = new ViewUpcastWriter(viewDocument);
  const convert = (node) =>
    isText(node) ? writer.createText(node) : writer.createElement(node.name, node.attributes, node.children.map(convert));
  return writer.createDocumentFragment(nodes.map(convert));
}

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\t": "&#9;" };
const escape = (character) => ENTITIES[character];

export function serialise(node) {
  if (isText(node)) return node.replace(/[&<>]/g, escape);
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => ` ${name}="${value.replace(/[&<>"\n\t]/g, escape)}"`)
    .join("");
  if ((node.name === "br" || node.name === "hr") && !node.children.length) return `<${node.name}${attributes}/>`;
  return `<${node.name}${attributes}>${node.children.map(serialise).join("")}</${node.name}>`;
}
