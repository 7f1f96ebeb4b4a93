"""The JSON Schema of a project file in the form that Sweet writes. The reader takes older forms too."""

from ontology.builtins import SPELT_CARDINALITIES
from ontology.checks import limits
from ontology.checks.names import PROFILES
from ontology.constraints import KEYS
from ontology.formats.project_json.people import ROLES
from ontology.formats.project_json.writing import Json
from ontology.gui import GUI_ELEMENTS, AttributeDefinition
from ontology.values import VALUE_TYPES

_TEXT = {"type": "string"}
_FLAG = {"type": "boolean"}
_COUNT = {"type": "integer", "minimum": 0, "maximum": limits.NUMBER}
_NAME = {"type": "string", "minLength": 1, "maxLength": limits.NAME}
_IRI = {"type": "string", "format": "iri", "maxLength": limits.IRI}
_ROLE = {"enum": list(ROLES)}


def project_schema() -> Json:
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Sweet project file",
        **_object(
            "project", **{"$schema": _TEXT}, prefixes=_map(_IRI), project=_project(), sweet=_ref("sweet")
        ),
        "$defs": {
            "texts": {
                "description": "Texts by language code, or one text whose language is not known.",
                "type": ["object", "string"],
                "propertyNames": {"pattern": "^([A-Za-z]{2,3}(-[A-Za-z0-9]+)*)?$"},
                "additionalProperties": _TEXT,
            },
            "reference": {
                "description": "':name', 'ontology:name', a built-in's name, 'prefix:name' or an IRI.",
                "type": "string",
                "minLength": 1,
            },
            "supers": {"anyOf": [_ref("reference"), _array(_ref("reference"))]},
            "ontology": _described(
                label=_ref("texts"),
                comment=_ref("texts"),
                properties=_array(_ref("property")),
                resources=_array(_ref("class")),
            ),
            "property": _property(),
            "class": _class(),
            "list": _described(
                nodes={
                    "anyOf": [
                        _array(_ref("node")),
                        _object("file", file=_TEXT, worksheet=_TEXT),
                        _object("folder", folder=_TEXT, worksheet=_TEXT),
                    ]
                }
            ),
            "node": _described(nodes=_array(_ref("node"))),
            "group": _object("name", name=_NAME, descriptions=_ref("texts"), selfjoin=_FLAG, status=_FLAG),
            "user": _object(
                "username",
                **dict.fromkeys(("username", "email", "givenName", "familyName", "lang"), _TEXT),
                password={"type": ["string", "null"]},
                status=_FLAG,
                projects=_array({"type": "string", "pattern": f":(member|{'|'.join(ROLES)})$"}),
                groups=_array(_TEXT),
            ),
            "sweet": _sweet(),
            "workflow": _workflow(),
        },
    }


def _project() -> Json:
    references = _array(_ref("reference"))
    members = _object(
        "shortcode",
        shortcode={"type": "string", "pattern": "^[0-9A-Fa-f]{4}$"},
        shortname={**_NAME, "maxLength": limits.SHORTNAME},
        longname=_TEXT,
        descriptions=_ref("texts"),
        keywords=_array(_TEXT),
        data_license=_TEXT,
        data_copyright_holder=_TEXT,
        enabled_licenses=_array(_TEXT),
        default_data_authorship=_array(_TEXT),
        default_permissions={"enum": ["public", "private"]},
        default_permissions_overrule=_object(
            private=references, limited_view={"anyOf": [references, {"const": "all"}]}
        ),
        groups=_array(_ref("group")),
        users=_array(_ref("user")),
        lists=_array(_ref("list")),
        ontologies=_array(_ref("ontology")),
    )
    whole = {"description": "A whole project.", "required": ["shortname", "ontologies"]}
    lists_only = {
        "description": "Lists for a project that exists.",
        "required": ["lists"],
        "not": {"required": ["ontologies"]},
    }
    return {**members, "anyOf": [whole, lists_only]}


