// Draws the classes, their inheritance and their links. A click on a class opens it.
import cytoscape from "cytoscape";

const MOST_LABELLED = 30;
const LARGEST_FIT = 1.2;

// The tokens are light-dark() pairs, which only an element's style resolves.
function colour(element, token) {
  const probe = element.appendChild(document.createElement("span"));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function styles(element, labelled) {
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
      "line-opacity": labelled ? 1 : 0.4,
      "text-background-color": tone("bg"),
      "text-background-opacity": 1,
      "text-background-padding": 2,
    },
    ":loop": { "control-point-step-size": 70, "loop-direction": "0deg", "loop-sweep": "-40deg" },
    [labelled ? "edge.links" : ".links.near"]: { label: "data(label)", "line-opacity": 1 },
    ".far": { opacity: 0.15 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

function elements(boxes) {
  return boxes.flatMap(({ iri, label, url, style, parents, links }) => {
    const size = { width: Math.min(label.length * 7.5, 130) + 24, height: Math.ceil(label.length / 17) * 14 + 20 };
    const edge = (classes) => ({ target, fields }) => ({
      data: { source: iri, target, label: fields.slice(0, 2).join(", ") + (fields.length > 2 ? ` +${fields.length - 2}` : "") },
      classes,
    });
    return [{ data: { id: iri, label, url, ...size }, classes: style }, ...parents.map(edge("inherits")), ...links.map(edge("links"))];
  });
}

export default function mount(figure) {
  const canvas = figure.querySelector(".canvas");
  const boxes = JSON.parse(document.getElementById("model-graph").textContent);
  const labelled = boxes.flatMap((box) => box.links).length <= MOST_LABELLED;
  const graph = cytoscape({
    container: canvas,
    elements: elements(boxes),
    style: styles(figure, labelled),
    layout: { name: "circle" },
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

  graph.layout({ name: "cose", animate: false, idealEdgeLength: 130, nodeRepulsion: 400_000, componentSpacing: 50 }).run();
  fit();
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
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => graph.style(styles(figure, labelled)));
  return () => graph.destroy();
}
