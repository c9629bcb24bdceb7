"""The commands on files, run in this process."""

import datetime
import json
import numbers
import os
from typing import Any

from . import _core
from ._findings import Error, Finding, has_errors, listed

Path = str | os.PathLike[str]


def run(command: str, *arguments: Path, **flags: object) -> dict[str, Any]:
    """Runs a command such as "overlay" or "georef show", and gives its JSON report. Raises `Error` on any error.

    Keywords are flags: `skip_invalid=True` is `--skip-invalid`. A list repeats its flag, a tuple is joined with
    commas, and a dict gives a `NAME=VALUE` for each entry. Write `from_` for `--from`.
    """
    report = _report(command, arguments, flags)
    if has_errors(report["findings"]):
        raise Error(report["findings"])
    return report


def convert(*inputs: Path, output: Path, **flags: object) -> dict[str, Any]:
    """Converts networks, events and designs, as `achsband convert` does. Flags and report are as in `run`."""
    return run("convert", *inputs, output=output, **flags)


def check(*files: Path, together: bool = False) -> list[Finding]:
    """Every fault in some files. It raises nothing for them."""
    findings: list[Finding] = _report("check", files, {"together": together})["findings"]
    return findings


def _report(command: str, arguments: tuple[Path, ...], flags: dict[str, object]) -> dict[str, Any]:
    options = [word for name, value in flags.items() for word in _words(_flag(name), value)]
    paths = [os.fspath(argument) for argument in arguments]
    report = json.loads(_core.report_of(["achsband", *command.split(), *options, "--", *paths]))
    return {**report, "findings": listed(report["findings"])}


def _flag(keyword: str) -> str:
    """`columns` is what `Network.locate` calls `--column`."""
    return "--column" if keyword == "columns" else f"--{keyword.rstrip('_').replace('_', '-')}"


def _words(flag: str, value: object) -> list[str]:
    match value:
        case None | False:
            return []
        case True:
            return [flag]
        case list():
            return [word for each in value for word in _words(flag, each)]
        case dict():
            return [f"{flag}={name}={each}" for name, each in value.items()]
        case tuple():
            return [f"{flag}={','.join(map(str, value))}"]
        case os.PathLike():
            return [f"{flag}={os.fspath(value)}"]
        case str() | numbers.Number() | datetime.date():
            return [f"{flag}={value}"]
        case _:
            raise TypeError(f"{flag} takes no {type(value).__name__}; save a table, and pass its path")
