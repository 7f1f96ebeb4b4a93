"""Imports: the job, its report, what it changed, and the ids that files have given to records."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ontology.iris import new_id
from ontology.models import Project
from sweet.accounts.models import User
from sweet.resources.models import Resource


class ImportJob(models.Model):
    """One data file. It can be checked and run any number of times; the counts are those of the last."""

    class Format(models.TextChoices):
        DSP_XML = "dsp-xml", _("DSP XML")
        RDF = "rdf", _("RDF")
        SHEET = "sheet", _("Spreadsheet")

    class Task(models.TextChoices):
        CHECK = "check"
        RUN = "run"
        UNDO = "undo"

    class Status(models.TextChoices):
        NEW = "new", _("Not yet checked")
        WAITING = "waiting", _("Waiting")
        WORKING = "working", _("Under way")
        CHECKED = "checked", _("Checked")
        REFUSED = "refused", _("Refused")
        DONE = "done", _("Imported")
        CANCELLED = "cancelled", _("Cancelled")
        FAILED = "failed", _("Broken off")
        UNDONE = "undone", _("Undone")

    class Phase(models.TextChoices):
        READING = "reading", _("Reading the file")
        CHECKING = "checking", _("Checking the records")
        WRITING = "writing", _("Storing the records")
        UNDOING = "undoing", _("Taking the records back")

    uid = models.CharField(max_length=22, unique=True, default=new_id)
    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    # Who brought the file, and who last set the job to work, with whose rights it runs. With none, it is
    # the operator at the command line, who may do what an admin may.
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    # The worker words the report in this language.
    language = models.CharField(max_length=35)
    name = models.CharField(max_length=255)
    size = models.BigIntegerField(default=0)
    format = models.CharField(max_length=16, choices=Format)
    # Whether the storage holds the file. One that the command reads stays where it is.
    uploaded = models.BooleanField(default=False)

    class_key = models.CharField(max_length=300, blank=True)
    state = models.CharField(max_length=50, blank=True)
    skip_invalid = models.BooleanField(default=False)
    create_stubs = models.BooleanField(default=False)
    reader_options = models.JSONField(default=dict)

    task = models.CharField(max_length=8, choices=Task, blank=True)
    status = models.CharField(max_length=16, choices=Status, default=Status.NEW, db_index=True)
    cancelling = models.BooleanField(default=False)
    phase = models.CharField(max_length=16, choices=Phase, blank=True)
    # Records, within the phase. While the file is being read there is no total.
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    # Whoever works on it renews the lease. Once that has run out, the job is taken up again.
    lease = models.CharField(max_length=22, blank=True)
    leased_until = models.DateTimeField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)

    # After a check, what a run would do.
    created = models.PositiveIntegerField(default=0)
    updated = models.PositiveIntegerField(default=0)
    unchanged = models.PositiveIntegerField(default=0)
    skipped = models.PositiveIntegerField(default=0)
    stubs = models.PositiveIntegerField(default=0)
    values = models.PositiveIntegerField(default=0)
    warnings = models.PositiveIntegerField(default=0)
    errors = models.PositiveIntegerField(default=0)
    # After an undo: the records that were taken back, and those that had to stay.
    taken_back = models.PositiveIntegerField(default=0)
    kept = models.PositiveIntegerField(default=0)

    created_at = models.DateTimeField(default=timezone.now)
    touched_at = models.DateTimeField(default=timezone.now)

    @property
    def busy(self) -> bool:
        return self.status in (self.Status.WAITING, self.Status.WORKING)

    @property
    def percent(self) -> int | None:
        """Of the phase, where that is known."""
        return min(100, 100 * self.done // self.total) if self.total else None

    @property
    def storage_name(self) -> str:
        """Hexadecimal, for file systems that ignore case."""
        return f"{self.project_id}/imports/{self.uid.encode().hex()}"


class ImportFinding(models.Model):
    """A line of the report."""

    job = models.ForeignKey(ImportJob, models.CASCADE, related_name="findings")
    error = models.BooleanField()
    # Whether it was found by an undo, and not by a check or a run.
    of_undo = models.BooleanField(default=False)
    place = models.TextField(blank=True)
    # The line or the row, and the column, of which `place` is the wording.
    line = models.PositiveIntegerField(default=0)
    column = models.TextField(blank=True)
    label = models.TextField(blank=True)
    # The id of the record in Sweet, if it had one at the time.
    record = models.CharField(max_length=22, blank=True)
    message = models.TextField()


class ImportedRecord(models.Model):
    """A record that a job made or changed, from which version to which."""

    job = models.ForeignKey(ImportJob, models.CASCADE, related_name="records", db_index=False)
    resource = models.ForeignKey(Resource, models.CASCADE, related_name="+")
    # 0 for a record that the job made.
    before = models.PositiveIntegerField()
    # 0 for one that so far only stands in as the target of links.
    after = models.PositiveIntegerField()
    was_stub = models.BooleanField(default=False)
    undone = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint("job", "resource", name="one_imported_record")]


class ImportedId(models.Model):
    """What a file has called a record. Sheets of different classes may use one name for different records."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+", db_index=False)
    name = models.CharField(max_length=520)
    resource = models.ForeignKey(Resource, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint("name", "project", "resource", name="one_imported_id")]
