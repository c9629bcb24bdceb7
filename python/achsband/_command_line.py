"""A call of `run` whose command has flags in its text, which only the command line can take apart."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any

from . import _core
from ._findings import Error, has_errors, listed


def run(words: Sequence[str], arguments: Sequence[Any], flags: Mapping[str, object]) -> dict[str, Any]:
    options = [word for name, value in flags.items() for word in _words(_flag(name), value)]
    report = json.loads(_core.report_of(["achsband", *words, *options, "--", *map(os.fspath, arguments)]))
    findings = listed(report["findings"])
    if has_errors(findings):
        raise Error(findings)
    return {**report, "findings": findings}


def _flag(keyword: str) -> str:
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
        case _:
            return [f"{flag}={value}"]
