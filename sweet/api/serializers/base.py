"""What the readers of bodies and query strings share."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, NoReturn, cast

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework import serializers
from rest_framework.request import Request

from ontology.checks.names import is_language
from ontology.texts import did_you_mean
from standoff.characters import clean_text
from sweet.resources.errors import Fault, InvalidError
from workflow.models import Role

_MAX_UNKNOWN_KEYS = 20
MAX_NUMBER = 2**31 - 1
MAX_TEXT = 20_000


def body_of(request: Request) -> Mapping[str, Any]:
    """The parser lets nothing through but an object."""
    return cast(Mapping[str, Any], request.data)


class Text(serializers.CharField):
    """Any JSON string, as it is. The operations clean it, so pasted control characters refuse nothing."""

    default_error_messages = {"invalid": gettext_lazy("Give a text, in quotation marks.")}

    def __init__(self, **options: Any) -> None:
        super().__init__(trim_whitespace=False, **options)
        self.validators = []

    def to_internal_value(self, data: object) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return data


class Clean(Text):
    """A text for an operation that expects it as a form hands it over: trimmed, and fit to be stored."""

    def __init__(self, max_length: int = MAX_TEXT, **options: Any) -> None:
        super().__init__(**{"allow_blank": True, "max_length": max_length, **options})

    def to_internal_value(self, data: object) -> str:
        text = clean_text(super().to_internal_value(data)).strip()
        if self.max_length and len(text) > self.max_length:
            self.fail("max_length", max_length=self.max_length)
        return text


class Number(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"min_value": 0, "max_value": MAX_NUMBER, **options})


class Several(serializers.ListField):
    """Texts, each once."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"child": Clean(), "max_length": 10_000, **options})

    def to_internal_value(self, data: Any) -> Any:
        return tuple(dict.fromkeys(super().to_internal_value(data)))


class Pairs(serializers.DictField):
    """An object, by default of texts. An empty text counts as not given."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"child": Clean(), **options})

    def to_internal_value(self, data: Any) -> Any:
        return {clean_text(key): each for key, each in super().to_internal_value(data).items() if each != ""}


class Texts(Pairs):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"help_text": "By language code.", **options})

    def to_internal_value(self, data: Any) -> Any:
        texts = super().to_internal_value(data)
        for code in (code for code in texts if code and not is_language(code)):
            message = _('"{code}" is not a language code. Use one such as en, de or grc.')
            raise serializers.ValidationError(message.format(code=code[:80]))
        return texts


class Choice(serializers.ChoiceField):
    def fail(self, key: str, **details: Any) -> NoReturn:
        raise serializers.ValidationError(_("Give one of: {known}.").format(known=", ".join(self.choices)))


class RoleField(Choice):
    def __init__(self, **options: Any) -> None:
        super().__init__([role.key for role in Role], **options)

    def to_internal_value(self, data: Any) -> Any:
        return Role[super().to_internal_value(data).upper()]

    def to_representation(self, value: Any) -> str:
        return Role(value).key


class Shape(serializers.Serializer[Any]):
    """A field whose name is taken, such as `class` or `label`, is declared with an underscore after it."""

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        return {name.removesuffix("_"): field for name, field in super().get_fields().items()}


class Input(Shape):
    ignored: ClassVar[frozenset[str] | None] = frozenset()
    """The keys that may be given besides the fields; None for any. Others are refused, never dropped."""

    @classmethod
    def checked(cls, given: Mapping[str, Any]) -> dict[str, Any]:
        reader = cls(data=given)
        reader.is_valid()
        if faults := [*_faults(reader.errors), *reader.unknown_in(given)]:
            raise InvalidError(faults)
        return dict(reader.validated_data)

    def unknown_in(self, given: Mapping[str, Any]) -> list[Fault]:
        if self.ignored is None:
            return []
        unknown = [key for key in given if key not in self.fields and key not in self.ignored]
        message = _("This is not known here. Use: {known}.").format(known=", ".join(self.fields))
        return [Fault(key, message + did_you_mean(key, self.fields)) for key in unknown[:_MAX_UNKNOWN_KEYS]]


def _faults(errors: object, path: str = "") -> Iterator[Fault]:
    """What lies deeper in a body is named by its path, as in `states.2.name`."""
    if isinstance(errors, dict):
        for key, inner in errors.items():
            yield from _faults(
                inner, path if key == "non_field_errors" else f"{path}.{key}".removeprefix(".")
            )
    elif isinstance(errors, list):
        for index, inner in enumerate(errors):
            yield from _faults(inner, path if isinstance(inner, str) else f"{path}.{index}")
    else:
        yield Fault(path, str(errors))


class Part(Input):
    """An object within a body."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (faults := self.unknown_in(data)):
            raise serializers.ValidationError({each.field: [each.message] for each in faults})
        return super().to_internal_value(data)


class Body(Input):
    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        return cls.checked(body_of(request))


class Query(Input):
    """An empty parameter counts as not given."""

    ignored: ClassVar[frozenset[str] | None] = None

    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        return cls.checked({key: value for key, value in request.query_params.items() if value})


class Options(Input):
    """The query string of a write. It is strict: a misspelt or empty `dry_run` must not make the change."""

    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        return cls.checked(request.query_params.dict())


class ConfirmOptions(Options):
    confirm = serializers.BooleanField(default=False, help_text="Go ahead, whatever the effects.")


class ErrorSerializer(Shape):
    detail = serializers.CharField()


class ConsequenceSerializer(Shape):
    kind = serializers.CharField()
    message = serializers.CharField()
    records = serializers.IntegerField(allow_null=True, help_text="How many it affects.")


class ConflictSerializer(ErrorSerializer):
    """With `effects`, nothing has been done yet, and `?confirm=true` would go ahead."""

    effects = ConsequenceSerializer(many=True, required=False)
    change = serializers.CharField(
        required=False, help_text="The id of the change to the model, now pending."
    )
