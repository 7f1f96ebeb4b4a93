"""The words of dates in English, German, French and Italian, and the symbol that each stands for.

A key is a phrase in lower case with only its letters left: `avjc` is "av. J.-C.".
"""

from collections import defaultdict

MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)
ISLAMIC_MONTHS = (
    "Muharram",
    "Safar",
    "Rabi al-Awwal",
    "Rabi al-Thani",
    "Jumada al-Ula",
    "Jumada al-Akhira",
    "Rajab",
    "Shaban",
    "Ramadan",
    "Shawwal",
    "Dhu al-Qada",
    "Dhu al-Hijja",
)

_MONTH_NAMES = (
    "january januar janner janvier gennaio",
    "february februar feber fevrier febbraio",
    "march marz maerz mrz mars marzo",
    "april avril aprile",
    "may mai maggio",
    "june juni juin giugno",
    "july juli juillet luglio",
    "august aout agosto",
    "september septembre settembre",
    "october oktober octobre ottobre",
    "november novembre",
    "december dezember decembre dicembre",
)
_ROMAN_MONTHS = "i ii iii iv v vi vii viii ix x xi xii"


def _joined(*parts: str) -> str:
    """Every phrase that takes one word from each part in turn. `_` stands for no word."""
    phrases = [""]
    for part in parts:
        phrases = [phrase + word.strip("_") for phrase in phrases for word in part.split()]
    return " ".join(phrases)


_ARTICLE = "_ al ul el l ath uth at ut us ou"
_FIRST = "i awwal awal ula oula"
_SECOND = "ii thani thania thaniya thaniyah tani sani akhir akhira akhirah achir achira"
_RABI = "rabi rabia"
_JUMADA = "jumada dschumada joumada djoumada giumada"
_DHU = "dhu dhou du zu"
_ISLAMIC_MONTH_NAMES = (
    "muharram almuharram mouharram moharram",
    "safar",
    _joined(_RABI, _ARTICLE, _FIRST),
    _joined(_RABI, _ARTICLE, _SECOND),
    _joined(_JUMADA, _ARTICLE, _FIRST),
    _joined(_JUMADA, _ARTICLE, _SECOND),
    "rajab radschab radjab ragiab",
    "shaban shaaban schaban chaabane chaban",
    "ramadan ramadhan ramazan",
    "shawwal schawwal chawwal",
    _joined(_DHU, _ARTICLE, "qada qadah qida qidah"),
    _joined(_DHU, _ARTICLE, "hijja hijjah hiddscha hidjdja"),
)

_OTHER_WORDS = {
    "bce": "bc bce beforechrist vchr vorchr vorchristus vuz avjc avantjc avantjesuschrist avantnotreere aec "
    "ac avanticristo aev",
    "ce": "ad ce annodomini nchr nachchr nachchristus nuz uz apjc aprjc apresjc apresjesuschrist denotreere "
    "ec dc dopocristo ev",
    "ah": "ah annohegirae hijri hijra dh nh hegire delhegire egira dellegira",
    "GREGORIAN": "gregorian gregorianisch gregorianischer gregorien gregoriano",
    "JULIAN": "julian julianisch julianischer julien giuliano",
    "ISLAMIC": "islamic islamisch islamischer islamique hegirien islamico",
    "from": "from von vom de du da dal",
    "to": "to until till through bis biszum a au jusqua jusquau jusquen al finoa finoal",
    "between": "between zwischen entre tra fra",
    "and": "and und et e",
    "": "the of am den dem le il del calendar kalender calendrier calendario",
}


def _abbreviations() -> dict[str, str]:
    """The first three or more letters of a month's name, unless another month starts the same."""
    months = defaultdict(set)
    for number, names in enumerate(_MONTH_NAMES, 1):
        for name in names.split():
            for length in range(3, len(name) + 1):
                months[name[:length]].add(number)
    return {start: f"m{min(numbers)}" for start, numbers in months.items() if len(numbers) == 1}


SYMBOLS: dict[str, str] = {
    **_abbreviations(),
    **{name: f"r{number}" for number, name in enumerate(_ROMAN_MONTHS.split(), 1)},
    **{name: f"h{number}" for number, names in enumerate(_ISLAMIC_MONTH_NAMES, 1) for name in names.split()},
    **{word: symbol for symbol, words in _OTHER_WORDS.items() for word in words.split()},
}
"""`m3` is March, `h3` the third Islamic month and `r3` the Roman numeral. Words of no weight give ""."""
