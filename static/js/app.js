// The script of every page. All else is loaded where it is used.
import { watchDefinitions } from "./definitions.js";
import { watchModules } from "./modules.js";
import { watchRequests } from "./requests.js";
import { showLocalTimes } from "./times.js";

watchDefinitions();
watchModules();
watchRequests();
showLocalTimes();
document.addEventListener("htmx:afterSwap", showLocalTimes);

document.addEventListener("keydown", (event) => {
  const typing = event.target.closest?.("input, textarea, select, [contenteditable]");
  const search = document.getElementById("search");
  if (event.key !== "/" || typing || event.ctrlKey || event.metaKey || !search) return;
  event.preventDefault();
  search.focus();
});
