"""What is wrong with an input, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal


@dataclass(frozen=True)
class Finding:
    """An error or a warning. In a data frame, `line` counts the rows from 1."""

    code: str
    severity: Literal["error", "warning"]
    message: str
    file: str | None = None
    sheet: str | None = None
    line: int | None = None
    object: str | None = None
    help: str | None = None
    message_id: str | None = None
    """The id of the message's sentence, which is filled with `arguments`."""
    arguments: Mapping[str, str] = field(default_factory=dict, compare=False)
    option: str | None = None
    """The option that would help, or that is at fault."""

    def __str__(self) -> str:
        place = ", ".join(str(part) for part in (self.file, self.sheet, self.line, self.object) if part is not None)
        return f"{self.code}{f' ({place})' if place else ''}: {self.message}{f'; {self.help}' if self.help else ''}"


class Error(Exception):
    """The input has errors. `findings` has them, and the warnings too. `report` has what was found even so."""

    def __init__(self, findings: list[Finding], report: dict[str, Any] | None = None) -> None:
        super().__init__(findings)
        self.findings = findings
        self.report = report

    def __str__(self) -> str:
        errors = [str(finding) for finding in self.findings if finding.severity == "error"]
        return "\n".join(errors[:5] + ["... and more in `findings`"] * (len(errors) > 5))


class FindingWarning(UserWarning):
    """A warning on a whole table, which no row's status shows."""


def listed(records: Iterable[Mapping[str, Any]]) -> list[Finding]:
    names = {it.name for it in fields(Finding)}
    return [Finding(**{name: record[name] for name in names & record.keys()}) for record in records]


def has_errors(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)
