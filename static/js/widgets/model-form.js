// A form of the model editor: sent once, only while the login lasts, and not left with unsaved input.
import { ask, csrfToken } from "../requests.js";

export default function mount(form) {
  const settle = () => delete form.dataset.unsaved;
  let stage = "open";

  form.addEventListener("input", () => (form.dataset.unsaved = ""));
  form.querySelector("[data-cancels]").addEventListener("click", settle);
  // Without a login or a server, the answer to the form would be a page that has lost its input.
  form.addEventListener("submit", async (event) => {
    if (stage === "cleared") return void (stage = "sent");
    event.preventDefault();
    if (stage !== "open") return;
    stage = "asking";
    stage = (await ask(form.querySelector("[data-probe]").dataset.probe, {})) ? "cleared" : "open";
    if (stage === "open") return;
    form.elements.csrfmiddlewaretoken.value = csrfToken() ?? form.elements.csrfmiddlewaretoken.value;
    settle();
    form.requestSubmit(event.submitter);
  });
  addEventListener("pageshow", () => (stage = "open"));
  addEventListener("beforeunload", (event) => "unsaved" in form.dataset && event.preventDefault());
  document.addEventListener("keydown", (event) => {
    if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    form.requestSubmit();
  });
}
