// Tells a screen reader of a change that it would not notice.
export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

export function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}
