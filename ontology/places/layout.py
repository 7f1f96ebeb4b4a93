"""The index file, as the build writes it and the search reads it.

It is gzipped UTF-8 with a line for each place, the most populous first. Tabs separate the number, name,
region, country, country code, population and keys. The keys read `=own name|other name|other name|`,
so that one search through the bytes finds every name that starts with a text.
"""

import re
import unicodedata
from pathlib import Path

INDEX_FILE = Path(__file__).with_name("index.tsv.gz")

_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’‘`ʻʼʿʾ", "")
)


def key(name: str) -> str:
    """A name without case, accents or punctuation: Saint-Étienne becomes `saint etienne`."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_LETTERS)
    bare = "".join(letter for letter in letters if not unicodedata.category(letter).startswith("M"))
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare)))
