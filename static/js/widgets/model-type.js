// Shows the ranges, widgets and attributes that suit the chosen type. What is hidden keeps its input.
export default function mount(element) {
  const select = element.querySelector("[name=type]");
  const radios = [...element.querySelectorAll("[name=widget]")];
  const chosenFor = new Map();

  function update({ target } = {}) {
    const fitting = select.selectedOptions[0].dataset.widgets.split(" ");
    if (target === select) radios.find(({ value }) => value === (chosenFor.get(select.value) ?? fitting[0])).checked = true;
    const widget = radios.find((radio) => radio.checked).value;
    chosenFor.set(select.value, widget);
    for (const radio of radios) radio.parentElement.hidden = !fitting.includes(radio.value);
    element.querySelector(".widget-choices").hidden = fitting.length < 2;
    for (const part of element.querySelectorAll("[data-for-widget]")) part.hidden = part.dataset.forWidget !== widget;
    for (const part of select.form.querySelectorAll("[data-for-type]")) part.hidden = !select.value.split("+").includes(part.dataset.forType);
  }

  element.addEventListener("input", update);
  update();
}
