// Shows the shortname that a new project gets if none is typed.
import { asker } from "../requests.js";

export default function mount(form) {
  const ask = asker(location.href);
  const [name, shortname] = ["name", "shortname"].map((key) => form.elements.namedItem(key));
  name.addEventListener("input", async () => {
    const answer = await ask({ suggest: name.value.slice(0, 200) });
    if (answer) shortname.placeholder = answer.shortname;
  });
}
