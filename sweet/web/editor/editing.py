"""The form for a stored record: to change it, or to propose a change while it is published."""

from dataclasses import dataclass, field

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.encoding import iri_to_uri
from django.utils.translation import gettext as _

from sweet.resources import autosaves, operations
from sweet.resources.autosaves import Opening
from sweet.resources.errors import NotFoundError, StaleError
from sweet.resources.models import Autosave, Proposal
from sweet.resources.queries import (
    Record,
    find_resource,
    own_proposal,
    proposed_content,
    read_record,
    record_holding,
    revisions_of,
)
from sweet.resources.snapshots import content_of
from sweet.web.access import onwards, whole_number
from sweet.web.editor import unsaved
from sweet.web.editor.clashes import Clash, find_clashes, settled
from sweet.web.editor.form import RecordForm
from sweet.web.editor.pages import chosen_class, form_page, form_view, reshaped
from sweet.web.frame import Crumb, record_crumbs
from sweet.web.links import project_url, record_url
from workflow import rules
from workflow.access import Access


@form_view
def edit_record(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    return _respond(request, access, resource_id, proposing=False)


@form_view
def propose(request: HttpRequest, access: Access, resource_id: str) -> HttpResponse:
    return _respond(request, access, resource_id, proposing=True)


def _respond(request: HttpRequest, access: Access, resource_id: str, *, proposing: bool) -> HttpResponse:
    """If the record has gone meanwhile, what was typed for it opens as a new one."""
    try:
        editing = _Editing.of(request, access, resource_id, proposing=proposing)
    except NotFoundError:
        if (url := unsaved.rescued(request, access)) is None:
            raise
        return onwards(request, url)
    return editing.respond()


@dataclass
class _Editing:
    """`record` is what the form starts from: the stored record, or the user's own open proposal."""

    request: HttpRequest
    access: Access
    record: Record
    proposing: bool
    comment: str = ""
    known_proposal: str = ""
    """Names the edition of the user's own proposal that the form holds, or has warned of."""
    clashes: dict[str, Clash] = field(default_factory=dict)

    @classmethod
    def of(cls, request: HttpRequest, access: Access, resource_id: str, *, proposing: bool) -> "_Editing":
        resource = find_resource(access, resource_id)
        proposal = own_proposal(access, resource) if proposing else None
        if proposal is None:
            return cls(request, access, read_record(access, resource), proposing)
        record = record_holding(access, resource, proposed_content(access, proposal))
        return cls(request, access, record, proposing, proposal.note, _edition(proposal))

    def respond(self) -> HttpResponse:
        request, access, resource = self.request, self.access, self.record.resource
        opening = unsaved.opening_for(request, access, resource.uid, proposal=self.proposing)
        if request.method == "POST":
            return (
                reshaped(request, opening, request.path) if "reshape" in request.POST else self._save(opening)
            )

        refusal = (rules.why_not_propose if self.proposing else rules.why_not_edit)(access, resource)
        resumed = unsaved.resumed(request, access)
        if resumed and resumed.record_id == resource.uid and access.is_member:
            posted = QueryDict(resumed.posted)
            return self._page(self._form(posted), posted, autosaves.opening_of(resumed), refusal, resumed)
        if refusal:
            messages.error(request, str(refusal))
            return redirect(record_url(access, resource.uid))
        return self._page(self._form(None), None, opening, None)

    def _form(self, posted: QueryDict | None) -> RecordForm:
        form = RecordForm(
            self.access, chosen_class(self.access, posted, self.record.resource_class), self.record
        )
        if posted is not None:
            form.bind(posted)
            self.comment = posted.get("comment", self.comment)
            self.known_proposal = posted.get("proposal", "")
        return form

    def _save(self, opening: Opening) -> HttpResponse:
        request, access, resource = self.request, self.access, self.record.resource
        posted: QueryDict = request.POST
        form, version = self._form(posted), _version(posted)
        if (base := self._base(version)) is not None:
            self.clashes = find_clashes(form, base, self.record, posted)
            if (merged := settled(posted, self.record, self.clashes)) is not None:
                merged["version"] = str(version := resource.version)
                posted, form, self.clashes = merged, self._form(merged), {}
        try:
            if "claim" in posted:
                claimed = operations.claim_resource(access, resource.uid)
                resource.owner, resource.claimed_at = claimed.owner, claimed.claimed_at
            message = self._write(form, version)
        except rules.RefusedError as refusal:
            return self._page(form, posted, opening, refusal)
        autosaves.close(opening)
        messages.success(request, message)
        return onwards(request, self._way_back(posted))

    def _way_back(self, posted: QueryDict | None) -> str:
        """The page of this project that the form was opened from, such as a grid, or else the record's."""
        wanted = (self.request.GET if posted is None else posted).get("next", "")
        is_ours = wanted.startswith(project_url(self.access)) and wanted.isprintable()
        return iri_to_uri(wanted) if is_ours else record_url(self.access, self.record.resource.uid)

    def _write(self, form: RecordForm, version: int) -> str:
        posted, resource_id = self.request.POST, self.record.resource.uid
        submission = form.submission(allow_incomplete="incomplete" in posted)
        if self.proposing or "propose" in posted:
            self._warn_of_own_proposal()
            operations.propose_change(self.access, resource_id, version, submission, self.comment)
            return _("Saved as a proposal. The record stays as it is until a curator accepts it.")
        saved = operations.update_resource(self.access, resource_id, version, submission)
        return _("Saved as incomplete.") if saved.incomplete else _("Saved.")

    def _warn_of_own_proposal(self) -> None:
        """A user has one proposal for a record, so one from another tab or another day would be replaced."""
        proposal = own_proposal(self.access, self.record.resource)
        if proposal and _edition(proposal) != self.known_proposal:
            self.known_proposal = _edition(proposal)
            message = _(
                "You have already proposed other changes to this record. Send this again to replace them."
            )
            raise rules.ConflictError(message)

    def _base(self, version: int) -> Record | None:
        """The version that the form started from, if the record has moved on since."""
        access, resource = self.access, self.record.resource
        if version == resource.version or not access.is_member:
            return None
        revision = revisions_of(access, resource).filter(version=version).first()
        if revision is None:
            return None
        return record_holding(access, resource, content_of(access.schema, revision.label, revision.snapshot))

    def _page(
        self,
        form: RecordForm,
        posted: QueryDict | None,
        opening: Opening,
        refusal: rules.RefusedError | None,
        resumed: Autosave | None = None,
    ) -> HttpResponse:
        access, resource = self.access, self.record.resource
        version = resource.version if posted is None else _version(posted)
        if resumed and posted is not None and (base := self._base(version)) is not None:
            self.clashes = find_clashes(form, base, self.record, posted)
        owns = rules.holds_claim(access, resource)
        context = {
            "title": resource.label,
            "action": self.request.path,
            "cancel_url": self._way_back(posted),
            "record": self.record,
            "resumed": resumed,
            "version": version,
            "stale": version != resource.version,
            "clashes": self.clashes,
            "refusal": None if isinstance(refusal, StaleError) else refusal,
            "proposing": self.proposing,
            "comment": self.comment,
            "known_proposal": self.known_proposal,
            "may_claim": bool(refusal)
            and not (owns or self.proposing)
            and rules.why_not_claim(access, resource) is None,
            "may_propose": not self.proposing and rules.why_not_propose(access, resource) is None,
        }
        crumbs = [
            *record_crumbs(access, resource),
            Crumb(_("Propose a change") if self.proposing else _("Edit")),
        ]
        return form_page(self.request, form, opening, refusal, context, crumbs)


def _edition(proposal: Proposal) -> str:
    return f"{proposal.pk}.{proposal.edition}"


def _version(posted: QueryDict) -> int:
    """No record has version 0, so a form that names none is refused as stale."""
    return whole_number(posted.get("version")) or 0
