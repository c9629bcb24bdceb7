"""From the arguments of a function to a job's request, and to the things that its names stand for."""

import datetime
import enum
import functools
import json
import math
import numbers
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _core, _frames
from ._findings import FindingWarning

Path = str | os.PathLike[str]
Frame = Any
"""A pandas, GeoPandas or Polars frame, an Arrow table, or a dict of NumPy arrays."""


@dataclass(frozen=True)
class Named:
    """The bytes of a file or a data frame, under a name. Findings use the name, and `overlay` heads columns with it."""

    name: str
    content: bytes | Frame


class InMemory(enum.Enum):
    FRAME = enum.auto()


FRAME = InMemory.FRAME
"""In place of the path of a table that is written: the table comes back in the report, under the keyword's name."""

Input = Path | Named | Frame
Output = Path | InMemory


@functools.cache
def parameters_of_jobs() -> dict[str, dict[str, dict[str, Any]]]:
    return {job["name"]: {it["name"]: it for it in job["parameters"]} for job in json.loads(_core.describe())}


class Request:
    """The request of a job as JSON, with its frames, bytes and loaded networks beside it."""

    def __init__(self, job: str, arguments: Mapping[str, object], geometry: bool = False) -> None:
        self.job = job
        self.attached: _core.Attached = {"files": [], "frames": [], "networks": [], "wanted": [], "geometry": geometry}
        self.frames: list[Frame] = []
        """The data frames among the inputs, as they were given."""
        columns = arguments.get("columns")
        self._columns = [(str(key), str(it)) for key, it in columns.items()] if isinstance(columns, Mapping) else []
        self._names: set[str] = set()
        self._writes_file = arguments.get("output") is not None
        self.fields = {
            key.rstrip("_"): self._field(key.rstrip("_"), it) for key, it in arguments.items() if it is not None
        }

    def _field(self, name: str, value: object) -> object:
        kind = parameters_of_jobs()[self.job].get(name, {}).get("kind", {}).get("is")
        if kind == "input":
            return (
                [self._input(name, each) for each in value]
                if isinstance(value, list | tuple)
                else self._input(name, value)
            )
        if value is FRAME:
            self.attached["wanted"].append(name)
            return name
        if kind == "output" and isinstance(value, str | os.PathLike):
            return _core.name_of_path(os.fspath(value))
        return _plain(name, value)

    def _input(self, field: str, value: object) -> str:
        """The name of an input: its path, or a new name for what is attached."""
        if isinstance(value, str | os.PathLike):
            return _core.name_of_path(os.fspath(value))
        name, content = (value.name, value.content) if isinstance(value, Named) else (None, value)
        if isinstance(dataset := getattr(content, "_dataset", None), _core.Dataset):
            name = self._unused(name or "the network")
            self.attached["networks"].append((name, dataset))
        elif isinstance(content, bytes):
            name = self._unused(name or field)
            self.attached["files"].append((name, content))
        else:
            name = self._unused(name or ("table" if field == "tables" else "the table"))
            self._attach_frame(name, _frames.indexable(content))
        return name

    def _attach_frame(self, name: str, frame: Frame) -> None:
        self.frames.append(frame)
        frame = _frames.with_index_as_columns(frame)
        headings = [str(heading) for heading in _frames.headings(frame)]
        reads_geometry, reads = _core.needs_of_frame(self.job, headings, self._columns, self._writes_file)
        if reads_geometry and _frames.has_geometry(frame):
            self.attached["files"].append((name, _frames.to_geojson(frame)))
        else:
            if self.job == "project" and _frames.has_geometry(frame):
                warnings.warn("the columns of coordinates are projected, and not the geometry", FindingWarning, 2)
            wanted = {heading for heading, is_read in zip(headings, reads, strict=True) if is_read}
            self.attached["frames"].append((name, _frames.to_batch(frame, wanted.__contains__)))

    def _unused(self, name: str) -> str:
        numbered = (name if number == 1 else f"{name}_{number}" for number in range(1, len(self._names) + 2))
        unused = next(it for it in numbered if it not in self._names)
        self._names.add(unused)
        return unused


def _plain(name: str, value: object) -> object:
    """A value as JSON can hold it."""
    match value:
        case bool() | str():
            return value
        case os.PathLike():
            return os.fspath(value)
        case numbers.Integral():
            return int(value)
        case numbers.Real() if math.isfinite(value):
            return float(value)
        case numbers.Number() | datetime.date():
            return str(value)
        case Mapping():
            return {str(key): _plain(name, each) for key, each in value.items()}
        case list() | tuple():
            return [_plain(name, each) for each in value]
        case _ if hasattr(value, "to_epsg") and value.to_epsg():
            return value.to_epsg()
        case _ if hasattr(value, "tolist"):
            return _plain(name, value.tolist())
        case _:
            raise TypeError(f"{name} takes no {type(value).__name__}")
