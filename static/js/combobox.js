// A text input with a list of options from the server, after the ARIA combobox pattern.
// What was typed always stays in the input, and a long hierarchy opens level by level.
import { announce } from "./announce.js";
import { icon } from "./icon.js";
import { asker } from "./requests.js";

function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text, dir: "auto" });
}

export function combobox(input, { url, nothing, back, open, pause }, { query, choose }) {
  const list = document.getElementById(input.getAttribute("aria-controls"));
  const ask = asker(url);
  let options = [];
  let trail = [];
  let active = -1;
  let more = false;
  let widened = false;
  let loading = Promise.resolve();
  let asked = 0;

  function item(option, index) {
    const element = Object.assign(document.createElement("li"), { id: `${list.id}-${index}`, role: "option" });
    element.style.setProperty("--depth", option.depth ?? 0);
    if (option.back) element.append(icon("chevron-left"));
    if (option.action) element.append(option.widens ? icon("building-2") : icon("plus"));
    element.classList.toggle("action", Boolean(option.action));
    element.append(span("label", option.label));
    if (option.kind) element.append(span("kind", option.kind));
    if (option.opens) {
      const opener = Object.assign(span("opener", ""), { title: open });
      opener.append(icon("chevron-right"));
      element.append(opener);
    }
    if (option.description) element.append(span("description", option.description));
    return element;
  }

  function show(shown) {
    list.hidden = !shown;
    input.ariaExpanded = shown;
    if (!shown) activate(-1);
  }

  function activate(index) {
    list.children[active]?.removeAttribute("aria-selected");
    active = options[index] ? index : -1;
    input.removeAttribute("aria-activedescendant");
    if (active < 0) return;
    list.children[active].ariaSelected = true;
    list.children[active].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", list.children[active].id);
  }

  async function fetchOptions(append) {
    const q = query();
    const offset = append ? options.filter((option) => !option.back && !option.action).length : 0;
    more = false;
    // A service that charges for each question is asked only once the typing pauses.
    const turn = ++asked;
    if (pause && q) await new Promise((resolve) => setTimeout(resolve, pause));
    if (turn !== asked) return;
    const answer = await ask({ q, offset, parent: trail.at(-1)?.value ?? "", all: widened ? 1 : "" });
    if (!answer || document.activeElement !== input) return;
    if (!append) {
      activate(-1);
      options = trail.length ? [{ back: true, label: `${back}: ${trail.at(-1).label}` }] : [];
      list.replaceChildren(...options.map(item));
      list.scrollTop = 0;
    }
    while (options.at(-1)?.action) {
      options.pop();
      list.lastElementChild.remove();
    }
    const first = options.length;
    const added = [...answer.results, ...(answer.actions ?? []).map((action) => ({ ...action, action: true }))];
    options.push(...added);
    list.append(...added.map((option, index) => item(option, first + index)));
    more = answer.more;
    if (!options.length) {
      list.append(Object.assign(document.createElement("li"), { className: "nothing", role: "presentation", textContent: nothing }));
      announce(nothing);
    }
    show(true);
    if (!append) list.scrollIntoView({ block: "nearest" });
    // Never an action: Enter after a slip of the finger must not make a record.
    if (!append && (q || trail.length) && answer.results.length) activate(first);
  }

  const load = (append = false) => (loading = fetchOptions(append));

  function goTo(newTrail) {
    trail = newTrail;
    load();
  }

  function take(option) {
    if (option.back) return goTo(trail.slice(0, -1));
    if (option.branch) return goTo([...trail, option]);
    if (option.widens) {
      widened = true;
      return load();
    }
    choose(option);
    show(false);
  }

  // Each handler says whether it used the key.
  const keys = {
    ArrowDown() {
      if (list.hidden) goTo([]);
      else activate(Math.min(active + 1, options.length - 1));
      return true;
    },
    ArrowUp() {
      activate(Math.max(active - 1, 0));
      return !list.hidden;
    },
    ArrowRight: () => options[active]?.opens && (goTo([...trail, options[active]]), true),
    ArrowLeft: () => !list.hidden && trail.length && (goTo(trail.slice(0, -1)), true),
    Escape: () => !list.hidden && (show(false), true),
    Enter() {
      if (list.hidden && !query()) return false;
      // A quick typist is ahead of the answer.
      loading.then(() => options[active] && take(options[active]));
      return true;
    },
  };

  input.addEventListener("keydown", (event) => {
    if (!event.isComposing && keys[event.key]?.()) event.preventDefault();
  });
  input.addEventListener("input", () => goTo([]));
  input.addEventListener("click", () => list.hidden && goTo([]));
  input.addEventListener("blur", () => {
    const exact = list.hidden ? [] : options.filter((option) => !option.branch && option.label.toLowerCase() === query().toLowerCase());
    if (exact.length === 1) choose(exact[0]);
    show(false);
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => {
    const option = options[[...list.children].indexOf(event.target.closest("li"))];
    if (option && event.target.closest(".opener")) goTo([...trail, option]);
    else if (option) take(option);
  });
  list.addEventListener("scroll", () => {
    if (more && list.scrollTop + 2 * list.clientHeight > list.scrollHeight) load(true);
  });
}
