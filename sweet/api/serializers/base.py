"""What the readers of bodies and query strings share."""

from collections.abc import Mapping
from typing import Any, ClassVar, NoReturn, cast

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from rest_framework import serializers
from rest_framework.request import Request

from ontology.texts import did_you_mean
from sweet.resources.errors import Fault, InvalidError

_MAX_UNKNOWN_KEYS = 20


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


class Choice(serializers.ChoiceField):
    def fail(self, key: str, **details: Any) -> NoReturn:
        raise serializers.ValidationError(_("Give one of: {known}.").format(known=", ".join(self.choices)))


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
        faults = [Fault(key, str(message)) for key, messages in reader.errors.items() for message in messages]
        if cls.ignored is not None:
            unknown = [key for key in given if key not in reader.fields and key not in cls.ignored]
            message = _("This is not known here. Use: {known}.").format(known=", ".join(reader.fields))
            faults += [
                Fault(key, message + did_you_mean(key, reader.fields)) for key in unknown[:_MAX_UNKNOWN_KEYS]
            ]
        if faults:
            raise InvalidError(faults)
        return dict(reader.validated_data)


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


class ErrorSerializer(Shape):
    detail = serializers.CharField()
