// Ties a palette and the browser's colour picker to the box that holds the code.
// The picker reports only a change, so while there is no colour it rests on one that nobody asks for.
const RESTING = "#808182";

function codeOf(text) {
  const [, long, short] = text.trim().toLowerCase().match(/^(?:#?([0-9a-f]{6})|#([0-9a-f]{3}))$/) ?? [];
  return long || short ? `#${long ?? short.replace(/./g, "$&$&")}` : "";
}

export default function mount(element) {
  const [box, mixer] = element.querySelectorAll("input");
  const palette = element.querySelector(".palette");
  const swatches = [...palette.querySelectorAll("button")];

  function follow() {
    const code = codeOf(box.value);
    const stop = swatches.find((swatch) => swatch.value === code) ?? swatches[0];
    for (const swatch of swatches) {
      swatch.ariaChecked = swatch.value === code;
      swatch.tabIndex = swatch === stop ? 0 : -1;
    }
    mixer.value = code || RESTING;
    mixer.parentElement.style.background = code;
    mixer.parentElement.classList.toggle("filled", Boolean(code));
    element.classList.toggle("unset", !box.value.trim());
  }

  function write(text) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  follow();
  box.addEventListener("input", follow);
  mixer.addEventListener("input", () => write(mixer.value));
  palette.addEventListener("click", (event) => event.target.matches("button") && write(event.target.value));
  palette.addEventListener("keydown", (event) => {
    const row = palette.children.length > 1 ? event.target.parentElement.children.length : 1;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = swatches.at((swatches.indexOf(event.target) + step) % swatches.length);
    write(next.value);
    next.focus();
  });
  element.querySelector(".clear").addEventListener("click", () => {
    write("");
    box.focus();
  });
}
