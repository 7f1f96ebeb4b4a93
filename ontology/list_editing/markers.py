"""Tells the bullets and numbers of an outline from labels that only look so, such as "E. coli"."""

import re
from collections import defaultdict
from collections.abc import Sequence

# Word puts its bullets on the clipboard as "o", "§" and characters of the Symbol font.
_BULLET = re.compile(r"([-*+#]+|[–—])\s+|([•◦▪▫‣⁃·●○■□\uf0a7\uf0b7\uf0d8])\s*|([o§])\t\s*")
_NUMBER = re.compile(r"(\(?)([0-9]{1,6}(?:\.[0-9]{1,6})*|[a-zA-Z]|[ivx]{2,6}|[IVX]{2,6})([.)]?)\s+")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = [tens + unit for tens in ("", "x", "xx", "xxx") for unit in _UNITS]
_ALPHABET = ["", *"abcdefghijklmnopqrstuvwxyz"]


class Markers:
    """Is given the lines in their order. A number counts if it starts a series, or goes on with one."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._all = {match[2] for line in lines if (match := _NUMBER.match(line.lstrip()))}
        self._seen: dict[str, set[str]] = defaultdict(set)
        self._last_letter = ""

    def split(self, text: str) -> tuple[str, str]:
        """The marker's style, which lines of one level share, and the text after it."""
        if bullet := _BULLET.match(text):
            sign = bullet[1] or bullet[2] or bullet[3]
            return re.sub("[*+–—]", "-", sign), text[bullet.end() :]
        if (number := _NUMBER.match(text)) and (style := self._style(*number.groups())):
            return style, text[number.end() :]
        return "", text

    def _style(self, opening: str, count: str, closing: str) -> str:
        if opening and closing != ")":
            return ""
        brackets = opening + closing.strip(".")
        if count[0].isdigit():
            return self._decimal(count, closing, brackets)
        return self._lettered(count, brackets) if closing else ""

    def _decimal(self, count: str, closing: str, brackets: str) -> str:
        above, _dot, last = count.rpartition(".")
        seen = self._seen["1"]
        if above:
            counts = above in seen or (not seen and self._has_neighbour(above, int(last)) and last == "1")
        elif closing:
            counts = int(last) <= 1 or (bool(seen) and int(last) - 1 <= len(seen)) or bool(brackets)
        else:
            counts = f"{count}.1" in self._all or ("1.1" in self._all and str(int(last) - 1) in seen)
        if not counts:
            return ""
        seen.add(count)
        return f"1{brackets}{'.' * count.count('.')}"

    def _has_neighbour(self, above: str, last: int) -> bool:
        return f"{above}.{last + 1}" in self._all

    def _lettered(self, count: str, brackets: str) -> str:
        small, case = count.lower(), str.upper if count.isupper() else str.lower
        follows_letter = len(count) == 1 and self._last_letter == chr(ord(count) - 1)
        for series in (_ALPHABET,) if follows_letter else (_ROMAN, _ALPHABET):
            if small in series:
                style, at = case(series[1]) + brackets, series.index(small)
                # "A. thaliana" starts no series unless there is a "B." too.
                starts = at == 1 and bool(brackets or count.islower() or case(series[2]) in self._all)
                if starts or series[at - 1] in self._seen[style]:
                    self._seen[style].add(small)
                    self._last_letter = count if series is _ALPHABET else self._last_letter
                    return style
        return ""
