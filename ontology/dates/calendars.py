"""The arithmetic of the calendars. Years are astronomical here: 0 is 1 BCE."""

from bisect import bisect_right
from enum import StrEnum

_YEARS = range(-20_000, 20_000)
_MONTHS = range(1, 13)


class Calendar(StrEnum):
    """Gregorian and Julian reach back without a gap. Islamic is the tabular civil calendar."""

    GREGORIAN = "GREGORIAN"
    JULIAN = "JULIAN"
    ISLAMIC = "ISLAMIC"

    def day_number(self, year: int, month: int, day: int) -> int:
        """The Julian day number of a day."""
        if self is Calendar.ISLAMIC:
            return day + (59 * (month - 1) + 1) // 2 + 354 * (year - 1) + (3 + 11 * year) // 30 + 1948439
        # Counting from March puts the leap day at the end of the year.
        years, months = divmod(12 * (year + 4800) + month - 3, 12)
        days = day + (153 * months + 2) // 5 + 365 * years + years // 4
        if self is Calendar.JULIAN:
            return days - 32083
        return days - years // 100 + years // 400 - 32045

    def month_length(self, year: int, month: int) -> int:
        return self.day_number(year + month // 12, month % 12 + 1, 1) - self.day_number(year, month, 1)

    def day(self, number: int) -> tuple[int, int, int]:
        """The year, month and day that have a Julian day number."""
        year = _YEARS[bisect_right(_YEARS, number, key=lambda year: self.day_number(year, 1, 1)) - 1]
        month = bisect_right(_MONTHS, number, key=lambda month: self.day_number(year, month, 1))
        return year, month, number - self.day_number(year, month, 1) + 1
