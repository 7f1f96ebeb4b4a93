// The part of a list that has been fetched. Of a long level, only a stretch is there.
import { ask } from "../requests.js";

const PAGE = 100;

export class Levels {
  terms = new Map();
  levels = new Map();
  open = new Set();

  constructor(url, { path, levels }) {
    this.url = url;
    this.root = path[0];
    for (const level of levels) this.take(level);
    for (const level of levels) this.open.add(level.parent.iri);
  }

  take({ parent, start, before, terms }) {
    for (const term of [parent, ...terms]) this.terms.set(term.iri, term);
    this.levels.set(parent.iri, { start, before, iris: terms.map((term) => term.iri) });
  }

  // A little more than is shown, so that terms added at the end appear.
  fetch(parent, { around = "", earlier = 0, later = 0 } = {}) {
    const { start, iris } = this.levels.get(parent) ?? { start: 0, iris: [] };
    const from = Math.max(0, start - earlier * PAGE);
    const count = Math.ceil((iris.length + start - from + later * PAGE) / PAGE) * PAGE || PAGE;
    return ask(this.url, { parent, start: from, count, around });
  }

  async load(parent, options) {
    const level = await this.fetch(parent, options);
    if (level?.parent) this.take(level);
  }

  // Opens all above the last IRI of the path.
  async reveal(path) {
    const steps = path.slice(0, -1).map((parent, at) => [parent, path[at + 1]]);
    const missing = steps.filter(([parent, child]) => !this.levels.get(parent)?.iris.includes(child));
    await Promise.all(missing.map(([parent, around]) => this.load(parent, { around })));
    for (const [parent] of steps) this.open.add(parent);
  }

  // Shows a move before the server has answered. `after` is a sibling, "first" or "last".
  move(iri, from, to, after) {
    const source = this.levels.get(from);
    source.iris = source.iris.filter((each) => each !== iri);
    this.terms.get(from).children--;
    const count = this.terms.get(to).children++;
    if (!this.levels.has(to)) this.levels.set(to, { start: count, before: "last", iris: [] });
    const { iris } = this.levels.get(to);
    if (!iris.includes(iri)) iris.splice(after === "last" ? iris.length : iris.indexOf(after) + 1, 0, iri);
    this.open.add(to);
  }

  // What can be seen, from the top down. A term with two parents has two rows, told apart by their paths.
  *rows(path = [this.root], position = 1) {
    const iri = path.at(-1);
    const term = this.terms.get(iri);
    const level = this.open.has(iri) && term.children > 0 && this.levels.get(iri);
    const siblings = this.terms.get(path.at(-2))?.children ?? 1;
    yield { key: path.join(" "), path, depth: path.length - 1, term, open: Boolean(level), position, siblings };
    if (!level) return;
    const gap = (side, count) => ({ key: [...path, side].join(" "), path: [...path, side], depth: path.length, side, count });
    if (level.start) yield gap("earlier", level.start);
    for (const [at, child] of level.iris.entries()) {
      if (!path.includes(child)) yield* this.rows([...path, child], level.start + at + 1);
    }
    const rest = term.children - level.start - level.iris.length;
    if (rest > 0) yield gap("later", rest);
  }
}
