// The pane of the chosen term. Its texts are saved before it shows another, so nothing typed is dropped.
import { asker, send } from "../requests.js";

// A row of a text is known by its language, since its place can change with a save.
function sameText(form, input) {
  const languageOf = (each) => each.closest(".text-row")?.lastElementChild.value.trim().toLowerCase();
  return [...form.querySelectorAll(".text-row > *")].find((each) => each.name === input.name && languageOf(each) === languageOf(input));
}

export class Pane {
  // `on` has queued(job), saved(answer), shown(iri), and stuck() for when the texts could not be saved.
  constructor(element, url, iri, on) {
    Object.assign(this, { element, iri, on, ask: asker(url), loading: Promise.resolve() });
    element.addEventListener("input", ({ target }) => target.closest(".words")?.setAttribute("data-dirty", ""));
  }

  get words() {
    return this.element.querySelector(".words");
  }

  get dirty() {
    return this.words.hasAttribute("data-dirty");
  }

  // Resolves to whether the texts are stored now.
  save() {
    if (!this.dirty) return Promise.resolve(true);
    this.saving ??= this.on.queued(() => this.post()).finally(() => (this.saving = null));
    return this.saving;
  }

  // Typing may go on meanwhile. Then the form stays, and only learns which texts are the stored ones now.
  async post() {
    const form = this.words;
    const sent = new FormData(form);
    const answer = await send(form.action, sent);
    const typedOn = () => `${new URLSearchParams(new FormData(form))}` !== `${new URLSearchParams(sent)}`;
    if (answer?.message) {
      form.toggleAttribute("data-dirty", typedOn());
      form.querySelector(".notice")?.remove();
      form.elements.stamps.value = JSON.stringify(answer.stamps);
      form.elements["old-name"].value = sent.get("name");
      for (const each of this.element.querySelectorAll("[name=version]")) each.value = answer.version;
      this.on.saved(answer);
      const fresh = await this.ask({ term: this.iri });
      if (fresh) this.replace(fresh, { renew: !this.dirty });
    } else if (answer?.form && !typedOn()) {
      form.outerHTML = answer.form;
      this.words.querySelector(".notice").focus();
    } else if (answer) this.on.saved(answer);
    return Boolean(answer?.message);
  }

  // Resolves to what the server says of the term, or to null if the pane stays with the one that it has.
  show(iri) {
    const turn = (this.wanted = {});
    return (this.loading = (async () => {
      while (await this.save()) {
        const answer = turn === this.wanted && (await this.ask({ term: iri }));
        if (!answer) return null;
        if (this.dirty) continue;
        this.replace(answer);
        return answer;
      }
      if (turn === this.wanted) this.on.stuck();
      return null;
    })());
  }

  // After a change to the tree. With `renew`, the form for the texts is replaced too.
  async refresh({ renew = false } = {}) {
    await this.loading;
    const turn = this.wanted;
    const answer = await this.ask({ term: this.iri });
    if (!answer || turn !== this.wanted || (answer.iri !== this.iri && this.dirty && !renew)) return null;
    this.replace(answer, { renew });
    return answer;
  }

  replace({ iri, html }, { renew = false } = {}) {
    const active = document.activeElement;
    const focused = this.element.contains(active) && (active.id || "save-term");
    const opened = [...this.element.querySelectorAll("details[open]")].map((each) => each.id);
    const fresh = Object.assign(document.createElement("div"), { innerHTML: html });
    const same = iri === this.iri;
    const keepsWords = same && !renew && (this.dirty || this.words.contains(active));
    for (const part of ["header", ".deeds", ...(keepsWords ? [] : [".words"])]) {
      this.element.querySelector(part).replaceWith(fresh.querySelector(part));
    }
    this.iri = iri;
    if (same) for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
    if (focused && !active.isConnected) {
      const again = sameText(this.words, active) ?? document.getElementById(focused);
      (again?.checkVisibility() ? again : document.getElementById("save-term")).focus({ preventScroll: true });
      if (again?.checkVisibility() && typeof active.selectionStart === "number") again.setSelectionRange?.(active.selectionStart, active.selectionEnd);
    }
    this.on.shown(iri);
  }

  // A quick typist is ahead of the answer, so the letters are held until the label is there.
  async edit() {
    let early = "";
    const hold = (event) => {
      if (event.key.length !== 1 || event.ctrlKey || event.metaKey) return;
      early += event.key;
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener("keydown", hold, true);
    const arrived = await this.loading;
    document.removeEventListener("keydown", hold, true);
    const labels = [...this.words.querySelectorAll("[name=label]")];
    const input = labels.find((each) => each.value) ?? labels[0];
    input.focus();
    input.select();
    if (!early || arrived === null) return;
    input.value = early;
    this.words.dataset.dirty = "";
  }
}
