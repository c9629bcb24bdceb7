"""Lines that are read once, for many calls."""

import json
import math
import os
import pathlib
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from . import _core, _frames
from ._findings import Error, Finding, has_errors, listed
from ._request import Path
from ._running import table_of

DecimalMark = Literal["point", "comma"]


class Network:
    """Axes or designed alignments, from `open`. It stands for a file in any call, and is indexed only once.

    It can be pickled, and used from several threads.
    """

    findings: list[Finding]
    """The warnings on its files."""

    def __init__(
        self,
        files: list[tuple[str, bytes]],
        alignment: str | None,
        axes: list[str],
        skip: bool,
        profile_name: str | None = None,
    ) -> None:
        self._source = (files, alignment, axes, skip, profile_name)
        request = {"files": [name for name, _ in files], "alignment": alignment, "axis": axes, "skip_invalid": skip}
        dataset, findings = _core.load(json.dumps({**request, "profile_name": profile_name}), files)
        self.findings = listed(json.loads(findings))
        if dataset is None or has_errors(self.findings):
            raise Error(self.findings)
        self._dataset = dataset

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
        geometry: bool = False,
    ) -> Any:
        """A copy of a table of point or line events, with coordinates and a `status` for each row.

        The table is a pandas or Polars frame, an Arrow table, or a dict of NumPy arrays, and the result is of its kind.
        Headings are found as the command finds them; `columns` maps a field to a heading by hand.
        With `strict`, a row that fails raises `Error`. With `geometry`, a column of that name has WKB.
        """
        options = {**_reading(columns, decimal_mark, decimals), "strict": strict, "geometry": geometry}
        return table_of("locate", {"network": self, "input": _frames.indexable(table), **options})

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
        geometry: bool = False,
    ) -> Any:
        """A copy of a table of `e`, `n` and perhaps `h`, with the location of each row. The rest is as in `locate`.

        With `all_candidates`, a row comes once for each candidate within reach.
        """
        if not (max_distance >= 0 and 0 <= tie < math.inf):
            raise ValueError("max_distance and tie must be numbers from 0 up")
        # JSON has no infinity, and no map is this wide.
        reach = {"max_distance": min(max_distance, 1e12), "tie": tie, "all_candidates": all_candidates}
        options = {**_reading(columns, decimal_mark, decimals), "strict": strict, "geometry": geometry}
        return table_of("project", {"network": self, "input": _frames.indexable(table), **reach, **options})


def open(
    *files: Path,
    axis: str | Sequence[str] = (),
    alignment: str | None = None,
    skip_invalid: bool = False,
    profile_name: str | None = None,
) -> Network:
    """Reads and merges XTF, IFC or LandXML files, perhaps only some axes or one alignment. Raises `Error` on faults."""
    if not files:
        raise TypeError("open() needs a file")
    contents = [(os.fspath(file), pathlib.Path(file).read_bytes()) for file in files]
    return Network(contents, alignment, [axis] if isinstance(axis, str) else list(axis), skip_invalid, profile_name)


def _reading(columns: Mapping[str, str] | None, mark: DecimalMark | None, decimals: int) -> dict[str, object]:
    if mark not in (None, "point", "comma") or not 0 <= decimals <= 17:
        raise ValueError('decimal_mark must be "point" or "comma", and decimals from 0 to 17')
    return {"columns": columns, "decimal_mark": mark, "decimals": decimals}
