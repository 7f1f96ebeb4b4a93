"""What a record's page tells members about the ways in which the record does not fit the model."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from sweet.resources.conformity import conformity
from sweet.resources.queries import Record


def faults_of(record: Record) -> Iterator[str]:
    """Those of embedded records too."""
    targets = record.context.targets
    values = [*(value for each in record.values.values() for value in each), *record.strays]
    classes = {uid: each.class_id for uid, each in targets.items() if each.class_id}
    found = conformity(record.resource_class, values, classes)
    for field, count in found.too_few.items():
        message = (
            _('"{name}" needs a value.')
            if field.min == 1
            else _('"{name}" needs {min} values, and has {count}.')
        )
        yield message.format(name=field.prop.label, min=field.min, count=count)
    for field, count in found.too_many.items():
        message = ngettext(
            '"{name}" takes at most {max} value, and has {count}.',
            '"{name}" takes at most {max} values, and has {count}.',
            field.max or 0,
        )
        yield message.format(name=field.prop.label, max=field.max, count=count)
    for field, uid in found.out_of_range:
        kind = record.resource_class.schema.classes_by_id[classes[uid]].label
        message = _('"{name}" links to "{label}", but takes no record of the type {type}.')
        yield message.format(name=field.prop.label, label=targets[uid].label, type=kind)
    if found.strays:
        message = ngettext(
            "{count} stray value fits no field.", "{count} stray values fit no field.", found.strays
        )
        yield message.format(count=found.strays)
    for inner in record.embedded.values():
        for fault in faults_of(inner):
            yield _('In "{label}": {fault}').format(label=inner.resource.label, fault=fault)
