// The dialog that asks where a link leads. It stands outside the form, so that its keys and inputs stay its own.
import { make } from "./controls.js";

export const RECORD = "record:";
const MAX_PLACES = 50;
const PAUSE_MS = 150;

// The address to store, or null unless it is an http, https or mailto address.
export function webAddress(href) {
  if (/^www\./i.test(href)) return `https://${href}`;
  return /^(https?:\/\/[^\s/?#]|mailto:\S)/i.test(href) ? href : null;
}

// People leave the scheme out.
function typedAddress(typed) {
  if (/^[^\s@:/]+@[^\s@:/]+\.\w+$/.test(typed)) return `mailto:${typed}`;
  return webAddress(/^[^\s@:/]+\.\p{L}{2,}(:\d+)?([/?#]|$)/u.test(typed) ? `https://${typed}` : typed);
}

// Resolves to { label, href() }, or to null if cancelled.
export function chooseLink({ current = "", strings, records, places }) {
  return new Promise((resolve) => {
    const finish = (choice) => {
      dialog.close();
      dialog.remove();
      resolve(choice);
    };
    const kinds = [
      { label: strings.linkWeb, panel: () => addressPanel(webAddress(current) ?? "", strings, finish) },
      { label: strings.linkRecord, panel: () => searchPanel(strings.searchRecords, findRecords(records), strings, finish) },
      { label: strings.linkPlace, panel: () => searchPanel(strings.searchPlaces, findPlaces(places), strings, finish) },
    ];
    const first = kinds[current.startsWith(RECORD) ? 1 : current.startsWith("#") ? 2 : 0];
    const body = make("div");
    const apply = make("button", { className: "button primary" }, strings.apply);
    const cancel = make("button", { type: "button", className: "button", onclick: () => finish(null) }, strings.cancel);
    const form = make("form", { noValidate: true });
    const show = (kind) => {
      kind.shown ??= kind.panel();
      body.replaceChildren(kind.shown.element);
      form.onsubmit = (event) => {
        event.preventDefault();
        event.stopPropagation();
        kind.shown.submit();
      };
    };
    const tabs = kinds.map((kind) => {
      const radio = make("input", { type: "radio", name: "kind", checked: kind === first, onchange: () => show(kind) });
      // Arrow keys move on among the kinds, so only a pointer takes the focus to the panel.
      const onpointerup = () => setTimeout(() => body.querySelector("input").focus());
      return make("label", { onpointerup }, radio, kind.label);
    });
    const kindField = make("fieldset", {}, make("legend", {}, strings.linkKind), make("div", {}, ...tabs));
    form.append(kindField, body, make("footer", {}, cancel, apply));
    const dialog = make("dialog", { className: "richtext-dialog", ariaLabel: strings.link, onclose: () => finish(null) }, form);
    show(first);
    document.body.append(dialog);
    dialog.showModal();
    body.querySelector("input").focus();
  });
}

function field(label, input, id, ...below) {
  const status = make("p", { id: `${id}-status`, role: "status" });
  Object.assign(input, { id, autocomplete: "off", spellcheck: false }).setAttribute("aria-describedby", status.id);
  return [make("div", {}, make("label", { htmlFor: id }, label), input, ...below, status), status];
}

function addressPanel(value, strings, finish) {
  const input = make("input", { type: "text", inputMode: "url", value });
  const [element, status] = field(strings.address, input, "richtext-address");
  const submit = () => {
    const typed = input.value.trim();
    const address = typedAddress(typed);
    if (address) return finish({ label: typed, href: () => address });
    input.ariaInvalid = "true";
    status.textContent = strings.badAddress;
    input.focus();
  };
  return { element, submit };
}

const findRecords = (records) => async (words) => {
  const { results, more } = await records.search(words);
  return { more, choices: results.map(({ value, label, detail }) => ({ label, detail, href: () => RECORD + value })) };
};

function findPlaces(places) {
  return async (words) => {
    const lines = places.lines().filter(({ text }) => text && text.toLowerCase().includes(words.toLowerCase()));
    const choices = lines.slice(0, MAX_PLACES).map((line) => ({
      label: line.text.length > 80 ? `${[...line.text].slice(0, 70).join("")}…` : line.text,
      isHeading: line.block.name.startsWith("heading"),
      href: () => `#${places.idOf(line)}`,
    }));
    return { more: lines.length > MAX_PLACES, choices };
  };
}

function searchPanel(label, find, strings, finish) {
  const list = make("ul", { id: "richtext-choices", role: "listbox", ariaLabel: label, tabIndex: -1 });
  const input = make("input", { type: "text", role: "combobox", ariaExpanded: "true", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  const [element, status] = field(label, input, "richtext-search", list);
  let [choices, active, timer, latest] = [[], 0, null, null];

  const activate = (index) => {
    active = index;
    [...list.children].forEach((option, at) => (option.ariaSelected = String(at === index)));
    input.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
    list.children[index]?.scrollIntoView({ block: "nearest" });
  };
  const option = (choice, index) => {
    const properties = { id: `richtext-choice-${index}`, role: "option", onclick: () => finish(choice) };
    return make("li", properties, make(choice.isHeading ? "strong" : "span", {}, choice.label), make("small", {}, choice.detail ?? ""));
  };
  const search = () => {
    clearTimeout(timer);
    timer = null;
    const request = find(input.value.trim())
      .then(({ choices, more }) => [choices, more ? strings.moreResults : choices.length ? "" : strings.noResults])
      .catch(() => [[], strings.searchFailed])
      .then((answer) => {
        if (request !== latest) return;
        [choices, status.textContent] = answer;
        list.replaceChildren(...choices.map(option));
        activate(0);
      });
    latest = request;
  };
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(search, PAUSE_MS);
  };
  input.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !choices.length) return;
    event.preventDefault();
    activate((active + step + choices.length) % choices.length);
  };
  // Enter must not pick from the answer to what was typed before.
  const submit = async () => {
    if (timer || !choices.length) search();
    await latest;
    if (choices[active]) finish(choices[active]);
  };
  search();
  return { element, submit };
}
