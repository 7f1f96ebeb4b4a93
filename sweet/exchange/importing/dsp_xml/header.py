"""What a file's records refer to: the default ontology, the permissions and the authorships."""

from collections.abc import Collection
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ontology.schema import SchemaClass
from ontology.texts import did_you_mean
from sweet.exchange.importing.dsp_xml.parsing import Element, local, place_of, top_elements
from sweet.exchange.importing.incoming import Remark, Source

SWEET = "{urn:sweet:data}"
XML = "{http://www.w3.org/XML/1998/namespace}"

_BUILT_IN_PREFIXES = ("knora-api", "knora-base", "knora", "kb")
_ROOT_ATTRIBUTES = ("shortcode", "default-ontology", "ontology", "use-project-default-resource-authorship")
_RIGHTS = ("RV", "V", "M", "D", "CR")


@dataclass
class _Permissions:
    public: bool
    narrower: Remark | None
    """To be said when they are first used."""


class Header:
    """What is found wrong gathers in `remarks`."""

    def __init__(self, source: Source, root: Element) -> None:
        self.remarks: list[Remark] = []
        self.schema = source.access.schema
        self._source = source
        self._permissions: dict[str, _Permissions] = {}
        self._authorships: dict[str, list[str]] = {}
        self._defined: set[tuple[str, str]] = set()
        self._looked_ahead = False
        self._said: set[str] = set()
        self._properties: dict[tuple[str, str], str] = {}
        self.check_attributes(root, _ROOT_ATTRIBUTES)
        code, own = root.get("shortcode", "").strip(), source.access.project.shortcode
        if code and code.upper() != own:
            message = _("The file is for the project {code}, and is imported into {own}.")
            self.warn(root, message.format(code=code[:20], own=own))
        self._default = (root.get("default-ontology") or root.get("ontology") or "").strip()
        ontologies = [each.name for each in self.schema.definition.ontologies]
        if self._default not in ontologies and len(ontologies) == 1:
            if self._default:
                message = _('This project has no ontology "{name}", so "{own}" is taken.')
                self.warn(root, message.format(name=self._default[:80], own=ontologies[0]))
            self._default = ontologies[0]

    def error(self, element: Element, message: str) -> None:
        self.remarks.append(Remark(place_of(element), message, error=True))

    def warn(self, element: Element, message: str) -> None:
        self.remarks.append(Remark(place_of(element), message))

    def warn_once(self, element: Element, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            self.warn(element, message)

    def check_attributes(self, element: Element, known: Collection[str]) -> None:
        """Those of other namespaces are not the format's business."""
        for name in element.keys():  # noqa: SIM118 - an element is no dict: it iterates over its children
            if name not in known and (name[0] != "{" or name.startswith(SWEET)):
                message = _('<{element}> cannot have the attribute "{name}".')
                message = message.format(element=local(element), name=name.replace(SWEET, "sweet:")[:80])
                self.error(element, message + did_you_mean(name, (each for each in known if each[0] != "{")))

    def unknown(self, element: Element, known: Collection[str]) -> None:
        message = _("<{element}> is not known within <{parent}>.")
        message = message.format(element=local(element)[:80], parent=local(element.getparent()))
        self.error(element, message + did_you_mean(local(element), known))

    def class_key(self, name: str) -> str:
        return self._key(name, self.schema.classes, self.schema.classes)

    def property_key(self, name: str, holder: SchemaClass | None) -> str:
        asked = name, holder.key if holder else ""
        if asked not in self._properties:
            if len(self._properties) > 10_000:
                self._properties.clear()
            fields = {field.prop.key for field in holder.fields} if holder else set()
            self._properties[asked] = self._key(name, fields, self.schema.properties)
        return self._properties[asked]

    def _key(self, name: str, preferred: Collection[str], known: Collection[str]) -> str:
        """A bare name is a built-in one, or in old files the default ontology's."""
        prefix, colon, bare = name.strip().rpartition(":")
        if prefix in _BUILT_IN_PREFIXES and name not in known:
            return bare
        if prefix:
            entity = self.schema.classes_by_iri.get(name) or self.schema.properties_by_iri.get(name)
            return entity.key if entity else name.strip()
        own = f"{self._default}:{bare}"
        choices = (own,) if colon else (bare, own)
        found = (key for among in (preferred, known) for key in choices if key in among)
        return next(found, own if colon else bare)

    def define(self, element: Element) -> None:
        """Takes <permissions> or <authorship> in."""
        key = local(element), element.get("id", "").strip()
        self.check_attributes(element, ("id",))
        if key in self._defined:
            self.error(
                element,
                _('The id "{id}" is given to two <{element}>.').format(id=key[1][:80], element=key[0]),
            )
        self._defined.add(key)
        part = "allow" if key[0] == "permissions" else "author"
        for child in element:
            if local(child) != part:
                self.unknown(child, (part,))
            elif part == "allow" and _text(child).upper() not in _RIGHTS:
                message = _('"{right}" is not a right. Use one of: {rights}.')
                self.error(child, message.format(right=_text(child)[:40], rights=", ".join(_RIGHTS)))
        self._note(element)

    def _note(self, element: Element) -> None:
        name = element.get("id", "").strip()
        if local(element) == "authorship":
            self._authorships.setdefault(name, [_text(child) for child in element if _text(child)])
            return
        viewers = {
            child.get("group", "").strip().rpartition("knora-admin:")[2]
            for child in element
            if _text(child).upper() in _RIGHTS[1:]
        }
        narrower = None
        if viewers.isdisjoint(("UnknownUser", "KnownUser", "ProjectMember")):
            message = _(
                'The permissions "{id}" keep something from members of the project. '
                "Here, all members see what is not public."
            )
            narrower = Remark(place_of(element), message.format(id=name[:80]))
        self._permissions.setdefault(name, _Permissions("UnknownUser" in viewers, narrower))

    def hidden(self, element: Element) -> bool | None:
        """Whether its permissions keep it from the public. In doubt they do."""
        if (name := element.get("permissions")) is None:
            return None
        if not self._has(self._permissions, element, name := name.strip(), "permissions"):
            return True
        found = self._permissions[name]
        if found.narrower:
            self.remarks.append(found.narrower)
            found.narrower = None
        return not found.public

    def authors(self, element: Element) -> list[str]:
        name = element.get("authorship-id", "").strip()
        return (
            self._authorships[name]
            if name and self._has(self._authorships, element, name, "authorship")
            else []
        )

    def _has(self, defined: Collection[str], element: Element, name: str, tag: str) -> bool:
        if name not in defined and not self._looked_ahead:
            self._looked_ahead = True
            for each in top_elements(self._source.path):
                if local(each) in ("permissions", "authorship"):
                    self._note(each)
        if name not in defined:
            message = _('The file has no <{element}> with the id "{id}".').format(element=tag, id=name[:80])
            self.error(element, message + did_you_mean(name, defined))
        return name in defined


def _text(element: Element) -> str:
    return " ".join((element.text or "").split())
