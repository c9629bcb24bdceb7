"""The functions that are not made from the description of a job, because their shape is their own."""

import os
import pathlib
from collections.abc import Sequence
from typing import Any

import pyarrow as pa

from . import _command_line
from ._findings import Error, Finding
from ._request import Input, Named, Request, parameters_of_jobs
from ._running import outcome_of, report_of, table_of


def check(*files: Input, together: bool = False, profile_name: str | None = None) -> list[Finding]:
    """Every fault in some files. It raises nothing for them."""
    return outcome_of(Request("check", {"files": files, "together": together, "profile_name": profile_name}))[1]


def sample(
    file: Input,
    *,
    alignment: str | None = None,
    step: float = 10,
    at: Sequence[float] | None = None,
    local: bool = False,
    decimals: int | None = None,
    profile_name: str | None = None,
    geometry: bool = False,
) -> pa.Table:
    """Place, direction, curvature, gradient and cant along each line of a file, every `step` metres or `at` some."""
    if isinstance(file, str | os.PathLike):
        file = Named(os.fspath(file), pathlib.Path(file).read_bytes())
    distances = {"step": step} if at is None else {"at": list(at)}
    options = {"alignment": alignment, "local": local, "decimals": decimals, "profile_name": profile_name}
    return table_of("sample", {"file": file, **distances, **options, "geometry": geometry, "strict": True})


def run(command: str, *arguments: Input, **flags: object) -> dict[str, Any]:
    """Runs a job by its name, such as "overlay" or "georef show", and gives its report. Raises `Error` on any error.

    The arguments are those of the command, in their order, and the keywords are its flags. Write `from_` for `from`.
    """
    words, jobs = command.split(), parameters_of_jobs()
    length = 2 if " ".join(words[:2]) in jobs else 1
    job, values = " ".join(words[:length]), [*words[length:], *arguments]
    if job not in jobs or any(word.startswith("-") for word in words):
        return _command_line.run(words, arguments, flags)
    fields = {name: value for name, value in flags.items() if value is not False}
    for name, parameter in jobs[job].items():
        if parameter["is_positional"] and values:
            fields[name], values = (values, []) if parameter["is_list"] else (values[0], values[1:])
    if values:
        raise Error([Finding("wrong_call", "error", f"`{job}` takes fewer arguments")])
    report: dict[str, Any] = report_of(job, fields)
    return report
