// Ties a range input to the box that holds the number. The range only counts steps; the numbers are
// whole units of the last decimal place, so no float ever rounds one.
const PLACES = 100;
const ONE = 10n ** BigInt(PLACES);

function units(text) {
  const [, sign, whole, fraction = ""] = text.trim().match(/^([+−-]?)(\d*)(?:[.,](\d*))?$/) ?? [];
  if (!whole && !fraction) return null;
  return BigInt(whole + fraction.padEnd(PLACES, "0").slice(0, PLACES)) * (sign && sign !== "+" ? -1n : 1n);
}

function spelt(number) {
  const digits = (number < 0n ? -number : number).toString().padStart(PLACES + 1, "0");
  return `${number < 0n ? "-" : ""}${digits.slice(0, -PLACES)}.${digits.slice(-PLACES)}`.replace(/\.?0*$/, "");
}

const floor = (number) => number - (((number % ONE) + ONE) % ONE);

// A step is a power of ten, and there are 100 to 1,000 of them, or fewer whole ones.
function scale({ min, max, whole }) {
  const integers = whole !== undefined;
  const [low, high] = integers ? [-floor(-units(min)), floor(units(max))] : [units(min), units(max)];
  const span = high > low ? high - low : 0n;
  const step = 10n ** BigInt(Math.max(span.toString().length - 3, integers ? PLACES : 0));
  return { low, high, step, steps: (span + step - 1n) / step };
}

export default function mount(element) {
  const [box, range] = element.querySelectorAll("input");
  const { low, high, step, steps } = scale(element.dataset);

  function follow() {
    const number = units(box.value);
    const within = number === null || number < low ? low : number;
    range.value = within >= high ? steps : (within - low + step / 2n) / step;
    range.ariaValueText = box.value.trim() || box.placeholder;
    element.classList.toggle("unset", !box.value.trim());
  }

  function write(text) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function slide() {
    const number = low + BigInt(range.value) * step;
    write(spelt(number > high ? high : number));
  }

  range.max = steps;
  follow();
  box.addEventListener("input", follow);
  range.addEventListener("input", slide);
  // An empty slider rests at its minimum, so choosing that moves nothing and fires no input.
  range.addEventListener("click", () => box.value.trim() || slide());
  range.addEventListener("keydown", (event) => {
    if (event.key === "Delete" || event.key === "Backspace") write("");
    if (box.value.trim() || !/^(Arrow|Home$|PageDown$)/.test(event.key)) return;
    event.preventDefault();
    slide();
  });
  element.querySelector(".clear").addEventListener("click", () => {
    write("");
    box.focus();
  });
}
