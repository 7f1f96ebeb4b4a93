"""Which class a record may have."""

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass
from ontology.values import VALUE_TYPES
from sweet.resources.errors import Fault, InvalidError, no_such_class
from sweet.resources.models import Resource, Value
from workflow.access import Access


def creatable_class(access: Access, key: str) -> SchemaClass:
    found = access.schema.classes.get(key)
    if found and found.creatable:
        return found
    if found is None:
        message = no_such_class(access, key)
    elif found.definition.abstract:
        message = _('"{name}" is abstract. Choose one of its subclasses.').format(name=found.label)
    else:
        message = _('A record of the type "{name}" exists only inside another.').format(name=found.label)
    raise InvalidError([Fault("class", message)])


def check_links_to(access: Access, resource: Resource, new_class: SchemaClass) -> None:
    """Refuses a class that a field which links to the record would not accept."""
    schema = access.schema
    links = Value.objects.filter(target=resource, resource__deleted_at=None)
    kinds = links.values_list("resource__resource_class", "property", "type").distinct()
    for class_id, property_id, value_type in kinds:
        prop = schema.classes_by_id[class_id].view_of(property_id)
        if new_class.id not in schema.family_ids(VALUE_TYPES[value_type].target_classes(prop.definition)):
            labels = links.filter(property=property_id).values_list("resource__label", flat=True)[:3]
            message = _(
                'The field "{field}" links here from {records}, and takes no record of the type "{type}".'
            )
            records = ", ".join(f'"{label}"' for label in labels)
            raise InvalidError(
                [Fault("class", message.format(field=prop.label, records=records, type=new_class.label))]
            )
