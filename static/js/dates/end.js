// One end of a date in the picker: its precision, year, month and day. The server says what a month is like.
import { icon } from "../icon.js";
import { button, make, menu } from "./elements.js";

const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const MAX_YEAR = 9999;

// There is no year 0.
const yearAfter = (year, step) => year + step || step;

// `picker` gives the `calendar()` and the `months(year)`. It runs each `change` in turn and then draws.
export function dateEnd(name, strings, picker) {
  const precisions = Object.entries(strings.precisions).map(([value, label]) =>
    make("label", {}, make("input", { type: "radio", name: `precision-${name}`, value }), label),
  );
  const month = menu(strings.precisions.MONTH, {});
  const year = make("input", { type: "text", inputMode: "numeric", size: 4, ariaLabel: strings.precisions.YEAR });
  const era = menu(strings.era, strings.eras);
  const earlier = button({ className: "button quiet", title: strings.earlier }, icon("chevron-left"));
  const later = button({ className: "button quiet", title: strings.later }, icon("chevron-right"));
  const weekdays = strings.weekdays.map(([short, abbr]) => make("th", { scope: "col", abbr }, short));
  const days = make("tbody");
  const grid = make("table", { role: "grid" }, make("thead", {}, make("tr", {}, ...weekdays)), days);
  const precision = make("div", { className: "segments", role: "radiogroup", ariaLabel: strings.precision }, ...precisions);
  const bar = make("div", { className: "date-bar" }, earlier, month, year, era, later);
  const element = make("fieldset", {}, make("legend", {}, strings[name]), precision, bar, grid);
  let date;
  let drawn;

  const lengthOf = async (moment) => (await picker.months(moment.year)).months?.[moment.month - 1].length;

  // `moment` some months on, or null beyond the calendar's years.
  function monthsOn(moment, step) {
    const index = moment.month - 1 + step;
    const turn = Math.floor(index / 12);
    const next = { ...moment, year: turn ? yearAfter(moment.year, turn) : moment.year, month: index - 12 * turn + 1 };
    return Math.abs(next.year) > MAX_YEAR || (next.year < 1 && picker.calendar() === "ISLAMIC") ? null : next;
  }

  async function daysOn(step) {
    const [day, length] = [date.day + step, await lengthOf(date)];
    if (day >= 1 && day <= length) return { ...date, day };
    const next = length && monthsOn(date, Math.sign(step));
    return next && { ...next, day: day < 1 ? day + (await lengthOf(next)) : day - length };
  }

  function move(to) {
    picker.change(async () => {
      date = (date.year && (await to())) || date;
      if (date.year) year.value = Math.abs(date.year);
    });
  }

  function set(parts) {
    picker.change(() => Object.assign(date, parts));
  }

  function readYear() {
    const figures = year.value.trim();
    set({ year: /^\d{1,6}$/.test(figures) ? Number(figures) * (era.value === "BCE" ? -1 : 1) : NaN });
  }

  function drawDays({ length, weekday }) {
    const cell = (day) => make("td", {}, day >= 1 && day <= length ? button({ value: day }, String(day)) : "");
    const week = (row) => make("tr", {}, ...weekdays.map((_, column) => cell(7 * row + column - weekday + 1)));
    // Always six weeks, so that nothing jumps from month to month.
    if (drawn !== `${length} ${weekday}`) days.replaceChildren(...[0, 1, 2, 3, 4, 5].map(week));
    drawn = `${length} ${weekday}`;
    for (const day of days.querySelectorAll("button")) {
      const chosen = Number(day.value) === date.day;
      day.tabIndex = chosen ? 0 : -1;
      day.parentElement.ariaSelected = chosen;
    }
  }

  // Resolves to what is wrong with the year, if anything is.
  async function draw() {
    const { months, error } = Number.isNaN(date.year) ? { error: strings.noYear } : await picker.months(date.year);
    const inGrid = grid.contains(document.activeElement);
    for (const { control } of precisions) control.checked = control.value === date.precision;
    era.hidden = picker.calendar() === "ISLAMIC";
    month.hidden = date.precision === "YEAR";
    grid.hidden = date.precision !== "DAY";
    grid.inert = !months;
    year.ariaInvalid = Boolean(error);
    if (date.year) era.value = date.year < 0 ? "BCE" : "CE";
    if (!months) return error;
    if (month.options[0]?.text !== months[0].name) month.replaceChildren(...months.map((each, index) => new Option(each.name, index + 1)));
    month.value = date.month;
    date.day = Math.min(date.day, months[date.month - 1].length);
    grid.ariaLabel = `${months[date.month - 1].name} ${Math.abs(date.year)}`;
    drawDays(months[date.month - 1]);
    if (inGrid) focus();
  }

  function focus() {
    (grid.hidden || grid.inert ? year : days.querySelector("[tabindex='0']")).focus();
  }

  const page = (step) => move(() => monthsOn(date, date.precision === "YEAR" ? 12 * step : step));
  earlier.addEventListener("click", () => page(-1));
  later.addEventListener("click", () => page(1));
  precision.addEventListener("change", (event) => set({ precision: event.target.value }));
  month.addEventListener("change", () => set({ month: Number(month.value) }));
  year.addEventListener("input", readYear);
  era.addEventListener("change", readYear);
  days.addEventListener("click", (event) => {
    if (!event.target.matches("button")) return;
    set({ day: Number(event.target.value) });
    picker.chosen();
  });
  days.addEventListener("keydown", (event) => {
    const turn = { PageUp: -1, PageDown: 1 }[event.key];
    if (ARROWS[event.key]) move(() => daysOn(ARROWS[event.key]));
    else if (turn) move(() => monthsOn(date, event.shiftKey ? 12 * turn : turn));
    else if (event.key === "Home" || event.key === "End") set({ day: event.key === "Home" ? 1 : 31 });
    // A click would take the day that has the focus, which may lag behind the keys.
    else if (event.key === "Enter") picker.use();
    else return;
    event.preventDefault();
  });

  return {
    element,
    draw,
    focus,
    get date() {
      return date;
    },
    set date(given) {
      date = { ...given };
      year.value = Math.abs(date.year) || "";
    },
    // Knora's spelling, which has only one reading.
    get spelt() {
      const parts = [Math.abs(date.year), date.month, date.day].slice(0, { YEAR: 1, MONTH: 2, DAY: 3 }[date.precision]);
      return parts.join("-") + (date.year < 0 ? " BCE" : "");
    },
  };
}
