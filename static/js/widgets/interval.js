// A start and an end, which can be taken from a player of the recording. A field's rows share the player.
import { announce } from "../announce.js";
import { followMedia, onePerField } from "../fields.js";
import { clockTime, playPart, readTime } from "../playback.js";

function createDeck(element, field, signal) {
  const deck = field.querySelector(".interval > template").content.firstElementChild.cloneNode(true);
  field.querySelector(".entries").before(deck);
  const ready = followMedia(field.closest("form"), element.dataset, signal, (media) => {
    deck.querySelector("audio, video")?.remove();
    deck.hidden = !media;
    field.classList.toggle("has-player", Boolean(media));
    if (!media) return;
    const attributes = { src: media.url, controls: true, preload: "metadata", playsInline: true, ariaLabel: media.label };
    deck.prepend(Object.assign(document.createElement(media.kind), attributes));
    deck.querySelector("figcaption").textContent = media.label;
  });
  return { ready, player: () => deck.querySelector("audio, video") };
}

export default async function mount(element) {
  const [deck, leave] = onePerField(element, (field, signal) => createDeck(element, field, signal));
  const inputs = [...element.querySelectorAll("input")];
  const play = element.querySelector("[data-play]");
  const times = () => inputs.map((input) => readTime(input.value));

  function update() {
    const [start, end] = times();
    play.disabled = start === null || end === null || end <= start;
  }

  element.querySelectorAll("[data-take]").forEach((button, index) => {
    button.addEventListener("click", () => {
      inputs[index].value = clockTime(deck.player().currentTime);
      inputs[index].dispatchEvent(new Event("input", { bubbles: true }));
      announce(inputs[index].value);
    });
  });
  play.addEventListener("click", () => playPart(deck.player(), ...times()));
  element.addEventListener("input", update);
  update();
  await deck.ready;
  return leave;
}
