// A link or token that is shown once, with a button that copies it.
export default function mount(box) {
  const input = box.querySelector("input");
  const button = box.querySelector("button");
  input.addEventListener("focus", () => input.select());
  button.addEventListener("click", async () => {
    input.select();
    // Browsers offer the clipboard only to https and localhost.
    const copied = await navigator.clipboard?.writeText(input.value).then(() => true, () => false);
    if (copied || document.execCommand("copy")) button.querySelector("span").textContent = box.dataset.copied;
  });
  // A reload then fetches the page, where it would post the form again and make another secret.
  history.replaceState(history.state, "", location.href);
}
