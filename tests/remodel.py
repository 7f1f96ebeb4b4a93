"""Changes the model of a cast's project in its tables, for tests of records that no longer fit it."""

from ontology.models import Cardinality, Property


def drop_field(cast, class_name, property_name):
    rows = Cardinality.objects.filter(resource_class__project=cast.project, resource_class__name=class_name)
    rows.get(property__name=property_name).delete()
    new_model_version(cast)


def change_property(cast, name, **attributes):
    Property.objects.filter(project=cast.project, name=name).update(**attributes)
    new_model_version(cast)


def new_model_version(cast):
    cast.project.model_version += 1
    cast.project.save()
