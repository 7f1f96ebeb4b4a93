"""Draws and sounds the demo's files, so that the package need not carry any."""

import math
import random
import struct
import wave
from io import BytesIO

from PIL import Image, ImageDraw

_WIDTH, _HEIGHT = 900, 1200
_RATE = 8000


def page_image(number: int, image_format: str) -> bytes:
    """A sheet of scribbled lines. The first has a seal at its foot."""
    chance = random.Random(number)
    image = Image.new("RGB", (_WIDTH, _HEIGHT), "#f1e7cf")
    pen = ImageDraw.Draw(image)
    for baseline in range(150, 900, 55):
        left = 110
        while (right := left + chance.randint(40, 130)) < _WIDTH - 90:
            phase = chance.uniform(0, math.tau)
            points = [
                (x + 6 * math.cos(x / 2.5), baseline + (7 + 5 * math.sin(x / 9 + phase)) * math.sin(x / 2.5))
                for x in range(left, right)
            ]
            pen.line(points, fill="#4a3524", width=2)
            left = right + 26
    if number == 1:
        pen.ellipse((615, 945, 765, 1095), fill="#9c2a24")
        pen.ellipse((640, 970, 740, 1070), outline="#741a16", width=6)
    written = BytesIO()
    image.save(written, image_format, **({"compression": "tiff_deflate"} if image_format == "TIFF" else {}))
    return written.getvalue()


def bells() -> bytes:
    """Eight fading notes of a second each, as WAV."""
    samples = [
        int(9000 * math.exp(-4 * step / _RATE) * math.sin(math.tau * pitch * step / _RATE))
        for pitch in (659, 523, 587, 392, 392, 587, 659, 523)
        for step in range(_RATE)
    ]
    written = BytesIO()
    with wave.open(written, "wb") as sound:
        sound.setparams((1, 2, _RATE, 0, "NONE", ""))
        sound.writeframes(struct.pack(f"<{len(samples)}h", *samples))
    return written.getvalue()
