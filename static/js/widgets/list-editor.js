// The tree editor of a list. Changes go to the server one after the other, while the page stays usable.
import { combobox } from "../combobox.js";
import { adder } from "../lists/adding.js";
import { Levels } from "../lists/levels.js";
import { enableDragging, placeForKey } from "../lists/moving.js";
import { Pane } from "../lists/pane.js";
import { Tree } from "../lists/tree.js";
import { csrfToken, send } from "../requests.js";

export default function mount(element) {
  const start = JSON.parse(document.getElementById("list-start").textContent);
  const levels = new Levels(element.dataset.levelUrl, start);
  const status = element.querySelector(".tree-status");
  const paneElement = element.querySelector(".term-pane");
  let queue = Promise.resolve();
  let jobs = 0;
  let turn = 0;
  let leaving = false;
  // The levels to fetch again once the queue is empty, each with a child that is to be in sight.
  const stale = new Map();
  let lastAdded = null;
  // Whether the pane is out of date, and whether its term has got another place.
  let changed = false;
  let follows = false;

  function say(text, refused = false) {
    status.textContent = text;
    status.classList.toggle("error", refused);
  }

  const tell = (answer) => say(answer ? (answer.refusal ?? `${answer.message} ${answer.remark ?? ""}`) : "", Boolean(answer?.refusal));

  function queued(job) {
    jobs++;
    turn++;
    element.ariaBusy = true;
    queue = queue.then(job, job).finally(() => --jobs || setTimeout(catchUp));
    return queue;
  }

  async function catchUp() {
    if (jobs || leaving) return;
    const mine = turn;
    const fetched = await Promise.all([...stale].map(([parent, around]) => levels.fetch(parent, { around })));
    if (mine !== turn) return;
    stale.clear();
    for (const level of fetched) if (level?.parent) levels.take(level);
    tree.draw();
    if (lastAdded) tree.show(lastAdded.join(" "));
    lastAdded = null;
    if (changed) await (follows ? reveal(pane.iri) : pane.refresh());
    if (mine !== turn) return;
    changed = follows = false;
    element.ariaBusy = null;
  }

  function change(fields, ...touched) {
    const body = new URLSearchParams(fields);
    for (const iri of touched) if (!stale.has(iri)) stale.set(iri, "");
    return queued(async () => {
      const answer = await send(element.dataset.changeUrl, body);
      tell(answer);
      changed ||= Boolean(answer?.message);
      return answer;
    });
  }

  function move(row, { above, after }) {
    const [from, term] = row.path.slice(-2);
    const parent = above.at(-1);
    levels.move(term, from, parent, after);
    tree.key = [...above, term].join(" ");
    tree.draw();
    tree.goTo(tree.current);
    stale.set(parent, term);
    change({ action: "move", term, from, parent, after }, from);
  }

  async function reveal(iri) {
    const answer = await pane.show(iri);
    if (!answer) return;
    const path = [...answer.path, answer.iri];
    await levels.reveal(path);
    tree.key = path.join(" ");
    tree.draw();
    tree.show();
  }

  // Sends a form that leads to another page, once all else is stored.
  async function leave(form) {
    const fields = new FormData(form);
    const before = form.elements.version?.value;
    if (leaving || !(await pane.save())) return;
    leaving = true;
    await queue;
    const sent = Object.assign(document.createElement("form"), { method: "post", action: form.getAttribute("action"), hidden: true });
    fields.set("csrfmiddlewaretoken", csrfToken());
    if (before) fields.set("version", paneElement.querySelector("[name=version]").value);
    for (const [name, value] of fields) sent.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    document.body.append(sent);
    sent.submit();
    setTimeout(() => (leaving = false), 2000);
  }

  // Any of the open levels may have been touched.
  async function changeFromPane(form, submitter) {
    const fields = new FormData(form, submitter);
    for (const iri of levels.levels.keys()) if (!levels.open.has(iri)) levels.levels.delete(iri);
    const answer = await change(fields, ...levels.open);
    form.querySelector(".error")?.remove();
    if (answer?.refusal) form.append(Object.assign(document.createElement("p"), { className: "error", textContent: answer.refusal }));
    else if (answer && /move|parent/.test(fields.get("action"))) follows = true;
  }

  const pane = new Pane(paneElement, element.dataset.paneUrl, start.path.at(-1), {
    queued,
    saved(answer) {
      tell(answer);
      stale.set(pane.iri, "");
    },
    shown(iri) {
      history.replaceState(null, "", iri === levels.root ? location.pathname : `?${new URLSearchParams({ term: iri })}`);
      if (iri === levels.root) document.querySelector("h1").textContent = paneElement.querySelector("h2").textContent;
    },
    stuck() {
      tree.key = tree.rows.find((row) => row.term?.iri === pane.iri)?.key ?? tree.key;
      tree.mark();
    },
  });

  const tree = new Tree(element.querySelector("[role=tree]"), levels, element.dataset, start.path, {
    chosen: (row) => pane.show(row.term.iri),
    edit: () => pane.edit(),
    addUnder: (row) => box.under(row.path),
    async shift(row, key) {
      const side = key === "ArrowDown" ? "later" : "earlier";
      const beside = tree.rows.find((each) => each.key === [...row.path.slice(0, -1), side].join(" "));
      if (!placeForKey(levels, row, key) && beside) await queue.then(() => levels.load(row.path.at(-2), { [side]: 1 }));
      const place = placeForKey(levels, row, key);
      if (place) move(row, place);
    },
  });

  const box = adder(element.querySelector(".adder"), {
    root: levels.root,
    change,
    say,
    leave,
    labelOf: (iri) => levels.terms.get(iri).label,
    added(path) {
      lastAdded = path;
      for (const iri of path.slice(0, -1)) levels.open.add(iri);
      stale.set(path.at(-2), path.at(-1));
    },
  });

  enableDragging(tree, move);

  const search = element.querySelector("#find-term");
  combobox(search, search.parentElement.dataset, {
    query: () => search.value.trim(),
    async choose(option) {
      search.value = "";
      await reveal(option.value);
      if (document.activeElement === search) tree.focus();
    },
  });

  paneElement.addEventListener("submit", (event) => {
    const form = event.target;
    event.preventDefault();
    if (form.matches(".words")) pane.save();
    else if (form.matches("[data-change]")) changeFromPane(form, event.submitter);
    else leave(form);
  });
  paneElement.addEventListener("click", async ({ target }) => {
    if (target.closest("button[data-revert]")) pane.refresh({ renew: true });
    if (!target.closest("button[data-add-narrower]")) return;
    if (tree.current?.term?.iri !== pane.iri) await reveal(pane.iri);
    box.under(tree.current.path);
  });
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented) tree.focus();
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    pane.save();
  });
  window.addEventListener("beforeunload", (event) => (jobs || pane.dirty || box.hasUnsaved()) && event.preventDefault());
}
