// Shows the aria-description of an element with data-definition: on hover, on focus, and if it is a button, on a tap.
// Screen readers have it from the attribute, so the tooltip itself is hidden from them.
const MARGIN = 8;
const DELAY_MS = 350;

export function watchDefinitions() {
  const tooltip = Object.assign(document.createElement("div"), { className: "tooltip", popover: "manual", dir: "auto", ariaHidden: true });
  document.body.append(tooltip);
  const holder = (node) => node.closest?.("[data-definition]");
  let shown = null;
  let timer;

  function show(element) {
    clearTimeout(timer);
    shown = element;
    // Opening it anew puts it above any other popover.
    tooltip.togglePopover(false);
    if (!element) return;
    tooltip.textContent = element.getAttribute("aria-description");
    tooltip.togglePopover(true);
    place();
  }

  // Beside the side panel if there is room, so that it hides none of the next entries.
  function place() {
    const box = shown.getBoundingClientRect();
    const panel = shown.closest(".side-panel")?.getBoundingClientRect();
    const room = { x: document.documentElement.clientWidth - tooltip.offsetWidth - MARGIN, y: innerHeight - tooltip.offsetHeight - MARGIN };
    const beside = panel && panel.right <= room.x;
    const below = box.bottom <= room.y ? box.bottom + 2 : box.top - tooltip.offsetHeight - 2;
    tooltip.style.left = `${Math.max(MARGIN, Math.min(beside ? panel.right : box.left, room.x))}px`;
    tooltip.style.top = `${Math.max(MARGIN, beside ? Math.min(box.top, room.y) : below)}px`;
  }

  document.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType === "touch") return;
    clearTimeout(timer);
    const element = holder(target) ?? null;
    const keptByFocus = !element && shown?.matches(":focus-visible");
    if (target !== tooltip && element !== shown && !keptByFocus) timer = setTimeout(show, DELAY_MS, element);
  });
  document.addEventListener("focusin", ({ target }) => target.matches(":focus-visible") && show(holder(target)));
  document.addEventListener("click", ({ target, pointerType }) => {
    if (target === tooltip) return;
    const button = target.closest?.("button[data-definition]");
    show(pointerType === "touch" && button === shown ? null : button);
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && show(null));
  document.addEventListener("scroll", () => shown && place(), { capture: true, passive: true });
}
