"""A project that has one of everything, with a marker word in all that outsiders must not see."""

import io
from dataclasses import replace
from datetime import timedelta

from django.utils import timezone

from ontology.editing.classes import set_primary
from ontology.iris import KB, list_node_iri, new_id
from sweet.accounts.models import Invitation, User
from sweet.exchange.importing.jobs import create_job
from sweet.projects.remodel import Change, apply_change
from sweet.resources import autosaves, operations
from sweet.resources.content import GivenValue, Submission
from sweet.resources.files.uploads import receive
from sweet.resources.models import BulkRun, Resource
from sweet.resources.operations.bulk import Order, plan_for_ticked
from sweet.web.lists.frame import list_key
from sweet.web.public.addresses import term_id
from tests import samples
from tests.cast import ROUTES, Cast, given
from tests.collection import draw_previews
from tests.lab import embedded, lab_definition
from tests.model import Builder
from workflow.access import find_access
from workflow.models import Group, Role

MARKER = "xyzzy"
SOUGHT = MARKER[:-1]
"""Searches match the start of a word. A page may repeat its query, so none holds the whole marker."""
NO_ID = "N" * 22
NO_CODE = "0FFF"


def _definition(code, public):
    b, lab = Builder(code), lab_definition(code, public=public, longname="Lab" if public else MARKER)
    photo = replace(b.resource_class("Photo", {}), parents=(KB + "StillImageRepresentation",))
    essay = b.resource_class("Essay", {"text": "0-n", "contact": "0-1", "topic": "0-n", "lab": "0-1"})
    more = (b.value("text", "richtext", "Richtext"), b.value("contact", "text", "SimpleText", private=True))
    return replace(lab, classes=(*lab.classes, photo, essay), properties=(*lab.properties, *more))


