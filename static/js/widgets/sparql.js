// The SPARQL page: runs the query without leaving the editor, and keeps it in the address.
import { report } from "../requests.js";
import { createEditor } from "../sparql/editor.js";

// Proxies commonly refuse a request line of 8 KB.
const LONGEST_ADDRESS = 7000;
// In pixels: room for an error, or for the first rows.
const GLIMPSE = 240;

export default function mount(page) {
  const form = page.querySelector("form.query");
  const textarea = form.elements.query;
  const answer = page.querySelector("#answer");
  const editor = createEditor(textarea, () => form.requestSubmit());
  const first = textarea.value;
  let running;

  async function show(query) {
    running?.abort();
    const { signal } = (running = new AbortController());
    const headers = { "X-Part": "results", Accept: "application/json" };
    if ("signedIn" in page.dataset) headers["X-Signed-In"] = "1";
    page.ariaBusy = "true";
    try {
      const response = await fetch(form.action, { method: "POST", body: new URLSearchParams({ query }), headers, signal });
      const html = await response.text();
      const answered = html.trimStart().startsWith('<div class="answer">');
      report(answered ? null : response.status);
      answer.innerHTML = answered ? html : "";
    } catch {
      if (signal.aborted) return;
      report(0);
      answer.replaceChildren();
    }
    page.ariaBusy = "false";
  }

  // On a narrow screen the examples stand between the editor and the answer.
  function reveal() {
    const below = answer.getBoundingClientRect().top - innerHeight;
    if (answer.hasChildNodes() && below > -GLIMPSE / 4) scrollBy(0, below + GLIMPSE);
  }

  async function run() {
    const query = textarea.value;
    const address = `${form.action}?${new URLSearchParams({ query })}`;
    if (history.state?.query !== query) history.pushState({ query }, "", address.length > LONGEST_ADDRESS ? form.action : address);
    await show(query);
    reveal();
  }

  function restore() {
    const query = history.state?.query ?? new URLSearchParams(location.search).get("query") ?? "";
    editor.replace(query || first);
    show(query);
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run();
  });
  page.querySelector(".examples").addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    editor.replace(new URL(link.href).searchParams.get("query"));
    run();
  });
  // A jump to an anchor is no step between queries.
  addEventListener("popstate", () => location.hash || restore());
  // After a reload, a query that was too long for the address is still in the history.
  if (history.state?.query && !location.search) restore();
}
