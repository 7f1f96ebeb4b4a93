// A zoomable image. Its wording comes from the element's data attributes: see templates/files/zoom_labels.html.
import OpenSeadragon from "openseadragon";
import { icon } from "./icon.js";

const STEP = 1.6;

function button(label, picture, act) {
  const element = Object.assign(document.createElement("button"), { type: "button", title: label ?? "" });
  element.append(picture);
  element.addEventListener("click", act);
  return element;
}

function controls(element, { viewport }) {
  const zoom = (factor) => () => viewport.zoomBy(factor).applyConstraints();
  const fullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : element.requestFullscreen());
  const bar = Object.assign(document.createElement("div"), { className: "zoom-controls" });
  bar.append(
    button(element.dataset.zoomIn, icon("zoom-in"), zoom(STEP)),
    button(element.dataset.zoomOut, icon("zoom-out"), zoom(1 / STEP)),
    button(element.dataset.zoomReset, icon("rotate-ccw"), () => viewport.goHome()),
  );
  if (document.fullscreenEnabled) bar.append(button(element.dataset.zoomFull, icon("maximize"), fullScreen));
  return bar;
}

// `source` is a tile source. The arrow keys pan, + and - zoom, and 0 shows the whole image.
export function zoomable(element, source) {
  const stage = Object.assign(document.createElement("div"), { className: "zoom-stage" });
  element.classList.add("zoom");
  element.append(stage);
  const viewer = OpenSeadragon({
    element: stage,
    // WebGL refuses pictures from a IIIF server that sends no CORS header.
    drawer: "canvas",
    showNavigationControl: false,
    maxZoomPixelRatio: 4,
    minZoomImageRatio: 0.8,
    visibilityRatio: 0.8,
    animationTime: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 0.4,
    gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
  });
  Object.assign(viewer.canvas, { role: "application", ariaLabel: element.dataset.zoomLabel ?? "" });

  // The wheel scrolls the page past the image, unless the reader has turned to the image.
  viewer.addHandler("canvas-scroll", (event) => {
    if (element.matches(":focus-within, :fullscreen") || event.originalEvent.ctrlKey) return;
    Object.assign(event, { preventDefaultAction: true, preventDefault: false });
  });
  // OpenSeadragon would also turn and mirror the image at a letter's key.
  viewer.addHandler("canvas-key", (event) => {
    if (/^[a-z]$/i.test(event.originalEvent.key)) event.preventDefaultAction = true;
  });

  // An image that was whole stays whole when its frame changes, as in going full screen.
  let homeZoom;
  viewer.addHandler("open", () => (homeZoom = viewer.viewport.getHomeZoom()));
  viewer.addHandler("resize", () => {
    const wasWhole = Math.abs(viewer.viewport.getZoom() / homeZoom - 1) < 0.01;
    homeZoom = viewer.viewport.getHomeZoom();
    if (wasWhole) queueMicrotask(() => viewer.viewport.goHome(true));
  });

  const failure = Object.assign(document.createElement("p"), { className: "zoom-failure", role: "status" });
  viewer.addHandler("open-failed", () => (failure.textContent = element.dataset.zoomFailed ?? ""));
  viewer.addHandler("open", () => (failure.textContent = ""));
  const bar = controls(element, viewer);
  element.append(failure, bar);
  viewer.addHandler("destroy", () => [stage, failure, bar].forEach((part) => part.remove()));
  viewer.open(source);
  return viewer;
}
