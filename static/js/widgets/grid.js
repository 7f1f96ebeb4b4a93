// The grid's ticks and menus. All else on it is links and forms.
import { fill } from "../announce.js";

function watchTicks(grid) {
  const whole = grid.querySelector(".tick-page");
  if (!whole) return;
  const ticks = [...grid.querySelectorAll("input[name=record]")];
  const all = grid.querySelector("input[name=all]");
  let last = -1;

  function show() {
    const count = ticks.filter((tick) => tick.checked).length;
    whole.checked = count === ticks.length;
    whole.indeterminate = count > 0 && !whole.checked;
    if (all && !whole.checked) all.checked = false;
    grid.querySelector(".ticked").textContent = all?.checked ? "" : fill(grid.dataset.ticked, { count });
  }

  function set(some, checked) {
    for (const tick of some) tick.checked = checked;
  }

  grid.addEventListener("click", ({ target, shiftKey }) => {
    const index = ticks.indexOf(target);
    if (target === whole || (target === all && all.checked)) set(ticks, target.checked);
    else if (index >= 0 && shiftKey && last >= 0) set(ticks.slice(Math.min(last, index), Math.max(last, index) + 1), target.checked);
    else if (index < 0 && target !== all) return;
    last = index;
    show();
  });
  // Enter in a box would press the form's first button, and claim the records.
  grid.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("[type=checkbox]") && event.target.form?.id === "bulk") event.preventDefault();
  });
  show();
}

function watchMenus(grid, signal) {
  const open = () => grid.querySelector(".dropdown[open]");
  const stops = (menu) => [...menu.querySelectorAll("summary, .panel :is(a, button, input:not([type=hidden]))")];

  function load(menu) {
    if (menu?.hasAttribute("hx-get")) menu.dispatchEvent(new Event("opened"));
  }

  grid.addEventListener("toggle", ({ target }) => target.open && load(target), true);
  load(open());
  grid.addEventListener("htmx:afterSwap", ({ target }) => {
    if (!target.matches(".dropdown[open] .panel")) return;
    (target.querySelector("input:not([type=hidden]), li :is(a, button)") ?? target.querySelector(".back"))?.focus();
  });
  grid.addEventListener("keydown", (event) => {
    const menu = open();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!menu || !(step || event.key === "Escape")) return;
    event.preventDefault();
    const places = stops(menu);
    if (step) return places[places.indexOf(document.activeElement) + step]?.focus();
    menu.open = false;
    places[0].focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => open()?.contains(target) || open()?.removeAttribute("open"), { signal });
  }
}

export default function mount(grid) {
  const leaving = new AbortController();
  watchTicks(grid);
  watchMenus(grid, leaving.signal);
  return () => leaving.abort();
}
