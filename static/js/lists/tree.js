// The tree on the page: which row is chosen, and how keys and clicks go through it.
import { drawRow } from "./rows.js";

export class Tree {
  rows = [];
  // Set while a row is dragged: drawing would take it out of the hand.
  frozen = false;

  // `on` has chosen(row), edit(), addUnder(row) and shift(row, key).
  constructor(element, levels, texts, path, on) {
    Object.assign(this, { element, levels, texts, on, key: path.join(" ") });
    element.addEventListener("keydown", (event) => this.press(event) && event.preventDefault());
    element.addEventListener("click", (event) => this.click(event));
    element.addEventListener("dblclick", (event) => event.target.closest(".label") && on.edit());
    this.draw();
    this.show();
  }

  get current() {
    return this.rows.find((row) => row.key === this.key);
  }

  rowOf(element) {
    return this.rows.find((row) => row.key === element?.dataset.key);
  }

  elementOf(key) {
    return [...this.element.children].find((each) => each.dataset.key === key);
  }

  draw() {
    if (this.frozen) return;
    const focused = this.element.contains(document.activeElement);
    const { scrollTop } = this.element;
    this.rows = [...this.levels.rows()];
    this.element.replaceChildren(...this.rows.map((row) => drawRow(row, this.texts)));
    this.element.scrollTop = scrollTop;
    const marked = this.mark();
    if (focused) marked.focus({ preventScroll: true });
  }

  // A chosen term that is out of sight leaves the tab stop to the nearest row above it.
  mark() {
    for (const each of this.element.querySelectorAll("[tabindex='0']")) Object.assign(each, { tabIndex: -1, ariaSelected: null });
    const iri = this.key.split(" ").at(-1);
    const same = this.current ?? this.rows.find((row) => row.term?.iri === iri);
    if (same) this.key = same.key;
    const row = same ?? this.rows.findLast((each) => this.key.startsWith(`${each.key} `));
    return Object.assign(this.elementOf(row.key), { tabIndex: 0, ariaSelected: same?.term ? true : null });
  }

  // Scrolls the tree alone, so that the page stays where the person is typing.
  show(key = this.key) {
    const row = this.elementOf(key)?.getBoundingClientRect();
    const box = this.element.getBoundingClientRect();
    if (row) this.element.scrollTop += Math.min(row.top - box.top - row.height, 0) + Math.max(row.bottom + row.height - box.bottom, 0);
  }

  focus() {
    this.mark().focus();
  }

  goTo(row) {
    if (!row) return;
    this.key = row.key;
    this.focus();
    if (row.term) this.on.chosen(row);
  }

  async setOpen(row, open) {
    const { iri } = row.term;
    if (!row.depth || !row.term.children) return;
    if (open && !this.levels.levels.has(iri)) await this.levels.load(iri);
    this.levels.open[open ? "add" : "delete"](iri);
    this.draw();
  }

  async fillGap(gap) {
    const parent = gap.path.at(-2);
    const { iris } = this.levels.levels.get(parent);
    await this.levels.load(parent, { [gap.side]: 1 });
    this.draw();
    const now = this.levels.levels.get(parent).iris;
    const next = gap.side === "later" ? now[now.indexOf(iris.at(-1)) + 1] : now[now.indexOf(iris[0]) - 1];
    this.goTo(this.rows.find((row) => row.key === [...gap.path.slice(0, -1), next].join(" ")));
  }

  click({ target }) {
    const row = this.rowOf(target.closest("li"));
    if (!row) return;
    if (!row.term) this.fillGap(row);
    else if (target.closest(".add")) this.on.addUnder(row);
    else {
      this.goTo(row);
      if (target.closest(".twisty")) this.setOpen(row, !row.open);
    }
  }

  // Says whether it has used the key.
  press({ key, altKey, ctrlKey, metaKey, target }) {
    const row = this.rowOf(target);
    if (!row || ctrlKey || metaKey) return false;
    if (altKey && key.startsWith("Arrow")) {
      if (row.term && row.depth) this.on.shift(row, key);
      return true;
    }
    const at = this.rows.indexOf(row);
    const enter = () => (row.term ? this.on.edit() : this.fillGap(row));
    const add = () => row.term && this.on.addUnder(row);
    const parent = () => this.rows.slice(0, at).findLast((each) => each.depth < row.depth);
    const action = {
      ArrowDown: () => this.goTo(this.rows[at + 1]),
      ArrowUp: () => this.goTo(this.rows[at - 1]),
      ArrowRight: () => row.term && (row.open ? this.goTo(this.rows[at + 1]) : this.setOpen(row, true)),
      ArrowLeft: () => (row.open ? this.setOpen(row, false) : this.goTo(parent())),
      Home: () => this.goTo(this.rows[0]),
      End: () => this.goTo(this.rows.at(-1)),
      Enter: enter,
      F2: enter,
      "+": add,
      Insert: add,
    }[key];
    action?.();
    return Boolean(action);
  }
}
