"""Locating and projecting on Apache Spark. Each worker needs this package installed."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema

from ._network import Network

__all__ = ["locate", "project"]

# Each call starts its threads, and Spark's batches of 10,000 rows are too few to share among them.
_ROWS_PER_CALL = 250_000


def locate(network: Network, frame: DataFrame, **options: Any) -> DataFrame:
    """`Network.locate` on each partition. The network is broadcast."""
    return _map(Network.locate, network, frame, options)


def project(network: Network, frame: DataFrame, **options: Any) -> DataFrame:
    """`Network.project` on each partition. The network is broadcast."""
    return _map(Network.project, network, frame, options)


def _map(job: Callable[..., pa.Table], network: Network, frame: DataFrame, options: dict[str, Any]) -> DataFrame:
    # A run on no rows gives the schema, and fails on the driver if a column is missing.
    trial = job(network, to_arrow_schema(frame.schema).empty_table(), **options)
    schema = from_arrow_schema(trial.schema, prefer_timestamp_ntz=True)
    shared = frame.sparkSession.sparkContext.broadcast(network)

    def work(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        for table in _gathered(batches):
            result = job(shared.value, table, **options)
            yield from result.cast(_as_spark_expects(result.schema, table.schema)).to_batches(10_000)

    return frame.mapInArrow(work, schema)


def _gathered(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    waiting: list[pa.RecordBatch] = []
    for batch in batches:
        waiting.append(batch)
        if sum(map(len, waiting)) >= _ROWS_PER_CALL:
            yield pa.Table.from_batches(waiting)
            waiting = []
    if waiting:
        yield pa.Table.from_batches(waiting)


def _as_spark_expects(result: pa.Schema, given: pa.Schema) -> pa.Schema:
    """Spark's text has 32-bit offsets, unless it is set to send large ones."""
    text = pa.large_string() if pa.large_string() in given.types else pa.string()
    return pa.schema([field.with_type(text) if field.type == pa.large_string() else field for field in result])
