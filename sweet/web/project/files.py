"""The model files that a request brings, or names as uploaded before."""

from dataclasses import dataclass

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import gettext as _

from ontology.formats.reading import SET_BYTES, GivenFile
from standoff.characters import clean_text
from sweet.projects import staging
from workflow.rules import RefusedError

_NAMED = 3


@dataclass
class Upload:
    user_id: int
    files: list[GivenFile]
    key: str = ""
    """Empty until the files have been put by."""

    @classmethod
    def of(cls, request: HttpRequest) -> "Upload":
        user_id, sent = request.user.pk or 0, request.FILES.getlist("file")
        if not sent and (key := request.POST.get("staged")):
            return cls(user_id, staging.staged_files(user_id, key), key)
        if not sent:
            raise RefusedError(_("Choose a project file, or the files of an ontology."))
        if sum(each.size or 0 for each in sent) > SET_BYTES:
            raise RefusedError(too_large())
        # A browser sends names alone. The page's script adds where each file lies in its folder.
        paths = request.POST.get("paths", "").splitlines()
        names = paths if len(paths) == len(sent) else [each.name or "" for each in sent]
        pairs = zip(names, sent, strict=True)
        return cls(user_id, [GivenFile(clean_text(name)[:500], each.read()) for name, each in pairs])

    @property
    def name(self) -> str:
        names = ", ".join(each.name for each in self.files[:_NAMED])
        more = len(self.files) - _NAMED
        return _("{names} and {count} more").format(names=names, count=more) if more > 0 else names

    def keep(self) -> None:
        self.key = self.key or staging.stage(self.user_id, self.files)

    def discard(self) -> None:
        staging.discard(self.user_id, self.key)


def too_large() -> str:
    return _("The file, or all files together, are larger than {size} MB.").format(size=SET_BYTES >> 20)


def chooser_limits() -> dict[str, object]:
    """For the page's script, which can refuse before anything is sent."""
    most = settings.DATA_UPLOAD_MAX_NUMBER_FILES
    too_many = _("Choose at most {count} files, or put them into a zip.").format(count=most)
    return {"bytes": SET_BYTES, "too_large": too_large(), "files": most, "too_many": too_many}
