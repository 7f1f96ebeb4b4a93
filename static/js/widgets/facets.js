// The visitor's grid. On a narrow screen its facets start folded away, so that the records come first.
import mountGrid from "./grid.js";

export default function mount(grid) {
  const facets = grid.querySelector(".facets");
  const narrow = matchMedia("(width < 52rem)");
  const fold = () => facets?.toggleAttribute("open", !narrow.matches);
  fold();
  narrow.addEventListener("change", fold);
  const unmount = mountGrid(grid);
  return () => {
    narrow.removeEventListener("change", fold);
    unmount();
  };
}