class World(Cast):
    def __init__(self, code, *, public):
        super().__init__(_definition(code, public))
        self.code, self.b = code, Builder(code)
        self._add_records()
        self._add_files()
        self._add_work()

    def _add_records(self):
        lab = self.record("Lab", f"{MARKER} lab")
        self.draft = self.record("Organism", f"{MARKER} draft")
        self.construct = self.record(
            "Construct",
            "Open construct",
            state="published",
            lab=lab.uid,
            about=GivenValue(f"{MARKER} private", comment=f"{MARKER} comment", private=True),
            insert=[
                embedded(gene="open", origin=self.draft.uid),
                embedded(f"{MARKER} inner", private=True, gene=MARKER),
            ],
        )
        organism = self.record("Organism", "Open organism", state="published")
        texts = ["<text>Open</text>", GivenValue(f"<text>{MARKER}</text>", private=True)]
        topics = [organism.uid, self.draft.uid, GivenValue("cancer", private=True)]
        self.essay = self.record(
            "Essay", "Open essay", state="published", text=texts, contact=MARKER, topic=topics
        )
        stray = self.essay.values.get(type="text")
        stray.pk, stray.uuid, stray.private = None, new_id(), False
        stray.property_id = self.admin.schema.properties["letters:serial"].id
        stray.save()
        self.uuids = [*self.essay.values.filter(type="richtext").values_list("uuid", flat=True), stray.uuid]
        restricted = self.record(
            "Essay",
            f"{MARKER} restricted",
            state="published",
            restricted=True,
            topic=organism.uid,
            text=texts[1],
        )
        deleted = self.record("Organism", f"{MARKER} deleted", state="published")
        operations.claim_resource(self.curator, deleted.uid)
        operations.delete_resource(self.curator, deleted.uid, comment=f"{MARKER} reason")
        inner = Resource.objects.get(parent=self.construct, label__startswith=MARKER)
        self.once_public = [deleted, self.record("Organism", f"{MARKER} withdrawn", state="withdrawn")]
        self.public = [self.essay, self.construct, organism]
        self.never_public = [self.draft, restricted, inner]

    def _add_files(self):
        self.files, self.photos = {}, {}
        for state, name in (("published", "open"), ("draft", MARKER)):
            self.files[state] = receive(self.owner, io.BytesIO(samples.picture("TIFF")), f"{name}.tif")
            values = {"hasStillImageFileValue": [GivenValue(self.files[state].uid)]}
            photo = operations.create_resource(
                self.owner, "letters:Photo", Submission(f"{name} photo", values)
            )
            self.photos[state] = photo
            for step, key in enumerate(ROUTES[state]):
                operations.transition_resource(self.curator if step else self.owner, photo.uid, key)
        draw_previews()

    def _add_work(self):
        change = Submission(f"{MARKER} proposed", given(contact=f"{MARKER} proposed"))
        self.proposal = operations.propose_change(
            self.owner, self.essay.uid, self.essay.version, change, MARKER
        )
        self.job = create_job(self.admin, io.BytesIO(f"label\n{MARKER}\n".encode()), f"{MARKER}.csv")
        self.run = plan_for_ticked(
            self.admin, Order(BulkRun.Action.CLAIM), {self.draft.uid: self.draft.version}
        )
        autosaves.keep(
            autosaves.Opening(NO_ID, self.admin.user_id, self.project.pk), "letters:Lab", MARKER, "a=1"
        )
        self.group = Group.objects.create(project=self.project, name=f"{MARKER} group")
        self.invitation = Invitation.objects.create(
            project=self.project,
            role=Role.EDITOR,
            email=f"{MARKER}@example.org",
            digest=self.code,
            issuer=self.users["admin"],
            expires_at=timezone.now() + timedelta(days=1),
        )
        after = set_primary(self.admin.schema.definition, self.b.iri("Microscope"), primary=True).after
        change = Change(summary=MARKER, after=after, base_version=self.project.model_version)
        self.change = apply_change(self.admin, change, wait=True)
        self.admin = find_access(self.users["admin"], self.code)
        self.project = self.admin.project
        Resource.objects.update(note=f"{MARKER} note", curator_note=f"{MARKER} note")
        User.objects.exclude(username="outsider").update(first_name=MARKER)

    def ids(self):
        """What belongs to this project alone. A key is a parameter's name, or "folder before it/name"."""
        records = (*self.public, *self.once_public, *self.never_public)
        return {
            "resource_id": [each.uid for each in records],
            "file_id": [each.uid for each in self.files.values()],
            "job_id": [self.job.uid],
            "run_id": [self.run.uid],
            "change_id": [self.change.uid],
            "proposals/pk": [self.proposal.pk],
            "proposal_id": [self.proposal.pk],
            "group_id": [self.group.pk],
            "invitation_id": [self.invitation.pk],
            "groups/pk": [self.group.pk],
            "transitions/pk": [self.project.transitions.last().pk],
            "types/part_id": [self.admin.schema.classes["letters:Essay"].id],
            "properties/part_id": [self.admin.schema.properties["letters:topic"].id],
            "lists/part_id": [self.admin.schema.node_ids[list_node_iri(self.code, "disease")]],
            "terms/part_id": [term_id(list_node_iri(self.code, "disease", "cancer"))],
            "lists/key": [list_key(list_node_iri(self.code, "disease"))],
            "uid": [self.users["owner"].uid],
        }

    def names(self):
        """The other parameters, whose values another project may have too."""
        return {
            "code": [self.code],
            "uuid": self.uuids,
            "class_key": ["letters:Essay"],
            "classes/name": ["letters:Essay"],
            "property_name": ["letters:topic"],
            "properties/name": ["letters:topic"],
            "lists/name": ["disease"],
            "term": ["cancer"],
            "username": ["owner"],
            "facets/name": ["class", "state", "owner", "provider", "letters:topic", "letters:lab"],
            "property_key": ["letters:topic"],
            "ontologies/name": ["letters"],
            "menus/name": ["type", "state", "owner", "provider", "values", "sort", "columns"],
            "lookup/kind": ["classes"],
            "states/key": ["draft"],
            "unsaved/key": [NO_ID],
            "number": [1],
            "version": [1],
            "ending": ["ttl", "jsonld"],
            "first-admin/token": [NO_ID],
            "invitation/key": [NO_ID],
            "reset-password/key": [NO_ID],
        }

    def hidden_ids(self):
        """An answer about one of these must be that about an id that does not exist."""
        return [*(each.uid for each in self.never_public), self.files["draft"].uid]

    def questions(self):
        """Query strings and bodies."""
        draft, field = self.draft.uid, {"property": "letters:topic", "class": "letters:Essay"}
        return [
            {},
            {"q": SOUGHT, "find": SOUGHT, **field},
            {"q": SOUGHT, "query": "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"},
            {
                "column": ["letters:contact", "letters:about", "letters:lab"],
                **field,
                "range": f"c{self.admin.schema.classes['letters:Organism'].id}",
            },
            {
                **dict.fromkeys(("with", "id", "record"), draft),
                "iri": self.draft.iri_in(self.project),
                "version": 3,
            },
            {"of": "image", "ids": self.photos["draft"].uid, "upload": self.files["draft"].uid},
        ]
