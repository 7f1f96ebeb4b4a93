// Sends a model's files for a preview as soon as they are chosen, with their paths if they are a folder.
export default function mount(form) {
  const inputs = [...form.querySelectorAll("input[type=file]")];
  const { bytes, files: most, tooLarge, tooMany } = form.querySelector("[data-bytes]").dataset;

  function send(input) {
    const files = [...input.files];
    if (!files.length) return;
    for (const other of inputs) {
      if (other !== input) other.value = "";
      other.setCustomValidity("");
    }
    if (files.length > Number(most)) input.setCustomValidity(tooMany);
    if (files.reduce((sum, file) => sum + file.size, 0) > Number(bytes)) input.setCustomValidity(tooLarge);
    const paths = files.map((file) => file.webkitRelativePath.split("/").slice(1).join("/") || file.name);
    form.elements.namedItem("paths").value = paths.join("\n");
    document.getElementById("report").replaceChildren();
    form.requestSubmit();
  }

  const sendChosen = () => inputs.forEach(send);
  form.addEventListener("change", ({ target }) => (target.type === "file" ? send(target) : sendChosen()));
  sendChosen();
}
