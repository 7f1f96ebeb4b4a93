"""What a page says of itself to search engines, and how to cite it."""

from dataclasses import dataclass
from datetime import datetime

from django.conf import settings
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from ontology.models import Project
from ontology.values.credit import License, default_credit, license_of

_DESCRIPTION_LENGTH = 200


@dataclass(frozen=True)
class Head:
    """`path` and `image` are addresses on this site, or whole ones."""

    title: str
    description: str
    path: str
    image: str = ""
    indexed: bool = True

    @property
    def url(self) -> str:
        return settings.BASE_URL + self.path

    @property
    def image_url(self) -> str:
        return settings.BASE_URL + self.image if self.image.startswith("/") else self.image

    @property
    def summary(self) -> str:
        return Truncator(" ".join(self.description.split())).chars(_DESCRIPTION_LENGTH)


@dataclass(frozen=True)
class Citation:
    text: str
    licence: License | None
    holder: str


def citation_of(project: Project, url: str, label: str = "", changed: datetime | None = None) -> Citation:
    """Of the project, or with `label` of one of its records."""
    credit = default_credit(project.legal)
    parts = [
        "; ".join(credit.get("authorship", ())),
        _("“{label}”, in: {project}").format(label=label, project=project.name) if label else project.name,
        _("Version of {date}").format(date=date_format(changed, "j F Y")) if changed else "",
        _("{url} (accessed {date})").format(url=url, date=date_format(timezone.now(), "j F Y")),
    ]
    text = " ".join(f"{part.removesuffix('.')}." for part in parts if part)
    licence = license_of(credit["license"]) if credit.get("license") else None
    return Citation(text, licence, credit.get("copyright_holder", ""))
