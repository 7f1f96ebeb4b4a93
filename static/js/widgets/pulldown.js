// Shows the chosen term's path and definition, which a closed menu hides.
export default function mount(select) {
  const show = () => (select.nextElementSibling.textContent = select.selectedOptions[0]?.title ?? "");
  select.addEventListener("change", show);
  show();
}
