// The surface that shapes are drawn on: a sheet that lies on a zoomable image, or on nothing.
export function createStage(element, signal) {
  const sheet = element.querySelector(".sheet");
  const holder = element.querySelector(".holder");
  let viewer;
  let turn = 0;

  function clear() {
    viewer?.destroy();
    viewer = null;
    holder.hidden = true;
    element.classList.remove("has-image");
    for (const name of ["position", "display", "left", "top", "width", "height"]) sheet.style.removeProperty(name);
    element.append(sheet);
  }

  // Resolves once the image is there, or has failed.
  async function show(media) {
    const mine = ++turn;
    clear();
    if (!media) return;
    const { zoomable } = await import("../zoom.js");
    if (mine !== turn || signal.aborted) return;
    holder.hidden = false;
    viewer = zoomable(holder, media.source);
    for (const name of ["canvas-click", "canvas-double-click"]) {
      viewer.addHandler(name, (event) => (event.preventDefaultAction = true));
    }
    await new Promise((resolve) => {
      viewer.addOnceHandler("open", () => {
        viewer.addOverlay({ element: sheet, location: viewer.world.getItemAt(0).getBounds(), checkResize: false });
        element.classList.add("has-image");
        resolve();
      });
      viewer.addOnceHandler("open-failed", () => resolve(clear()));
    });
  }

  const box = () => sheet.getBoundingClientRect();

  function at({ clientX, clientY }) {
    const { left, top, width, height } = box();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  }

  // The middle of what can be seen of the image, and a distance that fits well into it.
  function middle() {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const [from, to] = [at({ clientX: left, clientY: top }), at({ clientX: right, clientY: bottom })];
    const [x0, y0, x1, y1] = [Math.max(from.x, 0), Math.max(from.y, 0), Math.min(to.x, 1), Math.min(to.y, 1)];
    return [{ x: (x0 + x1) / 2, y: (y0 + y1) / 2 }, Math.min((x1 - x0) * ratio(), y1 - y0) / 6];
  }

  // Pans to a shape or a handle that the keyboard has reached outside the view.
  function reveal(target) {
    const [view, { left, top, right, bottom }] = [element.getBoundingClientRect(), target.getBoundingClientRect()];
    if (!viewer || (right > view.left && left < view.right && bottom > view.top && top < view.bottom)) return;
    const centre = at({ clientX: (left + right) / 2, clientY: (top + bottom) / 2 });
    const image = viewer.world.getItemAt(0);
    const size = image.getContentSize();
    viewer.viewport.panTo(image.imageToViewportCoordinates(centre.x * size.x, centre.y * size.y), true);
  }

  const ratio = () => box().width / box().height;
  signal.addEventListener("abort", clear);
  return { element, sheet, show, box, at, middle, ratio, reveal };
}
