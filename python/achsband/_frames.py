"""From the tables of pandas, Polars, Arrow and NumPy to Arrow, and back to the kind that came in."""

import contextlib
import json
import sys
from collections.abc import Callable, Mapping
from typing import Any

import pyarrow as pa

from . import _core

# All but real numbers cross over as text. The metadata of such a column names its type under this key.
_TYPE_KEY = b"achsband"
_TYPES = {b"integer": pa.int64(), b"boolean": pa.bool_(), b"date": pa.date32(), b"datetime": pa.timestamp("ms")}


def _is(table: object, module: str) -> bool:
    """Whether it is a library's DataFrame. None of them is imported for the asking."""
    return module in sys.modules and isinstance(table, sys.modules[module].DataFrame)


def indexable(table: Any) -> Any:
    """The table, or an equal one that gives its columns by name."""
    if _is(table, "pandas") or _is(table, "polars") or isinstance(table, pa.Table | pa.RecordBatch | Mapping):
        return table
    if names := getattr(getattr(table, "dtype", None), "names", None):
        return {name: table[name] for name in names}
    if hasattr(table, "__arrow_c_stream__"):
        return pa.table(table)
    raise TypeError(f"a {type(table).__name__} is no table; pass a data frame, an Arrow table or a dict of columns")


def headings(table: Any) -> list[Any]:
    return list(
        table.schema.names if isinstance(table, pa.Table | pa.RecordBatch) else getattr(table, "columns", table)
    )


def with_index_as_columns(table: Any) -> Any:
    """An index of pandas that has a name is data, such as an id."""
    names = [name for name in table.index.names if name and name not in table] if _is(table, "pandas") else []
    return table.reset_index(names) if names else table


def has_geometry(table: Any) -> bool:
    return "geopandas" in sys.modules and isinstance(table, sys.modules["geopandas"].GeoDataFrame)


def to_geojson(table: Any) -> bytes:
    """A GeoPandas frame as a file of objects, which names its system."""
    text: str = table.to_json(drop_id=True, default=str)
    return text.encode()


