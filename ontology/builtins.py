"""The classes and properties of knora-base that every project can use and derive from."""

from ontology.definition import CardinalityDefinition, ClassDefinition, PropertyDefinition
from ontology.iris import KB

RESOURCE = KB + "Resource"
HAS_VALUE = KB + "hasValue"
HAS_LINK_TO = KB + "hasLinkTo"
HAS_FILE_VALUE = KB + "hasFileValue"

SPELT_CARDINALITIES: dict[str, tuple[int, int | None]] = {
    "1": (1, 1),
    "0-1": (0, 1),
    "1-n": (1, None),
    "0-n": (0, None),
}

_MEDIA = {
    "StillImage": "Image",
    "MovingImage": "Video",
    "Audio": "Audio",
    "Document": "Document",
    "Text": "Text file",
    "Archive": "Archive",
    "DDD": "3D model",
}


def _class(name: str, label: str, parent: str, *, abstract: bool = False, **fields: str) -> ClassDefinition:
    return ClassDefinition(
        iri=KB + name,
        name=name,
        labels={"en": label},
        parents=(KB + parent,) if parent else (),
        abstract=abstract,
        cardinalities=tuple(
            CardinalityDefinition(property=KB + prop, min=low, max=high)
            for prop, spelt in fields.items()
            for low, high in [SPELT_CARDINALITIES[spelt]]
        ),
    )


def _value(
    name: str, label: str, value_type: str, element: str, parent: str = "hasValue", subject: str = ""
) -> PropertyDefinition:
    return PropertyDefinition(
        iri=KB + name,
        name=name,
        labels={"en": label},
        parents=(KB + parent,) if parent else (),
        value_type=value_type,
        gui_element=element,
        subject=subject and KB + subject,
    )


def _link(
    name: str, label: str, target: str, parent: str = "hasLinkTo", subject: str = ""
) -> PropertyDefinition:
    return PropertyDefinition(
        iri=KB + name,
        name=name,
        labels={"en": label},
        parents=(KB + parent,) if parent else (),
        range_classes=(KB + target,),
        gui_element="Searchbox",
        subject=subject and KB + subject,
    )


def _representation(medium: str, label: str) -> ClassDefinition:
    fields = {f"has{medium}FileValue": "1"}
    return _class(f"{medium}Representation", label, "Representation", abstract=True, **fields)


CLASSES: tuple[ClassDefinition, ...] = (
    _class("Resource", "Record", "", abstract=True),
    _class("Representation", "Media record", "Resource", abstract=True, hasFileValue="1"),
    *(_representation(medium, label) for medium, label in _MEDIA.items()),
    _class("Region", "Region", "Resource", isRegionOf="1", hasGeometry="1-n", hasColor="1", hasComment="0-n"),
    _class("Annotation", "Annotation", "Resource", isAnnotationOf="1-n", hasComment="1-n"),
    _class("LinkObj", "Link object", "Resource", hasLinkTo="1-n", hasComment="0-n"),
    _class("ExternalResource", "External resource", "Resource", hasExtResValue="1"),
    _class(
        "Segment",
        "Segment",
        "Resource",
        abstract=True,
        isSegmentOf="1",
        hasSegmentBounds="1",
        hasTitle="0-1",
        hasDescription="0-n",
        hasKeyword="0-n",
        hasComment="0-n",
        relatesTo="0-n",
    ),
    _class("AudioSegment", "Audio segment", "Segment", isAudioSegmentOf="1"),
    _class("VideoSegment", "Video segment", "Segment", isVideoSegmentOf="1"),
)

PROPERTIES: tuple[PropertyDefinition, ...] = (
    _value("hasValue", "Value", "", "", parent=""),
    _value("hasComment", "Comment", "richtext", "Richtext"),
    _value("hasDescription", "Description", "richtext", "Richtext"),
    _value("hasTitle", "Title", "text", "SimpleText"),
    _value("hasKeyword", "Keyword", "text", "SimpleText"),
    # knora-base confines hasColor to regions, yet DSP has every project's colour property derive from it.
    _value("hasColor", "Colour", "color", "Colorpicker"),
    _value("hasGeometry", "Shape", "geometry", "Geometry", subject="Region"),
    _value("seqnum", "Sequence number", "integer", "Spinbox"),
    _value("hasSegmentBounds", "Start and end", "interval", "Interval", subject="Segment"),
    _value("hasSequenceBounds", "Start and end", "interval", "Interval"),
    _value("hasRegionPreview", "Region preview", "region-preview", "RegionPreview"),
    _value("hasExtResValue", "External resource", "external", "SimpleText", subject="ExternalResource"),
    _value("hasFileValue", "File", "file", "Fileupload", subject="Representation"),
    *(
        _value(
            f"has{medium}FileValue", label, "file", "Fileupload", "hasFileValue", f"{medium}Representation"
        )
        for medium, label in _MEDIA.items()
    ),
    _link("hasLinkTo", "Links to", "Resource", parent=""),
    _link("isPartOf", "Part of", "Resource"),
    _link("isSequenceOf", "Sequence of", "Resource"),
    _link("relatesTo", "Relates to", "Resource"),
    _link("hasRepresentation", "Representation", "Representation"),
    _link("isAnnotationOf", "Annotation of", "Resource", subject="Annotation"),
    _link("isRegionOf", "Region of", "Representation", subject="Region"),
    _link("isSegmentOf", "Segment of", "Representation", subject="Segment"),
    _link("isAudioSegmentOf", "Segment of", "AudioRepresentation", "isSegmentOf", "AudioSegment"),
    _link("isVideoSegmentOf", "Segment of", "MovingImageRepresentation", "isSegmentOf", "VideoSegment"),
)
