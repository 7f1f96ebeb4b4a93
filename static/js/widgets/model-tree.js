// Opens and closes the branches of the class tree. htmx fetches those that the page came without.
export default function mount(tree) {
  tree.addEventListener("click", ({ target }) => {
    const opener = target.closest(".opener");
    if (opener) opener.ariaExpanded = opener.ariaExpanded !== "true";
  });
}