def to_batch(table: Any, is_wanted: Callable[[str], bool]) -> pa.RecordBatch:
    """The wanted columns, each as float64 or as text."""
    wanted = [name for name in headings(table) if isinstance(name, str) and is_wanted(name)]
    if repeated := {name for name in wanted if wanted.count(name) > 1}:
        raise ValueError(f"the table has two columns named {min(repeated)!r}")
    arrays = {name: _array(name, table[name]) for name in wanted if not _is_scalar(table[name])}
    lengths = {name: len(array) for name, (array, _) in arrays.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the columns differ in length: {lengths}")
    rows = max(lengths.values(), default=1)
    for name in wanted:
        if name not in arrays:
            arrays[name] = _array(name, pa.repeat(table[name], rows))
    # So that the error on a missing column can list what there is.
    columns = [(str(name), *arrays.get(name, (None, None))) for name in headings(table)]
    columns = [(name, pa.nulls(rows, pa.float64()) if array is None else array, kind) for name, array, kind in columns]
    fields = [pa.field(name, array.type, metadata=kind and {_TYPE_KEY: kind}) for name, array, kind in columns]
    return pa.record_batch([array for _, array, _ in columns], schema=pa.schema(fields))


def _is_scalar(column: object) -> bool:
    return isinstance(column, str) or not hasattr(column, "__len__")


def _array(name: str, column: Any) -> tuple[pa.Array, bytes | None]:
    """The column as float64 or as text, and the name of the type that such a text had."""
    try:
        if hasattr(column, "to_arrow"):
            column = column.to_arrow()
        array = column if isinstance(column, pa.Array | pa.ChunkedArray) else _converted(column)
        if pa.types.is_dictionary(array.type):
            array = array.cast(array.type.value_type)
        kind = _kind_of(array.type)
        # All else goes by its digits: an id may be too long for a float, and a float32 0.1 is meant as 0.1.
        array = array if pa.types.is_float64(array.type) else array.cast(pa.large_string())
    except (pa.ArrowException, OverflowError) as error:
        raise TypeError(f"the column {name!r} holds neither numbers nor text throughout: {error}") from error
    if isinstance(array, pa.ChunkedArray):
        array = array.chunk(0) if array.num_chunks == 1 else array.combine_chunks()
    return array, kind


def _kind_of(column_type: pa.DataType) -> bytes | None:
    kinds = {
        b"text": pa.types.is_string(column_type) or pa.types.is_large_string(column_type),
        b"integer": pa.types.is_integer(column_type),
        b"boolean": pa.types.is_boolean(column_type),
        b"date": pa.types.is_date(column_type),
        b"datetime": pa.types.is_timestamp(column_type),
    }
    return next((kind for kind, is_it in kinds.items() if is_it), None)


def _converted(column: Any) -> pa.Array | pa.ChunkedArray:
    if getattr(column, "dtype", None) == "object":
        # Such a column is mostly text, and saying so saves Arrow a pass to find it out.
        with contextlib.suppress(pa.ArrowException):
            return pa.array(column, pa.large_string(), from_pandas=True)
    return pa.array(column, from_pandas=True)


def of_answer(answer: "_core.Answer", inputs: list[Any]) -> Any:
    """A job's table as a frame of the kind that came in first, or as an Arrow table if none did."""
    results = _typed(pa.Table.from_batches(answer["batches"]))
    if answer["geometry"] is not None:
        system = {"crs": f"EPSG:{answer['epsg']}", "crs_type": "authority_code"} if answer["epsg"] else {}
        geoarrow = {"ARROW:extension:name": "geoarrow.wkb", "ARROW:extension:metadata": json.dumps(system)}
        results = results.append_column(
            pa.field("geometry", pa.large_binary(), metadata=geoarrow), answer["geometry"].column(0)
        )
    if answer["extends_input"]:
        return _with_results(inputs[0], results, answer["rows"])
    if inputs and _is(inputs[0], "pandas"):
        return results.to_pandas()
    if inputs and _is(inputs[0], "polars"):
        return sys.modules["polars"].from_arrow(results)
    if inputs and isinstance(inputs[0], Mapping):
        return {name: results[name].to_numpy() for name in results.column_names}
    return results


def _typed(results: pa.Table) -> pa.Table:
    columns = list(results.columns)
    for index, field in enumerate(results.schema):
        if wanted := _TYPES.get((field.metadata or {}).get(_TYPE_KEY, b"")):
            # A moment with a time zone stays text.
            with contextlib.suppress(pa.ArrowException):
                columns[index] = columns[index].cast(wanted)
    return pa.Table.from_arrays(columns, names=results.column_names)


def _with_results(table: Any, results: pa.Table, rows: list[int] | None) -> Any:
    """The table, or these of its rows, with the results in place of any columns of the same names."""
    kept = [name for name in headings(table) if str(name).strip().lower() not in results.column_names]
    if _is(table, "pandas"):
        pandas = sys.modules["pandas"]
        own = table[kept] if rows is None else table[kept].iloc[rows]
        new = results.to_pandas(types_mapper={pa.large_string(): pandas.StringDtype("pyarrow")}.get, split_blocks=True)
        return own.assign(**{name: new[name].array for name in new})
    if _is(table, "polars"):
        new = sys.modules["polars"].from_arrow(results, rechunk=False)
        return (table if rows is None else table[rows]).with_columns(new).select(*kept, *new.columns)
    if isinstance(table, Mapping):
        own = {name: table[name] for name in kept}
        if rows is not None:
            own = {name: it if _is_scalar(it) else _take(it, rows) for name, it in own.items()}
        return own | {name: results[name].to_numpy() for name in results.column_names}
    own = pa.table(table) if rows is None else pa.table(table).take(pa.array(rows, pa.int64()))
    own = own.select([index for index, name in enumerate(own.column_names) if name in kept])
    return pa.Table.from_arrays(own.columns + results.columns, schema=pa.schema([*own.schema, *results.schema]))


def _take(column: Any, rows: list[int]) -> Any:
    import numpy

    return numpy.asarray(column).take(rows, axis=0)
