// A player whose own play button keeps to the stretch that was chosen last.
import { stopAt } from "../playback.js";

export default function mount(player) {
  player.addEventListener("play", () => {
    const [start, end] = [Number(player.dataset.start), Number(player.dataset.end)];
    if (player.currentTime < start || player.currentTime >= end - 0.01) player.currentTime = start;
    stopAt(player, start, end);
  });
}
