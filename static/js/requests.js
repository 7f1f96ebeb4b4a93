// Talking to the server. A request that fails leaves the page as it is, and says so.
export function report(status) {
  document.getElementById("signed-out").hidden = status !== 401;
  document.getElementById("request-failed").hidden = [401, 507, null].includes(status);
  document.getElementById("disk-full").hidden = status !== 507;
}

// Signing in again, in any tab, replaces the token that the page was served with.
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
}

// Resolves to what `read` makes of the answer, or to null if the request failed or was overtaken.
async function get(address, parameters, signal, read) {
  const url = new URL(address, location.href);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  try {
    const response = await fetch(url, { signal, headers: { Accept: "application/json" } });
    report(response.ok ? null : response.status);
    return response.ok ? await read(response) : null;
  } catch (error) {
    if (error.name !== "AbortError") report(0);
    return null;
  }
}

export const ask = (address, parameters, signal) => get(address, parameters, signal, (answer) => answer.json());
export const fetchHtml = (address, parameters) => get(address, parameters, undefined, (answer) => answer.text());

// Posts a form's data. Resolves to the answer, which may be a refusal, or to null if the request failed.
export async function send(address, body) {
  try {
    const headers = { Accept: "application/json", "X-CSRFToken": csrfToken() };
    const response = await fetch(address, { method: "POST", body, headers });
    const answered = response.status !== 507 && response.headers.get("Content-Type") === "application/json";
    report(answered ? null : response.status);
    return answered ? await response.json() : null;
  } catch {
    report(0);
    return null;
  }
}

// An `ask` for one input: each question cancels the one before.
export function asker(address) {
  let controller;
  return (parameters) => {
    controller?.abort();
    controller = new AbortController();
    return ask(address, parameters, controller.signal);
  };
}

export function watchRequests() {
  document.addEventListener("htmx:configRequest", ({ detail }) => {
    if (detail.verb !== "get" && csrfToken()) detail.parameters.csrfmiddlewaretoken = csrfToken();
  });
  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    // A refused form comes back as a fragment with its errors; an error page would replace the form.
    const refusedForm = [400, 403, 409].includes(detail.xhr.status) && /^\s*<(form|div)\b/.test(detail.xhr.response);
    if (refusedForm) Object.assign(detail, { shouldSwap: true, isError: false });
    report(detail.isError ? detail.xhr.status : null);
  });
  document.addEventListener("htmx:sendError", () => report(0));
}
