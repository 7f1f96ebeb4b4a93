// Shows how much of a form's file has been sent.
export default function mount(form) {
  form.addEventListener("htmx:xhr:progress", ({ detail }) => {
    if (detail.total) form.querySelector("progress").value = detail.loaded / detail.total;
  });
}
