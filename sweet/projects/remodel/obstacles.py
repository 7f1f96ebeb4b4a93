"""What cannot be done to a class while it has records."""

from collections.abc import Iterator

from django.utils.translation import ngettext

from ontology.report import Finding
from ontology.schema import SchemaClass
from sweet.projects.remodel.change import UnsafeChangeError
from sweet.projects.remodel.forecast import Forecast
from sweet.resources.models import Resource


def check_records_can_follow(forecast: Forecast) -> None:
    """Records in the bin are no obstacle: they stay there until their class can take them again."""
    if forecast.differences.classes and (findings := list(_obstacles(forecast))):
        raise UnsafeChangeError(findings)


def _obstacles(forecast: Forecast) -> Iterator[Finding]:
    for old in forecast.used:
        new = forecast.new.classes_by_id.get(old.id)
        if new and (old.embedded, old.definition.abstract) == (new.embedded, new.definition.abstract):
            continue
        live = Resource.objects.filter(resource_class=old.id, deleted_at=None)
        if (count := live.count()) and (message := _refusal(old, new, count)):
            yield Finding(old.key, message.format(name=old.label, count=f"{count:,}"))


def _refusal(old: SchemaClass, new: SchemaClass | None, count: int) -> str:
    if old.embedded and not (new and new.embedded and not new.definition.abstract):
        return ngettext(
            '"{name}" must stay an embedded class, since {count} record of it lies inside another. '
            "Remove that one first, or hide the field and add a new class beside it.",
            '"{name}" must stay an embedded class, since {count} records of it lie inside others. '
            "Remove those first, or hide the field and add a new class beside it.",
            count,
        )
    if new is None:
        return ngettext(
            '"{name}" cannot be removed, since it has {count} record. '
            "Give that record another type or delete it first.",
            '"{name}" cannot be removed, since it has {count} records. '
            "Give them another type or delete them first.",
            count,
        )
    if new.embedded and not old.embedded:
        return ngettext(
            '"{name}" cannot become embedded, since it has {count} record that stands on its own. '
            "Add a new embedded class instead, or give that record another type first.",
            '"{name}" cannot become embedded, since it has {count} records that stand on their own. '
            "Add a new embedded class instead, or give them another type first.",
            count,
        )
    if new.definition.abstract:
        return ngettext(
            '"{name}" cannot become abstract, since it has {count} record. '
            "Give that record another type first, or add a new abstract class above this one.",
            '"{name}" cannot become abstract, since it has {count} records. '
            "Give them another type first, or add a new abstract class above this one.",
            count,
        )
    return ""
