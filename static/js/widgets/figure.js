// Gives a figure the proportions of its image, where the server does not know them.
export default function mount(figure) {
  const image = figure.querySelector("img");
  const measure = () => image.naturalHeight && figure.style.setProperty("--ratio", image.naturalWidth / image.naturalHeight);
  image.addEventListener("load", measure);
  measure();
}
