"""Lists and their terms, and the requests that edit them."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from ontology.definition import NodeDefinition
from ontology.iris import derived_id
from ontology.list_editing.wording import Wording, languages_of
from ontology.lists import Term, TermList
from sweet.api.pages import PageQuery
from sweet.api.serializers.base import Body, Clean, Pairs, Several, Shape, Text, Texts
from sweet.api.serializers.changes import EditOptions, EditSerializer


def _term(help_text: str, **options: Any) -> Clean:
    return Clean(help_text=f"{help_text} Null stands for the top level.", allow_null=True, **options)


class _NodeSerializer(Shape):
    id = serializers.SerializerMethodField(help_text="Serves in a path, where the name holds a slash.")
    name = serializers.CharField(source="definition.name")
    iri = serializers.CharField(source="definition.iri")
    label_ = serializers.CharField()
    labels = Texts(source="definition.labels")
    comments = Texts(source="definition.comments")

    def get_id(self, node: Term | TermList) -> str:
        return derived_id(node.definition.iri)


class TermListSerializer(_NodeSerializer):
    size = serializers.SerializerMethodField(help_text="The number of its terms.")

    def get_size(self, term_list: TermList) -> int:
        return len(term_list.terms)


class TermSerializer(_NodeSerializer):
    """A list node. Its list is in the context."""

    aliases = serializers.DictField(
        source="definition.aliases", child=Several(), help_text="By language code."
    )
    retired = serializers.BooleanField()
    path = serializers.CharField(help_text="For display.")
    parents = serializers.SerializerMethodField(help_text="Names. Null stands for the top level.")
    children = serializers.SerializerMethodField(help_text="Names, in order.")

    @extend_schema_field({"type": "array", "items": {"type": ["string", "null"]}})
    def get_parents(self, term: Term) -> list[str | None]:
        return [each.name if each else None for each in self.context["list"].parents(term)]

    def get_children(self, term: Term) -> list[str]:
        return [each.name for each in self.context["list"].children(term)]


class TermDetailSerializer(TermSerializer):
    records = serializers.SerializerMethodField(help_text="How many records use it. Null for outsiders.")

    def get_records(self, _term: Term) -> int | None:
        count: int | None = self.context["records"]
        return count


class TermQuery(PageQuery):
    q = Text(required=False, help_text="Words in a label or an alias. The best match comes first.")
    parent_ = Text(required=False, help_text="Only the children of this term.")
    top = serializers.BooleanField(default=False, help_text="Only the top level.")


class ListBodySerializer(Body):
    """A key that is given replaces what the node has in all languages, and the others stay."""

    name = Clean(required=False, help_text="By default it follows from the label.")
    labels = Texts(required=False)
    comments = Texts(required=False)


class _TermBody(ListBodySerializer):
    aliases = Pairs(child=Several(), required=False, help_text="Alternative labels, by language code.")


class NewTermSerializer(_TermBody):
    parent_ = _term("The term under which it comes last.", default=None)


class TermChangeSerializer(_TermBody):
    parents = Several(
        child=Clean(allow_null=True), max_length=100, required=False, help_text="All its places."
    )
    retired = serializers.BooleanField(required=False, help_text="It can no longer be newly chosen.")


class NarrowerOptions(EditOptions):
    with_narrower = serializers.BooleanField(default=False, help_text="Also retire or delete those below it.")


class TermMoveSerializer(Body):
    parent_ = _term("Where it goes; by default it stays.", required=False)
    from_ = _term("The place that it leaves; by default its first.", required=False)
    after = Clean(
        required=False, allow_null=True, help_text="Its neighbour. Null for first; by default last."
    )


class TermMergeSerializer(Body):
    into = Clean(help_text="The term that stays, and gets the records.")


class SortSerializer(Body):
    parent_ = _term("The term whose children are sorted.", default=None)


class PasteSerializer(Body):
    text = Text(help_text="One term on each line. Indentation, numbers or tabs give the levels.")
    language = Clean(default="en")
    parent_ = _term("The term under which they go.", default=None)
    describing_columns = serializers.BooleanField(
        default=False, help_text="Further columns are a definition and aliases, not narrower terms."
    )
    keep_markers = serializers.BooleanField(
        default=False, help_text="Bullets and numbers are part of labels."
    )


class ListUpdateOptions(EditOptions):
    retire_missing = serializers.BooleanField(
        default=False, help_text="Retire the terms that the file lacks."
    )
    by_name = serializers.BooleanField(default=True, help_text="A list of the same name is the same list.")


class ListUpdateSerializer(Shape):
    """What a file does to one list. Terms are given by their labels."""

    label_ = serializers.CharField()
    is_new = serializers.BooleanField()
    added = Several(max_length=None)
    reworded = Several(max_length=None)
    moved = Several(max_length=None)
    retired = Several(max_length=None)
    missing = Several(max_length=None)


class ListsEditSerializer(EditSerializer):
    lists = ListUpdateSerializer(many=True)


def wordings_from(body: Mapping[str, Any], node: NodeDefinition | None = None) -> list[Wording]:
    """All that the node is to say, the languages with a label first."""
    node = node or NodeDefinition(iri="", name="")
    labels, comments, aliases = (
        body.get(key, getattr(node, key)) for key in ("labels", "comments", "aliases")
    )
    return [
        Wording(code, labels.get(code, ""), comments.get(code, ""), tuple(aliases.get(code, ())))
        for code in dict.fromkeys([*labels, *comments, *aliases, *languages_of(node)])
    ] or [Wording("")]
