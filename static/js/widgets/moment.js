// Shows a stored moment in the reader's time zone, to the last digit. Its title keeps UTC.
const format = new Intl.DateTimeFormat(navigator.language, {
  year: "numeric",
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
  second: "2-digit",
  timeZoneName: "short",
});

export default function mount(time) {
  const [, seconds, fraction] = time.dateTime.match(/^([^.]+)(.*)Z$/);
  const parts = format.formatToParts(new Date(`${seconds}Z`));
  time.textContent = parts.map(({ type, value }) => (type === "second" ? value + fraction : value)).join("");
}
