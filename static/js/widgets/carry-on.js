// Sends the form of a job that takes several requests. The pause leaves time to stop, and lets others write.
const PAUSE_MS = 700;

export default function mount(form) {
  const timer = setTimeout(() => form.requestSubmit(), PAUSE_MS);
  form.addEventListener("click", ({ target }) => target.closest("a, button") && clearTimeout(timer));
}
