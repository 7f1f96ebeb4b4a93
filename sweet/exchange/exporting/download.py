"""What an export gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ontology.report import Report


@dataclass(frozen=True)
class Download:
    """`report` has warnings of what was left out, all of them once `chunks` has ended."""

    name: str
    content_type: str
    chunks: Iterator[bytes]
    report: Report = field(default_factory=Report)
