// A button that plays a stretch in one of the page's players.
import { playPart } from "../playback.js";

export default function mount(button) {
  const { start, end } = button.dataset;
  const player = document.querySelector(button.dataset.player);
  button.hidden = !player;
  button.addEventListener("click", () => {
    Object.assign(player.dataset, { start, end });
    playPart(player, Number(start), Number(end));
    if (player.tagName === "VIDEO") player.scrollIntoView({ block: "nearest" });
  });
}