def _property() -> Json:
    attributes = {
        name: _attribute(each)
        for element in GUI_ELEMENTS.values()
        for name, each in element.attributes.items()
    }
    return _described(
        super=_ref("supers"),
        subject=_ref("reference"),
        object={**_ref("reference"), "description": "A value type, such as TextValue, or a link's target."},
        gui_element={"enum": list(GUI_ELEMENTS)},
        gui_attributes=_object(**attributes),
    )


def _attribute(definition: AttributeDefinition) -> Json:
    if definition.choices:
        return {"enum": list(definition.choices)}
    kinds: dict[str, Json] = {
        "integer": {"type": "integer"},
        "decimal": {"type": ["number", "string"], "pattern": r"^-?[0-9]+(\.[0-9]+)?$"},
        "percent": {"type": "string", "pattern": "^[0-9]{1,3}%?$"},
    }
    return kinds.get(definition.type, _TEXT)


def _class() -> Json:
    cardinality = _object(
        "propname",
        "cardinality",
        propname=_ref("reference"),
        cardinality={"enum": list(SPELT_CARDINALITIES)},
        gui_order=_COUNT,
    )
    return _described(super=_ref("supers"), cardinalities=_array(cardinality))


def _sweet() -> Json:
    flags = dict.fromkeys(("abstract", "primary", "provider", "embedded"), _FLAG)
    ranges = _object(classes=_array(_ref("reference")), lists=_array(_NAME))
    holds = {"ranges": ranges, "datatype": _TEXT, "constraints": _object(**dict.fromkeys(KEYS, _TEXT))}
    variant = _object(
        labels=_ref("texts"),
        comments=_ref("texts"),
        type={"enum": ["", *VALUE_TYPES]},
        gui_element={"enum": list(GUI_ELEMENTS)},
        gui_attributes=_map(_TEXT),
        **holds,
    )
    most = {**_COUNT, "type": ["integer", "null"]}
    field = _object(min=_COUNT, max=most, hidden=_FLAG, group=_ref("texts"), variant=variant)
    node = {"iri": _IRI, "children": _array(_NAME), "aliases": _map(_array(_TEXT)), "retired": _FLAG}
    return {
        "description": "What the format of DSP cannot say.",
        **_object(
            profile={"enum": list(PROFILES)},
            iri_base={**_IRI, "pattern": "[/#]$"},
            ontologies=_map(_object(iri=_IRI)),
            classes=_map(_object(iri=_IRI, **flags, cardinalities=_map(field))),
            properties=_map(_object(iri=_IRI, private=_FLAG, provider_link=_FLAG, **holds)),
            lists=_map(_object(**node, nodes=_map(_object(**node)))),
            groups=_map(_object(role=_ROLE)),
            workflow=_ref("workflow"),
        ),
    }


def _workflow() -> Json:
    graph = {"enum": ["workspace", "published", "withdrawn"]}
    source = {"description": "Null for the transition that creates a record.", "type": ["string", "null"]}
    return _object(
        "states",
        "transitions",
        states=_array(_object("key", "name", key=_NAME, name=_NAME, graph=graph, needs_complete=_FLAG)),
        transitions=_array(
            _object("name", "to", "role", name=_NAME, **{"from": source}, to=_NAME, role=_ROLE)
        ),
        claim_hours={**_COUNT, "minimum": 1},
    )


def _described(**members: Json) -> Json:
    return _object("name", name=_NAME, labels=_ref("texts"), comments=_ref("texts"), **members)


def _object(*required: str, **members: Json) -> Json:
    return {
        "type": "object",
        "properties": members,
        "required": list(required),
        "additionalProperties": False,
    }


def _map(values: Json) -> Json:
    return {"type": "object", "additionalProperties": values}


def _array(items: Json) -> Json:
    return {"type": "array", "items": items}


def _ref(name: str) -> Json:
    return {"$ref": f"#/$defs/{name}"}
