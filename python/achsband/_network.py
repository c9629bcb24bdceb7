"""Locating, projecting and sampling."""

import os
import pathlib
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import pyarrow as pa

from . import _core, _frames
from ._commands import Path
from ._findings import Finding, FindingWarning, unwrapped

DecimalMark = Literal["point", "comma"]


class Network:
    """Axes or designed alignments, from `open`. It can be pickled, and used from several threads."""

    findings: list[Finding]
    """The warnings on its files."""

    def __init__(self, files: list[tuple[str, bytes]], alignment: str | None, axes: list[str], skip: bool) -> None:
        self._source = (files, alignment, axes, skip)
        lines = "network" if alignment is None else "designs"
        self._dataset, self.findings = unwrapped(_core.read(files, lines, alignment, axes, skip), strict=True)

    def __reduce__(self) -> tuple[type["Network"], tuple[object, ...]]:
        """A pickle holds the files, so that it gives the same digits, and opens in every later release."""
        return Network, self._source

    def __repr__(self) -> str:
        return f"<achsband.Network: {len(self.axes)} axes, {len(self.alignments)} alignments>"

    @property
    def epsg(self) -> int | None:
        """The system of its coordinates."""
        return self._dataset.epsg()

    @property
    def axes(self) -> list[str]:
        """The key of each axis."""
        return self._dataset.axes()

    @property
    def alignments(self) -> list[str]:
        """The name of each designed alignment."""
        return self._dataset.alignments()

    def locate(
        self,
        table: Any,
        *,
        columns: Mapping[str, str] | None = None,
        decimal_mark: DecimalMark | None = None,
        decimals: int = 3,
        strict: bool = False,
    ) -> Any:
        """A copy of a table of point or line events, with coordinates and a `status` for each row.

        The table is a pandas or Polars frame, an Arrow table, or a dict of NumPy arrays, and the result is of its kind.
        Headings are found as the command finds them; `columns` maps a field to a heading by hand.
        With `strict`, a row that fails raises `Error`.
        """
        reading = _reading(columns, decimal_mark, decimals)
        return _apply(lambda rows: self._dataset.locate(rows, reading), table, reading, strict)

    def project(
        self,
        table: Any,
        *,
        max_distance: float = 50,
        tie: float = 0.1,
        all_candidates: bool = False,
        columns: Mapping[str, str] | None = None,
        decimal_mark: DecimalMark | None = None,
        decimals: int = 3,
        strict: bool = False,
    ) -> Any:
        """A copy of a table of `e`, `n` and perhaps `h`, with the location of each row. The rest is as in `locate`.

        With `all_candidates`, a row comes once for each candidate within reach.
        """
        reading, reach = _reading(columns, decimal_mark, decimals), (max_distance, tie)
        return _apply(lambda rows: self._dataset.project(rows, reading, reach, all_candidates), table, reading, strict)


def open(
    *files: Path, axis: str | Sequence[str] = (), alignment: str | None = None, skip_invalid: bool = False
) -> Network:
    """Reads and merges XTF, IFC or LandXML files, perhaps only some axes or one alignment. Raises `Error` on faults."""
    if not files:
        raise TypeError("open() needs a file")
    return Network(_contents(*files), alignment, [axis] if isinstance(axis, str) else list(axis), skip_invalid)


def sample(
    file: Path,
    *,
    alignment: str | None = None,
    step: float = 10,
    at: Sequence[float] | None = None,
    local: bool = False,
    decimals: int | None = None,
) -> pa.Table:
    """Place, direction, curvature, gradient and cant along each line of a file, as `achsband sample` gives them."""
    read = _core.read(_contents(file), "local" if local else "designs", alignment, [], False)
    dataset, of_file = unwrapped(read, strict=True)
    (batches, _), _ = unwrapped(dataset.sample(step, None if at is None else list(at), decimals), strict=True)
    _warn(of_file, depth=1)
    return pa.Table.from_batches(batches)


def _contents(*files: Path) -> list[tuple[str, bytes]]:
    return [(os.fspath(file), pathlib.Path(file).read_bytes()) for file in files]


def _reading(columns: Mapping[str, str] | None, mark: DecimalMark | None, decimals: int) -> "_core.Reading":
    if mark not in (None, "point", "comma") or not 0 <= decimals <= 17:
        raise ValueError('decimal_mark must be "point" or "comma", and decimals from 0 to 17')
    comma = None if mark is None else mark == "comma"
    return {"columns": list((columns or {}).items()), "decimal_comma": comma, "decimals": decimals}


def _apply(job: Callable[[pa.RecordBatch], tuple[Any, str]], table: Any, reading: "_core.Reading", strict: bool) -> Any:
    table = _frames.indexable(table)
    batch = _frames.to_batch(table, lambda heading: _core.is_field(heading, reading["columns"]))
    (batches, rows), findings = unwrapped(job(batch), strict)
    _warn([finding for finding in findings if finding.line is None], depth=2)
    return _frames.with_results(table, pa.Table.from_batches(batches), rows)


def _warn(findings: list[Finding], depth: int) -> None:
    for finding in findings:
        warnings.warn(str(finding), FindingWarning, stacklevel=depth + 2)
