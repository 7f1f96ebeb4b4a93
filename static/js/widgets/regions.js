// Draws an image's regions on its viewer. A region and its line in the list light up together.
export default function mount(section) {
  const image = document.querySelector("[data-module=image-viewer]:not(.part-viewer *)");
  if (!image) return;
  const sheet = section.querySelector("template").content.firstElementChild.cloneNode(true);
  const lines = [...section.querySelectorAll(".tied > li")];
  const regions = [...sheet.querySelectorAll("g")];
  const toggle = section.querySelector("[type=checkbox]");

  function light(index) {
    for (const list of [lines, regions]) list.forEach((each, at) => each.classList.toggle("lit", at === index));
  }

  lines.forEach((line, index) => {
    for (const element of [line, regions[index]]) {
      for (const name of ["pointerenter", "focusin"]) element.addEventListener(name, () => light(index));
      for (const name of ["pointerleave", "focusout"]) element.addEventListener(name, () => light(-1));
    }
  });
  toggle.addEventListener("change", () => sheet.classList.toggle("off", !toggle.checked));

  function draw() {
    const { viewer } = image;
    if (sheet.isConnected || !viewer?.world.getItemCount()) return;
    viewer.addOverlay({ element: sheet, location: viewer.world.getItemAt(0).getBounds(), checkResize: false });
    // The smaller a region, the further up it lies, so that each can be reached.
    const area = new Map(regions.map((region) => [region, region.getBBox().width * region.getBBox().height]));
    sheet.firstElementChild.append(...regions.toSorted((a, b) => area.get(b) - area.get(a)));
    toggle.parentElement.hidden = false;
    // The viewer takes the pointer, and tells a click from a drag.
    viewer.addHandler("canvas-click", (event) => {
      const line = lines[regions.indexOf(event.originalTarget?.closest("g"))];
      if (!event.quick || !line) return;
      event.preventDefaultAction = true;
      line.querySelector("a").click();
    });
  }

  image.addEventListener("viewer-open", draw);
  draw();
}
