// What a widget needs from around its own row: the other rows of its field, and other fields.
import { asker } from "./requests.js";

const MOST_LINKS = 50;
const shared = new WeakMap();

export const liveRows = (field) => [...field.querySelectorAll(".entries > .entry:not(.is-removed)")];

// What the form would post for these properties, in their order.
export function valuesOf(form, properties) {
  const fields = properties.map((key) => form.querySelector(`[data-property="${CSS.escape(key)}"]`));
  return fields.flatMap((field) => (field ? liveRows(field) : [])).flatMap((row) => {
    const name = row.querySelector("input[name$='-type']").name.replace(/-type$/, "");
    return row.querySelector(`[name="${name}"]`)?.value || [];
  });
}

// One thing, such as a canvas or a player, for all rows of a field. It lasts as long as the field.
// `create` gets the field and a signal that ends it. This returns the thing, and a function for a leaving row.
export function onePerField(element, create) {
  const field = element.closest(".field");
  if (!shared.has(field)) {
    const ending = new AbortController();
    shared.set(field, { ending, thing: create(field, ending.signal) });
  }
  const { ending, thing } = shared.get(field);
  return [thing, () => field.isConnected || ending.abort()];
}

// Calls `show` with the image or recording that the form names, or with null, now and whenever that changes.
// The server chooses, as it does for the record's page: see `Sources`.
export function followMedia(form, { mediaUrl, anchors, links, files, own }, signal, show) {
  const ask = asker(mediaUrl);
  const named = (properties) => valuesOf(form, JSON.parse(properties));
  let asked;
  let shown;

  async function update() {
    const anchored = named(anchors);
    const upload = anchored.length ? "" : named(files).join();
    const ids = (anchored.length ? anchored : [...named(links).slice(0, MOST_LINKS), upload ? "" : own]).filter(Boolean).join();
    const question = ids + upload;
    if (question === asked) return;
    asked = question;
    const answer = question ? await ask({ ids, upload }) : { media: null };
    if (!answer || question !== asked || signal.aborted || JSON.stringify(answer) === shown) return;
    shown = JSON.stringify(answer);
    await show(answer.media);
  }

  form.addEventListener("input", update, { signal });
  return update();
}
