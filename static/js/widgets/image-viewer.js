// The image on a record's page. Other scripts find the viewer in `element.viewer`, once `viewer-open` has come.
import { zoomable } from "../zoom.js";

export default function mount(element) {
  const viewer = zoomable(element, JSON.parse(element.dataset.source));
  element.viewer = viewer;
  viewer.addHandler("open", () => {
    element.dataset.open = "";
    element.dispatchEvent(new CustomEvent("viewer-open", { bubbles: true, detail: { viewer } }));
  });
  return () => viewer.destroy();
}
