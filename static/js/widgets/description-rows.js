// Adds a row for a description in one more language.
export default function mount(element) {
  element.querySelector("button").addEventListener("click", () => {
    const last = [...element.querySelectorAll(".description")].at(-1);
    const row = last.querySelector("textarea").value.trim() ? last.cloneNode(true) : last;
    if (row !== last) {
      for (const input of row.querySelectorAll("input, textarea")) input.value = "";
      last.after(row);
    }
    row.querySelector("textarea").focus();
  });
}
