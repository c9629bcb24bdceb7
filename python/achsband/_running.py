"""Runs a job, and gives its result the shape that Python expects."""

import json
import warnings
from collections.abc import Mapping
from typing import Any

from . import _core, _frames
from ._findings import Error, Finding, FindingWarning, has_errors, listed
from ._request import Request


def outcome_of(request: Request) -> tuple[dict[str, Any] | None, list[Finding], list["_core.Answer"]]:
    report, findings, answers = _core.run_job(request.job, json.dumps(request.fields), request.attached)
    return None if report is None else json.loads(report), listed(json.loads(findings)), answers


def report_of(job: str, arguments: Mapping[str, object]) -> Any:
    """The report with its `findings`, and with each table that was asked for as `FRAME`. Any error is raised."""
    # A report is what the flag `json` asks for.
    arguments = {name: value for name, value in arguments.items() if name != "json"}
    geometry = bool(arguments.pop("geometry", False))
    request = Request(job, arguments, geometry)
    report, findings, answers = outcome_of(request)
    if report is None or has_errors(findings):
        raise Error(findings, report)
    for name, answer in zip(request.attached["wanted"], answers, strict=True):
        report[str(name)] = _frames.of_answer(answer, request.frames)
    return {**report, "findings": findings}


def table_of(job: str, arguments: Mapping[str, object]) -> Any:
    """The rows as a frame, or the report if they went into a file.

    A fault that a row's status shows is raised only with `strict`. Any other error is always raised, and any other
    warning is a `FindingWarning`.
    """
    arguments = dict(arguments)
    strict, geometry = arguments.pop("strict", False), bool(arguments.pop("geometry", False))
    request = Request(job, arguments, geometry)
    if "output" not in request.fields:
        request.attached["wanted"].append(None)
    report, findings, answers = outcome_of(request)
    unseen = [finding for finding in findings if report is None or finding.code not in report["statuses"]]
    if report is None or has_errors(findings if strict else unseen):
        raise Error(findings, report)
    if not answers:
        return {**report, "findings": findings}
    for finding in unseen:
        warnings.warn(str(finding), FindingWarning, stacklevel=3)
    return _frames.of_answer(answers[0], request.frames)
