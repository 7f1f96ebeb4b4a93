// Gives a moment the offset that the browser's time zone has on that day, until someone types another.
const MINUTE_MS = 60_000;
const MAX_OFFSET = 14 * 60;
const WHOLE = /^\s*(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|UTC|[+-][\d:]+)?\s*$/i;

const two = (number) => String(number).padStart(2, "0");
const minutesAhead = (moment) => -Math.round(moment.getTimezoneOffset());

function offsetAt(moment) {
  const minutes = minutesAhead(moment);
  return `${minutes < 0 ? "-" : "+"}${two(Math.floor(Math.abs(minutes) / 60))}:${two(Math.abs(minutes) % 60)}`;
}

// Day, time and offset in the browser's zone, or null where the server would not take them.
function localParts(moment) {
  const minutes = minutesAhead(moment);
  const [day, time] = new Date(moment.getTime() + minutes * MINUTE_MS).toISOString().split("T");
  return /^(?!0000)\d{4}-/.test(day) && Math.abs(minutes) <= MAX_OFFSET ? [day, time.slice(0, 8), offsetAt(moment)] : null;
}

export default function mount(element) {
  const boxes = element.querySelectorAll("input[name]");
  const [day, time, offset] = boxes;
  const calendar = element.querySelector("[type=date]");
  const isEmpty = () => !day.value.trim() && !time.value.trim();
  let following;

  function ownOffset() {
    const [, year, month, date] = day.value.match(/^\s*(\d{4})-(\d\d?)-(\d\d?)\s*$/) ?? [];
    const [, hour = 12, minute = 0] = time.value.match(/^\s*(\d\d?):(\d\d?)/) ?? [];
    const moment = new Date(`${year}-${two(month)}-${two(date)}T${two(hour)}:${two(minute)}`);
    return offsetAt(Number.isNaN(moment.getTime()) ? new Date() : moment);
  }

  function describe() {
    offset.placeholder = ownOffset();
    element.classList.toggle("unset", isEmpty() && !offset.value);
  }

  function fill(parts) {
    boxes.forEach((box, index) => (box.value = parts[index] ?? ""));
    following = !offset.value || offset.value === ownOffset();
    if (!offset.value && !isEmpty()) offset.value = ownOffset();
    describe();
  }

  function write(parts) {
    fill(parts);
    element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function edited() {
    if (following) offset.value = isEmpty() ? "" : ownOffset();
    describe();
  }

  // A whole time stamp may be pasted into the first box.
  const pasted = () => day.value.match(WHOLE)?.slice(1);

  function initial() {
    const typed = [...boxes].map((box) => box.value);
    if (!("stored" in element.dataset) || [...boxes].some((box) => box.value !== box.defaultValue)) return pasted() ?? typed;
    // The same moment in another zone is the same value. A Date would cut the fraction, so it stays text.
    const local = localParts(new Date(`${day.value}T${time.value.slice(0, 8)}Z`));
    return local ? [local[0], local[1] + time.value.slice(8), local[2]] : typed;
  }

  fill(initial());
  day.addEventListener("input", (event) => (event.inputType === "insertFromPaste" && pasted() ? fill(pasted()) : edited()));
  day.addEventListener("change", () => pasted() && fill(pasted()));
  time.addEventListener("input", edited);
  offset.addEventListener("input", () => {
    following = !offset.value;
    describe();
  });
  calendar.addEventListener("change", () => {
    day.value = calendar.value;
    edited();
    time.focus();
  });
  element.querySelector("[aria-haspopup]").addEventListener("click", () => {
    calendar.value = day.value.trim();
    calendar.showPicker();
  });
  element.querySelector(".now").addEventListener("click", () => write(localParts(new Date())));
  element.querySelector(".clear").addEventListener("click", () => {
    write([]);
    day.focus();
  });
}
