// Brings elements to life: data-module="x" loads widgets/x.js and calls its default export with the element.
// That function may be async, and may return a function that is called once the element has left the page.
const mounted = new Map();

async function mount(element) {
  const module = await import(`./widgets/${element.dataset.module}.js`);
  const unmount = await module.default(element);
  element.dataset.ready = "";
  return unmount;
}

function update() {
  for (const [element, unmount] of mounted) {
    if (element.isConnected) continue;
    mounted.delete(element);
    unmount.then((done) => done?.());
  }
  for (const element of document.querySelectorAll("[data-module]")) {
    if (!mounted.has(element)) mounted.set(element, mount(element));
  }
}

const holdsModule = (node) => node.matches?.("[data-module]") || node.querySelector?.("[data-module]");

export function watchModules() {
  new MutationObserver((changes) => {
    if (changes.some((change) => [...change.addedNodes, ...change.removedNodes].some(holdsModule))) update();
  }).observe(document.body, { childList: true, subtree: true });
  update();
}
