// The picker's building blocks.
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (properties, ...children) => make("button", { type: "button", ...properties }, ...children);

// `options` maps each value to its label.
export function menu(ariaLabel, options) {
  return make("select", { ariaLabel }, ...Object.entries(options).map(([value, label]) => new Option(label, value)));
}
