"""A region of an image, shown in another record."""

from collections.abc import Iterator

from pyoxigraph import Triple

from ontology.definition import PropertyDefinition
from ontology.iris import KB
from ontology.values.base import Context, Data, ValueNode
from ontology.values.reference import Reference
from ontology.values.triples import value_triples


class RegionPreview(Reference):
    name = "region-preview"
    knora_class = "RegionPreviewValue"
    gui_elements = ("RegionPreview",)

    def target_classes(self, prop: PropertyDefinition) -> tuple[str, ...]:
        return (KB + "Region",)

    def knora(self, data: Data, node: ValueNode, context: Context) -> Iterator[Triple]:
        region = self.plain(data, "", context)
        return value_triples(node, self.knora_class, region.value, isRegionPreviewOf=region)
