// Buttons that decide something: each acts once, and has the key that its aria-keyshortcuts names.
const DOUBLE_CLICK_MS = 1000;
let lastSent = -Infinity;
let users = 0;

function shortcut(event) {
  const typing = event.target.closest?.("textarea, select, [contenteditable], input:not([type=radio])");
  const dialog = document.querySelector("dialog:popover-open");
  const command = event.ctrlKey || event.metaKey;
  if (event.repeat || event.altKey || (typing && !dialog?.contains(typing))) return;

  let keys;
  if (command && event.key === "Enter") keys = "Control+Enter";
  else if (!command && !dialog && /^[a-z]$/i.test(event.key)) keys = event.key.toUpperCase();
  else return;
  const controls = (dialog ?? document.getElementById("main")).querySelectorAll(`[aria-keyshortcuts="${keys}"]`);
  const control = [...controls].find((each) => !each.disabled && each.closest("dialog") === dialog);
  if (!control) return;
  event.preventDefault();
  control.click();
}

// The next page may arrive between the two halves of a double click, with another decision in the same place.
function ignoreSecondClick(event) {
  if (event.detail > 1 && event.target.closest("button, .button")) event.preventDefault();
}

function sendOnce(event) {
  if (event.timeStamp - lastSent > DOUBLE_CLICK_MS) {
    lastSent = event.timeStamp;
  } else {
    event.preventDefault();
    event.stopPropagation();
  }
}

export default function decisions(element) {
  element.addEventListener("click", ignoreSecondClick);
  element.addEventListener("submit", sendOnce, { capture: true });
  users += 1;
  document.addEventListener("keydown", shortcut);
  return () => {
    users -= 1;
    if (!users) document.removeEventListener("keydown", shortcut);
  };
}
