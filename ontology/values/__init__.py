"""The value types, one module each."""

from ontology.values.base import Context, Data, InvalidValueError, Target, ValueNode, ValueType
from ontology.values.boolean import Boolean
from ontology.values.color import Color
from ontology.values.date import DateOrPeriod
from ontology.values.decimal import DecimalNumber
from ontology.values.external import External
from ontology.values.file import File
from ontology.values.geometry import Geometry
from ontology.values.geoname import Geoname
from ontology.values.integer import Integer
from ontology.values.interval import Interval
from ontology.values.link import Link
from ontology.values.list import ListNode
from ontology.values.region_preview import RegionPreview
from ontology.values.richtext import RichText
from ontology.values.text import PlainText
from ontology.values.time import Time
from ontology.values.uri import Uri

__all__ = ["VALUE_TYPES", "Context", "Data", "InvalidValueError", "Target", "ValueNode", "ValueType"]

VALUE_TYPES: dict[str, ValueType] = {
    value_type.name: value_type
    for value_type in (
        PlainText(),
        RichText(),
        Integer(),
        DecimalNumber(),
        Boolean(),
        DateOrPeriod(),
        Time(),
        Interval(),
        Uri(),
        Color(),
        Geometry(),
        Geoname(),
        ListNode(),
        Link(),
        RegionPreview(),
        External(),
        File(),
    )
}
