"""Imports: the job with its options and progress, its findings, and the preview of a sheet."""

from rest_framework import serializers

from sweet.api.serializers.base import Body, Choice, Clean, Number, Pairs, Part, Query, Several, Shape
from sweet.exchange.models import ImportJob
from sweet.exchange.sheets.options import CHOICES

IMPORT_STATUSES = ImportJob.Status.values


class SheetOptionsSerializer(Part):
    """For CSV and XLSX. Whatever is left out is found out."""

    sheet = Clean(400, required=False, help_text="The worksheet's name.")
    encoding = Clean(400, required=False)
    separator = Choice(list(CHOICES["separator"]), required=False)
    header_row = Number(required=False)
    dates = Choice(list(CHOICES["dates"]), required=False)
    decimals = Choice(list(CHOICES["decimals"]), required=False)
    timezone = Clean(400, required=False, help_text="Such as Europe/Zurich.")
    label_column = Clean(400, required=False, help_text="A heading.")
    columns = Pairs(required=False, help_text="From a heading to a property, `label`, `id` or `ignore`.")


class ImportOptionsSerializer(Body):
    """A key that is given replaces the option, and the others stay."""

    class_ = Clean(300, source="class_key", required=False, help_text="For a sheet that names no class.")
    state = Clean(50, required=False, help_text="The one that new records get. By default the first.")
    skip_invalid = serializers.BooleanField(required=False, help_text="Store what can be, despite errors.")
    create_stubs = serializers.BooleanField(
        required=False, help_text="For links to labels that no record has."
    )
    options = SheetOptionsSerializer(source="reader_options", required=False)


class ImportSerializer(Shape):
    """One data file. The counts are those of its last check or run."""

    id = serializers.CharField(source="uid")
    name = serializers.CharField()
    size = serializers.IntegerField()
    format = serializers.CharField(help_text="`dsp-xml`, `rdf` or `sheet`.")
    author = serializers.CharField(source="user.username", allow_null=True)
    created_at = serializers.DateTimeField()
    class_ = serializers.CharField(source="class_key")
    state = serializers.CharField()
    skip_invalid = serializers.BooleanField()
    create_stubs = serializers.BooleanField()
    options = serializers.DictField(source="reader_options")
    status = serializers.ChoiceField(IMPORT_STATUSES)
    busy = serializers.BooleanField(help_text="Ask again until this is false.")
    task = serializers.CharField(help_text="The last one asked for: `check`, `run` or `undo`.")
    phase = serializers.CharField()
    done = serializers.IntegerField(help_text="Of the phase.")
    total = serializers.IntegerField(help_text="Of the phase; 0 if it is not known.")
    created = serializers.IntegerField()
    updated = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    skipped = serializers.IntegerField()
    stubs = serializers.IntegerField()
    values = serializers.IntegerField()
    warnings = serializers.IntegerField()
    errors_ = serializers.IntegerField()
    taken_back = serializers.IntegerField(help_text="By an undo.")
    kept = serializers.IntegerField(help_text="The records that an undo had to leave.")


class ImportFindingSerializer(Shape):
    error = serializers.BooleanField(help_text="Otherwise it is a warning.")
    place = serializers.CharField()
    line = serializers.IntegerField(help_text="Or the row; 0 for none.")
    column = serializers.CharField()
    label_ = serializers.CharField()
    record = serializers.CharField(help_text="An id, or empty.")
    message = serializers.CharField()


class ColumnSerializer(Shape):
    name = serializers.CharField(help_text="What `options.columns` calls it.")
    letter = serializers.CharField()
    targets = Several(help_text="What it is matched to.")
    language = serializers.CharField()
    ignored = serializers.BooleanField()
    fault = serializers.CharField()
    examples = Several()


class CellSerializer(Shape):
    text = serializers.CharField(help_text="As it is understood.")
    fault = serializers.CharField()


class RowSerializer(Shape):
    number = serializers.IntegerField()
    label_ = serializers.CharField()
    cells = serializers.DictField(child=CellSerializer(many=True), help_text="By the column's name.")


class RemarkSerializer(Shape):
    place = serializers.CharField()
    message = serializers.CharField()
    error = serializers.BooleanField()


class PreviewSerializer(Shape):
    """How a sheet would be read with the present options."""

    sheets = Several()
    sheet = serializers.CharField()
    header_row = serializers.IntegerField()
    class_ = serializers.CharField(allow_null=True)
    columns = ColumnSerializer(many=True)
    rows = RowSerializer(many=True, help_text="The first few.")
    remarks = RemarkSerializer(many=True)
    asked = Several(help_text="The options that would make a difference.")


class TemplateQuery(Query):
    format = Choice(["xlsx", "csv"], default="xlsx")
