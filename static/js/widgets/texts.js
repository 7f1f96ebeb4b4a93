// A text in several languages: adds the row for one more.
export default function mount(element) {
  const button = element.querySelector("button");
  button.addEventListener("click", () => {
    const used = [...element.querySelectorAll("[list=languages]")].map((input) => input.value);
    const row = element.querySelector("template").content.firstElementChild.cloneNode(true);
    const [text, language] = row.children;
    language.value = [...document.getElementById("languages").options].find(({ value }) => !used.includes(value))?.value ?? "";
    button.before(row);
    text.focus();
  });
}
