"""A region, chosen by search and shown as its cut-out of the image."""

from collections.abc import Collection
from typing import Any

from django.template.loader import render_to_string

from sweet.resources.models import Value
from sweet.resources.queries.ties import records_by_id
from sweet.web.editor.widgets.base import Entry, Page
from sweet.web.editor.widgets.figures import Figure, colour_of, region_outlines
from sweet.web.editor.widgets.searchbox import Searchbox
from sweet.web.editor.widgets.sources import IMAGES
from sweet.web.links import project_url
from workflow.access import Access


class RegionPreview(Searchbox):
    template = "editor/widgets/region_preview.html"

    def context(self, entry: Entry, page: Page) -> dict[str, Any]:
        return super().context(entry, page) | {
            "picker_template": Searchbox.template,
            "figure": page.once(_cut_outs).get(entry.text),
            "cut_out_url": project_url(page.access, "find-cut-out"),
        }

    def show(self, value: Value, page: Page) -> str:
        context = {
            "link": super().show(value, page),
            "figure": page.once(_cut_outs).get(value.data["target"]),
        }
        return render_to_string("editor/widgets/region_preview_shown.html", context)


def cut_outs(access: Access, resource_ids: Collection[str]) -> dict[str, Figure]:
    """For those of the records that are regions of which the reader sees both shape and image."""
    records = records_by_id(access, resource_ids, ["Region"])
    return {
        uid: Figure(outlines, colour_of(records[uid]), source, cut_out=True)
        for uid, source in IMAGES.of_records(access, list(records.values())).items()
        if (outlines := region_outlines(records[uid]))
    }


def _cut_outs(page: Page) -> dict[str, Figure]:
    return cut_outs(page.access, list(page.context.targets))
