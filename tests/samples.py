"""Small files of many formats, made on the spot."""

import io
import struct
import tarfile
import wave
import zipfile
import zlib

from PIL import Image

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 20"><rect width="9" height="9"/></svg>'
OBJ = b"# A triangle\nv 0 0 0\nv 1.0 0 0\nv 0 -1e0 0\nf 1 2 3\n"
PLY = b"ply\nformat ascii 1.0\nelement vertex 0\nend_header\n"
GLTF = b'{"asset": {"version": "2.0"}, "scenes": [{}]} '
GLB = b"glTF" + struct.pack("<III4s", 2, 20 + len(GLTF), len(GLTF), b"JSON") + GLTF
STL = b"solid".ljust(80) + struct.pack("<I", 2) + bytes(100)
PROGRAM = b"\x7fELF\x02\x01\x01" + bytes(200)


def saved(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def picture(kind="PNG", size=(60, 40), *, orientation=None, **options):
    """Red on the left, blue on the right."""
    image = Image.new("RGB", size, "red")
    image.paste("blue", (size[0] // 2, 0, *size))
    if orientation:
        options["exif"] = exif = Image.Exif()
        exif[0x0112] = orientation
    return saved(image, kind, **options)


def pages(kind, count):
    first, *others = (Image.new("RGB", (60, 40), "blue" if n else "red") for n in range(count))
    return saved(first, kind, save_all=True, append_images=others)


def bomb(side):
    """A PNG that claims this many pixels each way."""
    whole = picture()
    header = b"IHDR" + struct.pack(">II", side, side) + whole[24:29]
    return whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]


def sound(seconds=1.5):
    with wave.open(file := io.BytesIO(), "wb") as writer:
        writer.setparams((1, 2, 8000, 0, "NONE", ""))
        writer.writeframes(bytes(int(16_000 * seconds)))
    return file.getvalue()


def mp3(frames=100):
    """Silence at 32 kbit/s and 32 kHz: each frame has 144 bytes and lasts 36 ms."""
    return b"\xff\xfb\x18\xc0".ljust(144, b"\0") * frames


def mp4(handler=b"vide", *, turned=False):
    """The boxes of a film of 2.5 seconds and 640 × 360 pixels, with no frames."""

    def box(kind, *content):
        return struct.pack(">I", 8 + sum(map(len, content))) + kind + b"".join(content)

    corner = (0, 1, 0, -1, 0) if turned else (1, 0, 0, 0, 1)
    matrix = struct.pack(">9i", *(each << 16 for each in corner), 0, 0, 0, 1 << 30)
    header = box(b"tkhd", bytes(40), matrix, struct.pack(">II", 640 << 16, 360 << 16))
    track = box(b"trak", header, box(b"mdia", box(b"hdlr", bytes(8), handler, bytes(13))))
    movie = box(b"moov", box(b"mvhd", bytes(12), struct.pack(">II", 600, 1500), bytes(80)), track)
    return box(b"ftyp", b"isom", bytes(4)) + movie + box(b"mdat", bytes(100))


def zipped(entries=None):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, text in (entries or {"a.txt": "A"}).items():
            archive.writestr(name, text)
    return file.getvalue()


def tarred():
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        archive.addfile(tarfile.TarInfo("a.txt"))
    return file.getvalue()
