// Sends a form's input to the server as it is typed. The page's address leads back to it.
const PAUSE = 1000;
const AT_MOST = 8000;
const RETRY = 5000;

export function autosave(form, signal) {
  let timer;
  let waitingSince = null;
  let sending = false;

  const body = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));

  function leadBack() {
    const query = `?resume=${form.dataset.key}`;
    if (location.search !== query) history.replaceState(history.state, "", form.getAttribute("action") + query);
  }

  function schedule(delay = PAUSE) {
    if (form.inert) return;
    leadBack();
    delete form.dataset.kept;
    waitingSince ??= Date.now();
    clearTimeout(timer);
    timer = setTimeout(send, Math.min(delay, Math.max(waitingSince + AT_MOST - Date.now(), 0)));
  }

  // One request at a time, so that older input never arrives after newer.
  async function send() {
    if (sending || signal.aborted || form.inert) return;
    sending = true;
    waitingSince = null;
    const response = await fetch(form.dataset.autosave, { method: "POST", body: body() }).catch(() => null);
    const renewal = response?.status === 409 && (await response.json());
    sending = false;
    if (signal.aborted || form.inert) return;
    // Another tab has saved or discarded the input that this one resumed, so this one goes on by itself.
    if (renewal) {
      form.elements.ticket.value = renewal.ticket;
      form.dataset.key = renewal.key;
      return schedule(0);
    }
    if (waitingSince !== null) schedule();
    else if (response?.ok) form.dataset.kept = "";
    else if (!response || response.status >= 500) schedule(RETRY);
  }

  // The last chance before the page goes. Browsers take about 64 KB this way.
  function sendAtOnce() {
    if (waitingSince !== null && !form.inert) navigator.sendBeacon(form.dataset.autosave, body());
  }

  form.addEventListener("input", () => schedule(), { signal });
  addEventListener("beforeunload", sendAtOnce, { signal });
  document.addEventListener("visibilitychange", () => document.hidden && sendAtOnce(), { signal });
  // The server has kept the input of a form that it refused or brought back.
  if ("unsaved" in form.dataset) {
    form.dataset.kept = "";
    leadBack();
  }
}
