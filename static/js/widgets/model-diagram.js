// Draws the classes, their inheritance and their links. A click on a class opens it.
import cytoscape from "cytoscape";
import { place } from "../placing.js";

const LARGEST_FIT = 1.2;
const CELL = { width: 190, height: 115 };
const LABEL = { width: 90, letter: 6, line: 12 };
const MOST_STRETCH = 1.5;

// The tokens are light-dark() pairs, which only an element's style resolves.
function colour(element, token) {
  const probe = element.appendChild(document.createElement("span"));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function styles(element) {
  const tone = (token) => colour(element, token);
  const font = { "font-family": getComputedStyle(element).fontFamily, "text-wrap": "wrap", "text-max-width": 130 };
  const line = (token) => ({ "line-color": tone(token), "target-arrow-color": tone(token) });
  const rules = {
    node: {
      ...font,
      label: "data(label)",
      shape: "round-rectangle",
      width: "data(width)",
      height: "data(height)",
      "font-size": 13,
      "text-valign": "center",
      color: tone("text"),
      "background-color": tone("bg-raised"),
      "border-width": 1,
      "border-color": tone("border-strong"),
    },
    ".primary": { "background-color": tone("accent-soft"), "border-color": tone("accent") },
    ".abstract, .built-in": { "border-style": "dashed", "border-color": tone("text-muted") },
    ".built-in": { color: tone("text-muted"), "background-color": tone("bg-subtle") },
    ".centre": { "border-width": 3, "font-weight": 600 },
    edge: { ...font, "curve-style": "bezier", "control-point-step-size": 50, width: 1.2, "font-size": 11, color: tone("text-muted") },
    ".inherits": { ...line("text-muted"), "line-style": "dashed", "target-arrow-shape": "triangle", "target-arrow-fill": "hollow", "arrow-scale": 1.4 },
    ".links": {
      ...line("accent"),
      "target-arrow-shape": "vee",
      "line-opacity": 0.6,
      "text-max-width": LABEL.width,
      "text-background-color": tone("bg"),
      "text-background-opacity": 1,
      "text-background-padding": 2,
    },
    ":loop": { "control-point-step-size": 70, "loop-direction": "0deg", "loop-sweep": "-40deg" },
    ".labelled, .links.near": { label: "data(label)" },
    ".far": { opacity: 0.15 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

function elements(boxes) {
  return boxes.flatMap(({ iri, label, url, style, parents, links }) => {
    const size = { width: Math.min(label.length * 7.5, 130) + 24, height: Math.ceil(label.length / 17) * 14 + 20 };
    const edge = (classes) => ({ target, fields }) => ({
      data: { source: iri, target, label: fields.length > 1 ? `${fields[0]} +${fields.length - 1}` : (fields[0] ?? "") },
      classes,
    });
    return [{ data: { id: iri, label, url, ...size }, classes: style }, ...parents.map(edge("inherits")), ...links.map(edge("links"))];
  });
}

function positions(boxes, canvas) {
  const number = new Map(boxes.map(({ iri }, index) => [iri, index]));
  const edges = boxes.flatMap(({ parents, links }, from) =>
    [...parents, ...links].map(({ target, fields }) => ({ from, to: number.get(target), upwards: !fields.length })),
  );
  const aspect = canvas.clientWidth / CELL.width / (canvas.clientHeight / CELL.height);
  const cells = place(boxes.length, edges.filter(({ from, to }) => from !== to), aspect);
  // A small model spreads out over the room that there is.
  const step = (axis, room, least) => {
    const used = cells.map((cell) => cell[axis]);
    return Math.min(Math.max(room / (Math.max(...used) - Math.min(...used) + 1), least), least * MOST_STRETCH);
  };
  const [across, down] = [step("x", canvas.clientWidth, CELL.width), step("y", canvas.clientHeight, CELL.height)];
  return Object.fromEntries(boxes.map(({ iri }, index) => [iri, { x: cells[index].x * across, y: cells[index].y * down }]));
}

// A link carries its label if there is room for it. The others show theirs while the pointer is on their class.
function labelLinks(graph) {
  const taken = graph.nodes().map((node) => ({ ...node.position(), width: node.width() + 16, height: node.height() }));
  const overlap = (a, b) => Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
  for (const edge of graph.edges(".links")) {
    const length = edge.data("label").length * LABEL.letter;
    const room = { ...edge.midpoint(), width: Math.min(length, LABEL.width) + 6, height: Math.ceil(length / LABEL.width) * LABEL.line + 6 };
    const fits = !taken.some((each) => overlap(each, room));
    edge.toggleClass("labelled", fits);
    if (fits) taken.push(room);
  }
}

export default function mount(figure) {
  const canvas = figure.querySelector(".canvas");
  const boxes = JSON.parse(document.getElementById("model-graph").textContent);
  const graph = cytoscape({
    container: canvas,
    elements: elements(boxes),
    style: styles(figure),
    layout: { name: "preset", positions: positions(boxes, canvas) },
    autounselectify: true,
    boxSelectionEnabled: false,
    minZoom: 0.15,
    maxZoom: 3,
  });

  function fit() {
    graph.fit(30);
    if (graph.zoom() <= LARGEST_FIT) return;
    graph.zoom(LARGEST_FIT);
    graph.center();
  }

  labelLinks(graph);
  fit();
  graph.on("dragfree", () => labelLinks(graph));
  graph.on("tap", "node", ({ target }) => target.data("url") && location.assign(target.data("url")));
  graph.on("mouseover", "node", ({ target }) => {
    canvas.classList.toggle("pointing", Boolean(target.data("url")));
    graph.elements().difference(target.closedNeighborhood().addClass("near")).addClass("far");
  });
  graph.on("mouseout", "node", () => {
    canvas.classList.remove("pointing");
    graph.elements().removeClass("near far");
  });
  figure.querySelector("figcaption").addEventListener("click", ({ target }) => {
    const factor = target.closest("button")?.dataset.zoom;
    const renderedPosition = { x: graph.width() / 2, y: graph.height() / 2 };
    if (factor) graph.zoom({ level: graph.zoom() * factor, renderedPosition });
    else if (factor === "") fit();
  });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => graph.style(styles(figure)));
  return () => graph.destroy();
}
