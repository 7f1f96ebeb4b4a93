// The list of a class's fields: moving by pointer or keys, filtering, and ticking many.
import Sortable from "sortablejs";
import { announce, fill } from "../announce.js";

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export default function mount(form) {
  const list = form.querySelector("ol");
  const all = form.querySelector("[data-all]");
  const filter = form.querySelector("[type=search]");
  const listed = (selector) => [...list.querySelectorAll(`:scope > li:not([hidden])${selector}`)];
  const moved = () => list.dispatchEvent(new Event("reordered"));
  let lastTicked;

  function count() {
    const boxes = listed(" > [name=ticked]");
    const ticked = list.querySelectorAll("[name=ticked]:checked").length;
    all.checked = boxes.length > 0 && boxes.every((box) => box.checked);
    all.indeterminate = ticked > 0 && !all.checked;
    form.querySelector(".save-bar [role=status]").textContent = fill(form.dataset.ticked, { count: ticked });
  }

  Sortable.create(list, { handle: "button.mover", draggable: ".movable", animation: 120, onUpdate: moved });
  list.addEventListener("keydown", (event) => {
    const row = event.target.matches(".mover") && event.target.closest("li");
    const rows = listed(".movable");
    const from = rows.indexOf(row);
    const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (!row || to === undefined) return;
    event.preventDefault();
    if (!rows[to] || to === from) return;
    rows[to][to < from ? "before" : "after"](row);
    event.target.focus();
    announce(fill(form.dataset.moved, { position: to + 1, count: rows.length }));
    moved();
  });

  list.addEventListener("click", ({ target, shiftKey }) => {
    if (target.name !== "ticked") return;
    const boxes = listed(" > [name=ticked]");
    const [first, last] = [boxes.indexOf(lastTicked), boxes.indexOf(target)].sort((a, b) => a - b);
    if (shiftKey && first >= 0) for (const box of boxes.slice(first, last + 1)) box.checked = target.checked;
    lastTicked = target;
    count();
  });
  all.addEventListener("change", () => {
    for (const box of listed(" > [name=ticked]")) box.checked = all.checked;
    count();
  });
  filter?.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  filter?.addEventListener("input", () => {
    const words = folded(filter.value).split(/\s+/);
    for (const row of list.children) row.hidden = !words.every((word) => folded(row.textContent).includes(word));
    count();
  });
  count();
}
