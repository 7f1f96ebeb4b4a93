"""What a change must pass before its records are looked at: the role, other admins' work, the checks."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from ontology.checks import check
from ontology.checks.names import duplicates
from ontology.definition import Named, NodeDefinition
from ontology.differences import Differences, differences_of, nodes_of
from ontology.models import Project
from ontology.report import Finding
from ontology.texts import pick
from sweet.projects.models import ModelChange
from sweet.projects.remodel.change import Change, StaleChangeError, UnsoundModelError
from sweet.projects.remodel.scope import worth_checking
from workflow.access import Access
from workflow.rules import NotAllowedError, why_not_write


def check_may_remodel(access: Access) -> None:
    if not access.is_admin:
        raise NotAllowedError(_("Only an admin of the project can change its model."))
    if refusal := why_not_write(access):
        raise refusal


def admit(access: Access, change: Change) -> Differences:
    check_may_remodel(access)
    after = replace(change.after, groups=(), users=(), workflow=None)
    differences = differences_of(access.schema.definition, after, change.renamed)
    if differences:
        _check_base(access, change, differences)
    faults = [Finding("", message) for message in _faults(access.project, change, differences)]
    if faults := faults or (_errors(differences) if differences else []):
        raise UnsoundModelError(faults)
    return differences


def touched_by(differences: Differences) -> list[str]:
    return sorted({*differences.settings, *(each.iri for pair in differences.pairs for each in pair if each)})


def _check_base(access: Access, change: Change, differences: Differences) -> None:
    names = dict.fromkeys(differences.settings, access.project.name)
    for old, new in differences.pairs:
        if not _only_gains_children(old, new):
            names |= {each.iri: pick(each.labels, each.name) for each in (new, old) if each}
    later = ModelChange.objects.filter(project=access.project, version__gt=change.base_version)
    later = later.exclude(status=ModelChange.Status.PENDING).select_related("user").defer("details")
    for row in later.order_by("-version").iterator():
        if name := next((names[key] for key in row.touched if key in names), None):
            message = _('{who} has changed "{name}" since you opened this page ({summary}).')
            who = row.user.display_name if row.user else _("Someone")
            text = message.format(who=who, name=name, summary=row.summary.rstrip("."))
            raise StaleChangeError(text)


def _only_gains_children(old: Named | None, new: Named | None) -> bool:
    """Adding a node overwrites nothing, whatever has happened to its parent."""
    if not (isinstance(old, NodeDefinition) and isinstance(new, NodeDefinition)):
        return False
    known = set(old.children)
    return old == replace(new, children=tuple(iri for iri in new.children if iri in known))


def _faults(project: Project, change: Change, differences: Differences) -> Iterator[str]:
    after = differences.after
    if after.shortcode != project.shortcode:
        message = _("This model has the shortcode {given}, but the project has {code}, which cannot change.")
        yield message.format(given=after.shortcode[:20], code=project.shortcode)
    if after.iri_base not in ("", project.iri_base):
        yield _("The IRI base of the records is changed in the project's settings, not with its model.")
    if "shortname" in differences.settings:
        others = Project.objects.exclude(pk=project.pk).values_list("shortname", flat=True)
        if after.shortname.casefold() in {name.casefold() for name in others}:
            yield _('Another project has the shortname "{name}".').format(name=after.shortname)
    if len(set(change.renamed.values())) < len(change.renamed):
        yield _("Two parts cannot be given the same IRI.")
    if change.merged:
        gone = {old.iri for old, new in differences.nodes if old and not new}
        terms = nodes_of(after).keys() - {root.iri for root in after.lists}
        if not (change.merged.keys() <= gone and set(change.merged.values()) <= terms):
            yield _("A term that is merged must leave its list, and the one that it joins must stay.")


def _errors(differences: Differences) -> list[Finding]:
    """Whatever is wrong is told as the checks of the whole model have it."""
    after = differences.after
    if any(duplicates(after)) or check(worth_checking(differences)).errors:
        return check(after).errors
    return []
