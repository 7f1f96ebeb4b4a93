// The box for new terms. It is free again at once: what is typed while the server works goes in one batch.
import { fill } from "../announce.js";

// `editor` has root, change(fields), labelOf(iri), say(text), added(path) and leave(form).
export function adder(form, editor) {
  const input = form.querySelector("#add-term");
  const failure = form.querySelector("[data-failure]");
  const up = form.querySelector("[data-up]");
  // A place or an entry is { label, above, iri }. An entry gets its IRI when the server has answered.
  let place = { iri: editor.root };
  const waiting = [];
  const failed = [];
  let sending = false;

  const pathOf = (entry) => [...(entry.above ? pathOf(entry.above) : []), entry.iri];
  const quoted = (entries) => entries.map((entry) => `“${entry.label}”`).join(", ");

  function aim(entry) {
    place = entry;
    up.hidden = !place.above;
    form.querySelector("#add-place").textContent = place.above ? fill(form.dataset.under, place) : form.dataset.top;
  }

  async function work() {
    sending = true;
    while (waiting.length) {
      const { above, language } = waiting[0];
      const end = waiting.findIndex((entry) => entry.above !== above || entry.language !== language);
      const batch = waiting.splice(0, end < 0 ? waiting.length : end);
      const labels = batch.map((entry) => ["label", entry.label]);
      editor.say(fill(form.dataset.waiting, { labels: quoted(batch) }));
      const answer = above.iri && (await editor.change([["action", "add"], ["parent", above.iri], ["language", language], ...labels]));
      if (answer?.subjects) {
        batch.forEach((entry, at) => (entry.iri = answer.subjects[at]));
        editor.added(pathOf(batch.at(-1)));
      } else {
        failed.push(...batch.map((entry) => Object.assign(entry, { refused: Boolean(answer?.refusal) })));
        failure.querySelector("p").textContent = `${fill(form.dataset.failed, { labels: quoted(failed) })}. ${answer?.refusal ?? ""}`;
        failure.hidden = false;
        editor.say("");
      }
    }
    sending = false;
  }

  function enqueue(...entries) {
    waiting.push(...entries);
    if (!sending) work();
  }

  function take() {
    const entry = { label: input.value.trim(), above: place, language: form.elements.language.value };
    input.value = "";
    if (entry.label) enqueue(entry);
    return entry;
  }

  function paste(text) {
    form.elements.parent.value = place.iri ?? "";
    form.elements.text.value = text;
    input.value = "";
    editor.leave(form);
  }

  function forget() {
    failure.hidden = true;
    input.focus();
    return failed.splice(0);
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    take();
    input.focus();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.shiftKey || event.isComposing) return;
    event.preventDefault();
    const entry = take();
    aim(entry.label ? entry : (place.above ?? place));
  });
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!/\S[^\n]*\n\s*\S/.test(text)) return;
    event.preventDefault();
    paste(input.value + text);
  });
  form.querySelector("[data-paste]").addEventListener("click", () => paste(input.value));
  form.querySelector("[data-discard]").addEventListener("click", forget);
  // Terms that the server has refused are tried in the place that the box has now.
  form.querySelector("[data-again]").addEventListener("click", () => {
    const entries = forget();
    for (const entry of entries) if (entry.refused) entry.above = place;
    enqueue(...entries);
  });
  up.addEventListener("click", () => {
    aim(place.above);
    input.focus();
  });
  aim(place);

  return {
    under(path) {
      aim(path.reduce((above, iri) => ({ above, iri, label: editor.labelOf(iri) }), null));
      input.focus();
    },
    hasUnsaved: () => sending || failed.length > 0 || input.value.trim() !== "",
  };
}
