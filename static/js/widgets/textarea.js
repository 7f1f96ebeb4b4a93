// Switches hard wrapping on once a stored text is edited.
export default function mount(textarea) {
  textarea.addEventListener("input", () => (textarea.wrap = "hard"), { once: true });
}
