"""Does the date widget's reading and reckoning, so that its script needs no calendar of its own."""

from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from ontology.dates import Calendar, Date, InvalidDateError, Period
from ontology.dates.words import ISLAMIC_MONTHS, MONTHS
from sweet.web.access import project_view, whole_number
from sweet.web.editor.date_notes import note_on
from workflow.access import Access


@require_safe
@project_view
def read_date(request: HttpRequest, access: Access) -> JsonResponse:
    """`html` goes beneath the box. `ends` has, for each calendar, where the picker starts in it."""
    note = note_on(request.GET.get("q", ""))
    html = render_to_string("editor/widgets/date_note.html", {"note": note})
    if note.period is None:
        return JsonResponse({"html": html, "error": note.error, "ambiguous": bool(note.choices)})
    period = note.period
    ends = {each: [_end(period, date, each) for date in (period.start, period.end)] for each in Calendar}
    return JsonResponse({"html": html, "reading": period.display, "calendar": period.calendar, "ends": ends})


@require_safe
@project_view
def months_of_year(request: HttpRequest, access: Access) -> JsonResponse:
    """The months of `year` (-44 is 44 BCE), each with its length and its first weekday; Monday is 0."""
    name, figures = request.GET.get("calendar", ""), request.GET.get("year", "")
    calendar = Calendar.__members__.get(name, Calendar.GREGORIAN)
    number = whole_number(figures.removeprefix("-")) or 0
    date = Date(-number if figures.startswith("-") else number)
    try:
        Period(calendar, date, date)
    except InvalidDateError as fault:
        return JsonResponse({"error": str(fault)})
    year = date.astronomical_year
    months = [
        {
            "name": name,
            "length": calendar.month_length(year, month),
            "weekday": calendar.day_number(year, month, 1) % 7,
        }
        for month, name in enumerate(ISLAMIC_MONTHS if calendar is Calendar.ISLAMIC else MONTHS, 1)
    ]
    return JsonResponse({"months": months})


def _end(period: Period, date: Date, calendar: Calendar) -> dict[str, int | str]:
    """A year or a month becomes the one that holds its middle, and so shares most days with it."""
    days = Period(period.calendar, date, date)
    year, month, day = calendar.day((days.first_day + days.last_day) // 2)
    if calendar is Calendar.ISLAMIC and year < 1:
        year, month, day = 1, 1, 1
    return {
        "year": year - (year < 1),
        "month": month if date.month else 1,
        "day": day if date.day else 1,
        "precision": date.precision,
    }
