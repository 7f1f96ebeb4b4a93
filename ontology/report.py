"""What a reader found wrong in a file."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Finding:
    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


@dataclass
class Report:
    """A warning is a flaw that can be read in only one way. Anything else is an error."""

    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)

    def error(self, place: str, message: str) -> None:
        self.errors.append(Finding(place, message))

    def warn(self, place: str, message: str) -> None:
        self.warnings.append(Finding(place, message))
