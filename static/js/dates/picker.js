// The date picker: a dialog that starts from a text, and writes one back only when it is told to.
import { ask } from "../requests.js";
import { button, make, menu } from "./elements.js";
import { dateEnd } from "./end.js";

const MARGIN = 8;
const years = new Map();

function today() {
  const now = new Date();
  return `GREGORIAN:${now.getFullYear()}-${now.getMonth() + 1}-${now.getDate()}`;
}

// Below the anchor, or as near to that as the window allows.
function place(dialog, anchor) {
  const { left, bottom } = anchor.getBoundingClientRect();
  const within = (wanted, size, room) => `${Math.max(MARGIN, Math.min(wanted, room - size - MARGIN))}px`;
  dialog.style.left = within(left, dialog.offsetWidth, document.documentElement.clientWidth);
  dialog.style.top = within(bottom + MARGIN / 2, dialog.offsetHeight, innerHeight);
}

export async function pickDate({ text, anchor, url, monthsUrl, strings, write, signal }) {
  const typed = text.trim() ? await ask(url, { q: text }) : {};
  const first = typed && !typed.ends ? await ask(url, { q: today() }) : typed;
  if (!first || signal.aborted || document.querySelector(".date-picker")) return;

  let calendar = first.calendar;
  let queue = Promise.resolve();
  let pending = 0;
  let answer;

  async function months(year) {
    const key = `${calendar} ${year}`;
    if (!years.get(key)) years.set(key, await ask(monthsUrl, { calendar, year }));
    return years.get(key) ?? {};
  }

  // Changes wait for the server and so for each other; a quick typist loses no key.
  function change(step) {
    pending += 1;
    dialog.ariaBusy = true;
    queue = queue.then(step).then(() => (pending -= 1) || draw());
  }

  const picker = { months, change, use, calendar: () => calendar, chosen: () => period.checked || use() };
  const ends = ["start", "end"].map((name) => dateEnd(name, strings, picker));
  const calendars = menu(strings.calendar, strings.calendars);
  const period = make("input", { type: "checkbox" });
  const note = make("div", { className: "date-note", ariaLive: "polite" });
  const cancel = button({ className: "button quiet" }, strings.cancel);
  const submit = make("button", { className: "button primary" }, strings.use);
  const form = make(
    "form",
    {},
    make("header", {}, calendars, make("label", { className: "choice" }, period, strings.period)),
    make("div", { className: "date-ends" }, ...ends.map((end) => end.element)),
    note,
    make("footer", {}, cancel, submit),
  );
  const dialog = make("dialog", { className: "date-picker", ariaLabel: strings.title }, form);
  const shown = () => ends.slice(0, period.checked ? 2 : 1);

  async function draw() {
    const errors = await Promise.all(shown().map((end) => end.draw()));
    const error = errors.find(Boolean);
    ends[1].element.hidden = !period.checked;
    answer = error ? null : await ask(url, { q: [calendar, ...shown().map((end) => end.spelt)].join(":") });
    note.innerHTML = answer?.html ?? "";
    if (error) note.append(make("p", { className: "error" }, error));
    dialog.ariaBusy = pending > 0;
    place(dialog, anchor);
  }

  // The same days are kept. Each end is converted alone, since the period may be reversed just now.
  async function convert(wanted) {
    for (const end of shown()) {
      const converted = await ask(url, { q: `${calendar}:${end.spelt}` });
      const { year } = end.date;
      end.date = converted?.ends?.[wanted][0] ?? { ...end.date, year: wanted === "ISLAMIC" ? Math.abs(year) : year };
    }
    calendar = wanted;
  }

  async function use() {
    // This draws again, which also repeats a request that has failed.
    change(() => {});
    while (pending || dialog.ariaBusy === "true") await queue;
    if (!answer?.reading || !dialog.open) return;
    dialog.close();
    write(answer.reading);
  }

  calendars.addEventListener("change", ({ target: { value } }) => change(() => convert(value)));
  period.addEventListener("change", () => change(() => period.checked && (ends[1].date = ends[0].date)));
  cancel.addEventListener("click", () => dialog.close());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    use();
  });
  dialog.addEventListener("mousedown", (event) => event.target === dialog && dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  signal.addEventListener("abort", () => dialog.close());

  ends.forEach((end, index) => (end.date = first.ends[calendar][index]));
  calendars.value = calendar;
  period.checked = ends[0].spelt !== ends[1].spelt;
  document.body.append(dialog);
  await draw();
  if (signal.aborted) return dialog.remove();
  dialog.showModal();
  place(dialog, anchor);
  ends[0].focus();
}
