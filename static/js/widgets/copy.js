// A paragraph with a button that copies it.
export default function mount(box) {
  const button = box.querySelector("button");
  const text = box.querySelector("p");
  button.hidden = false;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(text);
    // Browsers offer the clipboard only to https and localhost.
    const copied = await navigator.clipboard?.writeText(text.textContent).then(() => true, () => false);
    if (copied || document.execCommand("copy")) button.querySelector("span").textContent = box.dataset.copied;
  });
}
