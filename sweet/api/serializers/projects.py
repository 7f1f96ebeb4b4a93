"""Projects, and what loading one reports."""

from rest_framework import serializers

from sweet.api.serializers.base import Input, Shape, Text


class ProjectSerializer(Shape):
    shortcode = serializers.CharField()
    shortname = serializers.CharField()
    longname = serializers.CharField()
    iri = serializers.CharField()
    descriptions = serializers.DictField(child=serializers.CharField(), help_text="By language code.")
    keywords = serializers.ListField(child=serializers.CharField())
    public = serializers.BooleanField()


class FindingSerializer(Shape):
    place = serializers.CharField(help_text="A JSON path.")
    message = serializers.CharField()


class OutcomeSerializer(Shape):
    """Counts what is valid of the project's own parts."""

    shortcode = serializers.CharField()
    classes = serializers.IntegerField()
    properties = serializers.IntegerField()
    lists = serializers.IntegerField()
    list_nodes = serializers.IntegerField()
    warnings = FindingSerializer(many=True)
    errors_ = FindingSerializer(many=True, help_text="What `skip_invalid` left out.")


class LoadedProjectSerializer(ProjectSerializer, OutcomeSerializer):
    """A new project, with what loading it reported."""


class ListsQuery(Input):
    """Stricter than other query strings: a misspelt or empty `validate` must not load the file."""

    validate_ = serializers.BooleanField(default=False, help_text="Check the file and store nothing.")
    skip_invalid = serializers.BooleanField(default=False, help_text="Leave out what is invalid.")


class LoadingQuery(ListsQuery):
    shortcode = Text(default="", allow_blank=True, help_text="In place of the file's.")
    shortname = Text(default="", allow_blank=True, help_text="In place of the file's.")
