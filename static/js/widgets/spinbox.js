// Steps a number by one. It counts in whole units of the last digit, so no float ever rounds it.
function stepped(text, step) {
  const [, whole, separator = "", fraction = ""] = text.match(/^([+-]?\d+)(?:([.,])(\d+))?$/) ?? [];
  if (!whole) return null;
  const units = BigInt(whole + fraction) + BigInt(step) * 10n ** BigInt(fraction.length);
  const digits = (units < 0n ? -units : units).toString().padStart(fraction.length + 1, "0");
  const point = digits.length - fraction.length;
  return (units < 0n ? "-" : "") + digits.slice(0, point) + separator + digits.slice(point);
}

export default function mount(element) {
  const input = element.querySelector("input");
  const [min, max] = [input.ariaValueMin, input.ariaValueMax];
  const number = (text) => Number(text.replace(",", "."));

  function step(by) {
    let text = input.value.trim() ? stepped(input.value.trim(), by) : String(by);
    if (text === null) return;
    if (min !== null && number(text) < number(min)) text = min;
    if (max !== null && number(text) > number(max)) text = max;
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function describe() {
    input.ariaValueNow = input.value && !Number.isNaN(number(input.value)) ? number(input.value) : null;
  }

  describe();
  input.addEventListener("input", describe);
  input.addEventListener("keydown", (event) => {
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    step(by);
  });
  for (const button of element.querySelectorAll("[data-step]")) {
    button.addEventListener("click", () => step(Number(button.dataset.step)));
  }
}
