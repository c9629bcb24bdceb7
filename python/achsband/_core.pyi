from collections.abc import Sequence
from typing import TypedDict, type_check_only

import pyarrow as pa

class Dataset:
    def epsg(self) -> int | None: ...
    def axes(self) -> list[str]: ...
    def alignments(self) -> list[str]: ...

@type_check_only
class Attached(TypedDict):
    files: list[tuple[str, bytes]]
    frames: list[tuple[str, pa.RecordBatch]]
    networks: list[tuple[str, Dataset]]
    wanted: list[str | None]
    geometry: bool

@type_check_only
class Answer(TypedDict):
    batches: list[pa.RecordBatch]
    rows: list[int] | None
    extends_input: bool
    geometry: pa.RecordBatch | None
    epsg: int | None

def run_job(name: str, request: str, attached: Attached) -> tuple[str | None, str, list[Answer]]: ...
def load(request: str, files: Sequence[tuple[str, bytes]]) -> tuple[Dataset | None, str]: ...
def needs_of_frame(
    name: str, headings: Sequence[str], columns: Sequence[tuple[str, str]], writes_file: bool
) -> tuple[bool, list[bool]]: ...
def name_of_path(path: str) -> str: ...
def report_of(words: Sequence[str]) -> str: ...
def describe() -> str: ...
def main(words: Sequence[str]) -> int: ...
