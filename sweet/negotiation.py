"""Chooses among media types by a request's Accept header."""

from collections.abc import Sequence

from django.http import HttpRequest
from django.http.request import MediaType


def preferred_type(request: HttpRequest, offered: Sequence[str]) -> str | None:
    """The first of those that the client likes best, or None if it takes none.

    Django's own method would match no type that a client has given a parameter, such as `; charset=utf-8`.
    """
    wishes = [MediaType(each) for each in request.headers.get("Accept", "").split(",") if each.strip()]

    def rank(media_type: str) -> tuple[float, int]:
        main, _slash, sub = media_type.partition("/")
        for specificity, name in ((2, (main, sub)), (1, (main, "*")), (0, ("*", "*"))):
            if qualities := [each.quality for each in wishes if (each.main_type, each.sub_type) == name]:
                return max(qualities), specificity
        return 0, 0

    best = max(offered, key=rank)
    return best if rank(best)[0] or not wishes else None
