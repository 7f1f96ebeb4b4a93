"""Projects, and what loading one reports."""

from rest_framework import serializers

from sweet.api.serializers.base import (
    Body,
    Clean,
    ConfirmOptions,
    ConsequenceSerializer,
    Number,
    Options,
    Pairs,
    Part,
    Several,
    Shape,
    Text,
    Texts,
)


class LegalSerializer(Part):
    """The defaults for files."""

    enabled_licenses = Several(required=False, help_text="IRIs.")
    data_license = Clean(required=False)
    data_copyright_holder = Clean(required=False)
    default_data_authorship = Several(required=False)


class ProjectSerializer(Shape):
    shortcode = serializers.CharField()
    shortname = serializers.CharField()
    longname = serializers.CharField()
    iri = serializers.CharField()
    descriptions = serializers.DictField(child=serializers.CharField(), help_text="By language code.")
    keywords = serializers.ListField(child=serializers.CharField())
    public = serializers.BooleanField()
    archived = serializers.BooleanField()
    profile = serializers.CharField(help_text="Of its RDF: `knora` or `plain`.")
    iri_base = serializers.CharField()
    prefixes = Pairs()
    legal = LegalSerializer()
    model_version = serializers.IntegerField(help_text="Rises with each change to the model or the workflow.")


class NewProjectSerializer(Body):
    longname = Clean()
    shortcode = Clean(default="", help_text="By default a free one.")
    shortname = Clean(default="", help_text="By default it follows from the name.")
    public = serializers.BooleanField(default=True)
    model_of = Clean(
        required=False, help_text="The shortcode of the project whose model and workflow it gets."
    )


class SettingsSerializer(Body):
    """A key that is given replaces the setting, and the others stay."""

    shortcode = Clean(required=False, help_text="Only while there are no records.")
    shortname = Clean(required=False)
    longname = Clean(required=False)
    descriptions = Texts(required=False)
    keywords = Several(required=False)
    prefixes = Pairs(required=False)
    legal = LegalSerializer(required=False)
    public = serializers.BooleanField(required=False)
    iri_base = Clean(required=False, help_text="Empty for the default.")


class ProjectDeletionOptions(Options):
    name = Text(help_text="The project's name, as a safeguard.")


class LossesSerializer(Shape):
    """What deleting a project destroys."""

    records = serializers.IntegerField()
    published = serializers.IntegerField()
    in_bin = serializers.IntegerField()
    versions = serializers.IntegerField()
    files = serializers.IntegerField()
    file_bytes = serializers.IntegerField()
    members = serializers.IntegerField()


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


class UpdateSerializer(OutcomeSerializer):
    differences = FindingSerializer(many=True)
    clashes = FindingSerializer(many=True, help_text="What both the file and an admin have changed.")
    effects = ConsequenceSerializer(many=True)
    change = serializers.CharField(allow_null=True, help_text="The id of the change, once it is made.")


class ListsQuery(Options):
    validate_ = serializers.BooleanField(default=False, help_text="Check the file and store nothing.")
    skip_invalid = serializers.BooleanField(default=False, help_text="Leave out what is invalid.")


class LoadingQuery(ListsQuery):
    shortcode = Text(default="", allow_blank=True, help_text="In place of the file's.")
    shortname = Text(default="", allow_blank=True, help_text="In place of the file's.")
    longname = Clean(300, default="", help_text="In place of the file's.")
    public = serializers.BooleanField(required=False, help_text="In place of the file's.")


class UpdateQuery(ListsQuery, ConfirmOptions):
    dry_run = serializers.BooleanField(default=False, help_text="The same as `validate`.")
    overwrite = serializers.BooleanField(default=False, help_text="Also over what admins have changed here.")
    version = Number(required=False, help_text="The `model_version` that you compared with: 409 for another.")
