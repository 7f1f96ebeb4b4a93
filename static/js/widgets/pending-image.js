// Loads the page again once the copy of its image is made, or has failed.
const LONGEST_PAUSE_MS = 10_000;

export default function mount(element) {
  let timer;
  async function look(pause) {
    const response = await fetch(element.dataset.url, { method: "HEAD" }).catch(() => null);
    if (!element.isConnected) return;
    if (response && response.status < 500 && !response.headers.has("Retry-After")) location.reload();
    else timer = setTimeout(look, pause, Math.min(pause * 1.3, LONGEST_PAUSE_MS));
  }
  timer = setTimeout(look, 500, 700);
  return () => clearTimeout(timer);
}
