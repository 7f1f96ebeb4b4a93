"""What the user decides about a sheet, on the page or by flags. Whatever is left empty is found out."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from sweet.exchange.sheets.tables.cells import MAX_ROWS, UnreadableSheetError
from sweet.exchange.sheets.tables.csv_reader import SEPARATORS
from sweet.exchange.sheets.tables.decoding import named_encoding

IGNORE = "ignore"
DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
POINT, COMMA = "point", "comma"
CHOICES = {"separator": tuple(SEPARATORS), "dates": (DAY_FIRST, MONTH_FIRST), "decimals": (POINT, COMMA)}


@dataclass(frozen=True, kw_only=True)
class SheetOptions:
    sheet: str = ""
    encoding: str = ""
    separator: str = ""
    header_row: int = 0
    dates: str = ""
    decimals: str = ""
    timezone: str = ""
    label_column: str = ""
    """A heading. The column gives the labels, besides whatever else it holds."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """From a heading to what it stands for, spelt like a heading, or to `IGNORE`."""

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> "SheetOptions":
        """From a job's `reader_options`. Raises `UnreadableSheetError`."""
        kinds = {each.name: str for each in fields(cls)} | {"header_row": int, "columns": dict}
        for name, chosen in given.items():
            fits = type(chosen) is kinds.get(name) and chosen in ("", *CHOICES.get(name, [chosen]))
            if not fits or (name == "columns" and not all(isinstance(each, str) for each in chosen.values())):
                message = _('The option "{name}" cannot be "{value}".')
                known = f" {_('Use one of: {names}.')}".format(names=", ".join(CHOICES.get(name, kinds)))
                hint = known if name in CHOICES or name not in kinds else ""
                raise UnreadableSheetError(message.format(name=name[:40], value=str(chosen)[:40]) + hint)
        options = cls(**given)
        if not 0 <= options.header_row <= MAX_ROWS:
            raise UnreadableSheetError(_("Give the row of the headings as a number from 1."))
        if options.encoding:
            named_encoding(options.encoding)
        options.zone()
        return options

    def zone(self) -> ZoneInfo | None:
        try:
            return ZoneInfo(self.timezone) if self.timezone else None
        except (KeyError, ValueError, OSError):
            message = _('There is no time zone "{name}". Give one such as Europe/Zurich, or UTC.')
            raise UnreadableSheetError(message.format(name=self.timezone[:60])) from None
