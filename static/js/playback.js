// Plays a stretch of a recording, and reads and writes its times.
const playing = new WeakMap();

// Seconds from "75.5" or "1:15,5"; null if the text is neither.
export function readTime(text) {
  const match = text.trim().match(/^(\d+(?::[0-5]\d){0,2})(?:[.,](\d+))?$/);
  return match && match[1].split(":").reduce((sum, part) => 60 * sum + Number(part), 0) + Number(`0.${match[2] ?? 0}`);
}

export function clockTime(seconds) {
  const milliseconds = Math.round(seconds * 1000);
  const whole = Math.floor(milliseconds / 1000);
  const [hour, minute] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (number, length = 2) => String(number).padStart(length, "0");
  const fraction = `.${padded(milliseconds % 1000, 3)}`.replace(/\.?0+$/, "");
  return `${hour ? `${hour}:${padded(minute)}` : minute}:${padded(whole % 60)}${fraction}`;
}

// Stops the player at `end`. Pausing it, or seeking out of the stretch, sets it free again.
export function stopAt(player, start, end) {
  playing.get(player)?.abort();
  const ending = new AbortController();
  const { signal } = ending;
  playing.set(player, ending);

  // `timeupdate` comes only four times a second, which would let the next word through.
  const timer = setInterval(() => {
    if (player.seeking || player.currentTime < end) return;
    ending.abort();
    player.pause();
    player.currentTime = end;
  }, 15);
  const outside = () => player.currentTime < start - 0.01 || player.currentTime > end;
  signal.addEventListener("abort", () => clearInterval(timer));
  player.addEventListener("pause", () => player.paused && ending.abort(), { signal });
  player.addEventListener("emptied", () => ending.abort(), { signal });
  player.addEventListener("seeking", () => outside() && ending.abort(), { signal });
}

export function playPart(player, start, end) {
  player.currentTime = start;
  stopAt(player, start, end);
  // The player's own controls show that a recording cannot be played.
  player.play().catch(() => playing.get(player).abort());
}
