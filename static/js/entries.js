// Adds, removes and reorders the values of a field.
import { announce, fill } from "./announce.js";
import { fetchHtml } from "./requests.js";

const INPUTS = ":is(.control, .bare, .clash) :is([contenteditable=true], input:not([type=hidden]), textarea, select, button), .add";

export function focusFirstInput(place) {
  const inputs = [...place.querySelectorAll(INPUTS)].filter((input) => input.checkVisibility());
  const editable = inputs.find((input) => input.isContentEditable);
  const first = editable ?? inputs.find((input) => input.tagName !== "BUTTON") ?? inputs[0];
  (first?.type === "radio" ? (inputs.find((input) => input.name === first.name && input.checked) ?? first) : first)?.focus();
}

// A field's own parts, not those of the records that are embedded in it.
const own = (field, selector) => [...field.querySelectorAll(selector)].filter((part) => part.closest(".field") === field);
const liveEntries = (field) => own(field, ".entry:not(.is-removed)");

function changed(field) {
  const full = liveEntries(field).length >= Number(field.dataset.max ?? Infinity);
  for (const button of own(field, "[data-action=add], [data-action=restore]")) button.disabled = full;
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function isEmpty(entry) {
  const inputs = entry.querySelectorAll(".control :is(input, textarea, select)[name]:not(fieldset > *, .field > *)");
  return [...inputs].every((input) => !input.value.trim() || (input.matches("[type=radio], [type=checkbox]") && !input.checked));
}

function blankFromServer(field, range) {
  const { property, prefix, class: holder } = field.dataset;
  return fetchHtml(field.closest("form").dataset.entry, { property, prefix, class: holder, range });
}

async function add(button, field) {
  const key = `n${Math.random().toString(36).slice(2, 12)}`;
  const { range } = button.dataset;
  const html = range ? await blankFromServer(field, range) : button.nextElementSibling.innerHTML.replaceAll("__key__", key);
  if (!html || button.disabled) return;
  const entries = field.querySelector(".entries");
  entries.insertAdjacentHTML("beforeend", html);
  focusFirstInput(entries.lastElementChild);
  enableDragging(entries.lastElementChild);
  changed(field);
}

// The entry gives way to one of the chosen kind. The focus stays on the menu, whose arrow keys may still be at work.
async function chooseRange(select, field, entry) {
  const range = select.value;
  const html = range && (await blankFromServer(field, range));
  if (!html || range !== select.value || !entry.isConnected) return;
  const hadFocus = document.activeElement === select;
  entry.insertAdjacentHTML("afterend", html);
  const successor = entry.nextElementSibling;
  select.value = select.querySelector("[selected]")?.value ?? "";
  if (isEmpty(entry)) entry.remove();
  else setRemoved(entry, true);
  if (hadFocus) successor.querySelector("select").focus();
  enableDragging(successor);
  changed(field);
}

// A value stays in the page, switched off, until the form is saved, so that removing it can be undone.
function setRemoved(entry, removed) {
  entry.classList.toggle("is-removed", removed);
  entry.querySelector("fieldset").disabled = removed;
}

function remove(button, field, entry) {
  if (isEmpty(entry)) entry.remove();
  else setRemoved(entry, true);
  changed(field);
  (entry.isConnected ? entry.querySelector(":scope > .removed button") : own(field, "[data-action=add]")[0]).focus();
}

function restore(button, field, entry) {
  setRemoved(entry, false);
  changed(field);
  focusFirstInput(entry);
}

// The neighbour is the one that moves, so the entry keeps the focus.
function move(field, entry, step) {
  const entries = liveEntries(field);
  const position = entries.indexOf(entry) + step;
  if (!entries[position]) return;
  entry[step < 0 ? "after" : "before"](entries[position]);
  changed(field);
  announce(fill(field.closest("form").dataset.moved, { position: position + 1, count: entries.length }));
}

function toggleDetails(button, field, entry) {
  const details = own(field, ".details").find((each) => entry.contains(each));
  details.hidden = !details.hidden;
  button.setAttribute("aria-expanded", !details.hidden);
  if (!details.hidden) details.querySelector("textarea").focus();
}

const ACTIONS = {
  add,
  remove,
  restore,
  details: toggleDetails,
  up: (button, field, entry) => move(field, entry, -1),
  down: (button, field, entry) => move(field, entry, 1),
};

// A value's tools are one stop for the Tab key; the arrow keys go from tool to tool.
function moveAmongTools(event) {
  const tools = event.target.closest(".tools");
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!tools || !step) return;
  const buttons = [...tools.children].filter((button) => button.checkVisibility());
  buttons.at((buttons.indexOf(event.target) + step) % buttons.length).focus();
}

export async function enableDragging(place) {
  const lists = place.querySelectorAll(".repeatable > * > .entries");
  if (!lists.length) return;
  const { default: Sortable } = await import("sortablejs");
  for (const list of lists) {
    Sortable.create(list, { handle: ".grip", animation: 120, onUpdate: () => changed(list.closest(".field")) });
  }
}

export function manageEntries(form) {
  form.addEventListener("click", (event) => {
    const button = event.target.closest("button[data-action]");
    ACTIONS[button?.dataset.action]?.(button, button.closest(".field"), button.closest(".entry"));
  });
  form.addEventListener("change", ({ target }) => {
    if (target.matches("select.range")) chooseRange(target, target.closest(".field"), target.closest(".entry"));
  });
  form.addEventListener("keydown", moveAmongTools);
  enableDragging(form);
}
