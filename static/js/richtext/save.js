// Turns the editor's output into markup of the standard mapping. It undoes the notes that load.js made.
import { element, FORMATS, isBlock, isCell, isText, SYNONYMS } from "./tree.js";

// One element for each top-level block. A paragraph that stands for bare text has `bare` set: see `unwrapBare`.
export function save(nodes) {
  const blocks = flow(nodes, false);
  for (const block of blocks) placeIds(block, []);
  for (const block of blocks) settleBare(block);
  return blocks;
}

// Two runs of bare text side by side would run together, so they stay paragraphs.
export function markBare(blocks) {
  const bare = blocks.map((block) => block.bare && !("id" in block.attributes) && block.children.length > 0);
  blocks.forEach((block, index) => {
    if (!isText(block)) block.bare = Boolean(bare[index] && !bare[index - 1] && !bare[index + 1]);
  });
  return blocks;
}

export const unwrapBare = (block) => (block.bare ? block.children : [block]);

function settleBare(node) {
  if (isText(node)) return;
  node.children.forEach(settleBare);
  if (node.children.some((child) => child.bare)) node.children = markBare(node.children).flatMap(unwrapBare);
}

const ownId = ({ attributes }) => ("data-id" in attributes ? { id: attributes["data-id"] } : {});
const isBlockInView = (node) => isBlock(node) || node.name === "figure" || SYNONYMS.get(node.name) === "tbody";

function flow(nodes, inPre) {
  const result = [];
  let leaves = [];
  for (const node of nodes) {
    if (!isBlockInView(node)) {
      gather(node, new Map(), inPre, leaves);
      continue;
    }
    result.push(...nest(leaves), block(node));
    leaves = [];
  }
  return result.concat(nest(leaves));
}

function block(node, form = node.attributes["data-form"]) {
  if (node.name === "figure") {
    const table = node.children.find((child) => child.name === "table");
    return block(table, form ?? table.attributes["data-form"]);
  }
  const name = isCell(node) && (form === "td" || form === "th") ? form : (SYNONYMS.get(node.name) ?? node.name);
  const result = element(name, ownId(node), flow(node.children, name === "pre"));
  result.bare = name === "p" && form === "bare";
  if (name === "table") {
    const unwrapped = (section) => form === "bare" || (form === "bare-body" && section.name === "tbody");
    result.children = result.children.flatMap((section) => (unwrapped(section) ? section.children : [section]));
  }
  return result;
}

function gather(node, formats, inPre, leaves) {
  if (isText(node)) return leaves.push({ node, formats });
  const { attributes } = node;
  const name = SYNONYMS.get(node.name) ?? node.name;
  if (name === "br") {
    const isLineFeed = inPre && attributes.class !== "kept";
    return leaves.push({ node: isLineFeed ? "\n" : element("br", ownId(node)), formats });
  }
  if (name === "footnote") {
    return leaves.push({ node: element(name, { content: attributes.content, ...ownId(node) }), formats });
  }
  if ("data-place" in attributes) return leaves.push({ node: element("place", attributes), formats });
  if (FORMATS.includes(name)) {
    const kept = name === "a" ? { ...(attributes.class && { class: attributes.class }), href: attributes.href } : {};
    formats = new Map(formats).set(name, JSON.stringify(kept));
  }
  for (const child of node.children) gather(child, formats, inPre, leaves);
}

// The editor nests formats in a fixed order and so cuts long ones up. Here the longest goes outside.
function nest(leaves, open = []) {
  const nodes = [];
  for (let start = 0; start < leaves.length; ) {
    const { node, formats } = leaves[start];
    let [longest, end] = [null, start];
    for (const name of FORMATS.filter((name) => formats.has(name) && !open.includes(name))) {
      let reach = start;
      while (leaves[reach]?.formats.get(name) === formats.get(name)) reach++;
      if (reach > end) [longest, end] = [name, reach];
    }
    const inside = longest && nest(leaves.slice(start, end), [...open, longest]);
    nodes.push(longest ? element(longest, JSON.parse(formats.get(longest)), inside) : node);
    start = Math.max(end, start + 1);
  }
  return nodes;
}

// A marker hands its id to the element that it came from or, if that is gone, to the nearest block.
function placeIds(node, outer) {
  if (isText(node)) return;
  const path = [node, ...outer];
  node.children = node.children.flatMap((child) => {
    if (child.name !== "place") {
      placeIds(child, path);
      return [child];
    }
    const { "data-place": id, "data-on": name } = child.attributes;
    const free = path.filter((holder) => !("id" in holder.attributes));
    const holder = free.find((holder) => holder.name === name) ?? free.find(isBlock);
    if (holder) holder.attributes.id = id;
    return holder ? [] : [element("em", { id })];
  });
}
