// Sends a file as soon as it is chosen. The form then holds only the upload's id.
import { announce, fill } from "../announce.js";
import { csrfToken } from "../requests.js";

// Not `fetch`, which tells nothing of an upload's progress.
function post(address, file, onProgress) {
  const url = new URL(address, location.href);
  url.searchParams.set("name", file.name);
  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", ({ loaded, total }) => onProgress(total ? loaded / total : 0));
  request.open("POST", url);
  request.responseType = "json";
  request.setRequestHeader("Accept", "application/json");
  request.setRequestHeader("Content-Type", "application/octet-stream");
  request.setRequestHeader("X-CSRFToken", csrfToken());
  request.send(file);
  return request;
}

function acceptDrops(element, take) {
  const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
  element.addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    element.classList.add("is-target");
  });
  element.addEventListener("dragleave", () => element.classList.remove("is-target"));
  element.addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    element.classList.remove("is-target");
    take([...event.dataTransfer.files]);
  });
}

export default function mount(element) {
  const part = (selector) => element.querySelector(selector);
  const [upload, chooser, form] = [part("[type=hidden]"), part("[type=file]"), element.closest("form")];
  const words = element.dataset;
  let [request, lastFile, heldSave] = [null, null, null];

  // The button that was pressed is hidden by the change, so the focus goes to the one that replaces it.
  function show() {
    const hadFocus = element.contains(document.activeElement) && document.activeElement.matches("button");
    element.dataset.state = request ? "busy" : upload.value ? "file" : "empty";
    part(".upload-waiting").hidden = !heldSave;
    if (hadFocus) [...element.querySelectorAll("button")].find((button) => button.checkVisibility()).focus();
  }

  function complain(message, mayRetry = false) {
    part(".upload-fault").hidden = !message;
    part(".upload-fault span").textContent = message;
    part("[data-do=retry]").hidden = !mayRetry;
  }

  function hold(id, card) {
    upload.value = id;
    for (const old of element.querySelectorAll(".upload-file > :not(.row)")) old.remove();
    part(".upload-file").insertAdjacentHTML("afterbegin", card);
    // What the last save said of this field is out of date now.
    const field = element.closest(".field-body");
    field.classList.remove("invalid");
    for (const error of field.querySelectorAll("p.error")) error.remove();
    upload.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function progress(share) {
    part("progress").value = share;
    part(".upload-status").textContent =
      share < 1 ? share.toLocaleString(document.documentElement.lang, { style: "percent" }) : words.checking;
  }

  function finish({ status, response }) {
    const save = heldSave;
    request = heldSave = null;
    document.getElementById("signed-out").hidden = status !== 401;
    if (status === 201) hold(response.id, response.card);
    else complain(response?.error ?? (status === 413 ? words.tooLarge : words.failed), !response?.error);
    show();
    if (status !== 201) return save && part(".upload-fault").scrollIntoView({ block: "center" });
    announce(fill(words.done, { name: lastFile.name }));
    save?.();
  }

  function send(file) {
    if (file.size > Number(words.limit)) return complain(`${file.name}: ${words.tooLarge}`);
    request?.abort();
    lastFile = file;
    request = post(words.url, file, progress);
    for (const type of ["load", "error"]) request.addEventListener(type, ({ target }) => finish(target));
    part(".upload-progress strong").textContent = file.name;
    progress(0);
    show();
    complain("");
    form.dataset.unsaved = "";
  }

  const actions = {
    choose: () => chooser.click(),
    retry: () => send(lastFile),
    remove: () => hold("", ""),
    cancel() {
      request?.abort();
      request = heldSave = null;
    },
  };
  element.addEventListener("click", ({ target }) => {
    const action = target.closest("[data-do]")?.dataset.do ?? (target.closest(".upload-zone") && "choose");
    if (!action) return;
    actions[action]();
    show();
  });
  chooser.addEventListener("change", () => {
    if (chooser.files.length) send(chooser.files[0]);
    chooser.value = "";
  });
  acceptDrops(element, (files) => (files.length === 1 ? send(files[0]) : complain(words.oneFile)));

  const listeners = new AbortController();
  function waitForUpload(event) {
    if (!request || event.target !== form) return;
    event.preventDefault();
    event.stopPropagation();
    // htmx learns which button was meant from its click.
    const { submitter } = event;
    heldSave = () => (submitter ? submitter.click() : form.requestSubmit());
    show();
    element.scrollIntoView({ block: "nearest" });
  }
  addEventListener("submit", waitForUpload, { capture: true, signal: listeners.signal });

  return () => {
    listeners.abort();
    request?.abort();
  };
}
