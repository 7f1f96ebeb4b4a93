"""The routes of the model editor."""

from django.urls import path

from sweet.web.modeller import classes, diagram, field_list, fields, lookups, ontologies, properties, tree

urlpatterns = [
    path("", tree.class_tree, name="model"),
    path("new-class/", classes.class_form, name="model-new-class"),
    path("classes/<str:class_key>/", field_list.class_page, name="model-class"),
    path("classes/<str:class_key>/settings/", classes.class_form, name="model-class-settings"),
    path("classes/<str:class_key>/delete/", classes.class_deletion, name="model-delete-class"),
    path("classes/<str:class_key>/primary/", tree.switch_primary, name="model-primary"),
    path("classes/<str:class_key>/order/", field_list.reorder, name="model-reorder"),
    path("classes/<str:class_key>/new-field/", fields.field_form, name="model-new-field"),
    path("classes/<str:class_key>/fields/<str:property_key>/", fields.field_form, name="model-field"),
    path("properties/", properties.property_list, name="model-properties"),
    path("new-property/", properties.property_form, name="model-new-property"),
    path("properties/<str:property_key>/", properties.property_form, name="model-property"),
    path("properties/<str:property_key>/delete/", properties.property_deletion, name="model-delete-property"),
    path("ontologies/", ontologies.ontology_list, name="model-ontologies"),
    path("new-ontology/", ontologies.ontology_form, name="model-new-ontology"),
    path("ontologies/<str:name>/", ontologies.ontology_form, name="model-ontology"),
    path("diagram/", diagram.diagram, name="model-diagram"),
    path("lookup/<slug:kind>/", lookups.find_parts, name="model-find"),
]
