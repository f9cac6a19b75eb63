"""Reading an instance from whatever holds it."""

import os
import warnings
from collections.abc import Mapping
from typing import Any, TypeAlias

from . import _native
from ._errors import InputWarning
from ._instance import Instance, Path
from ._json import encode
from ._tables import Table, columns_of, is_frame

Source: TypeAlias = Path | Instance | Mapping[str, Any] | Table

_TABLES = ("items", "demand", "periods", "lines")
_OVERRIDES = ("capacity", "overtime_capacity", "overtime_cost")


def read(
    source: Source | None = None,
    *,
    items: Table | None = None,
    demand: Table | None = None,
    periods: Table | None = None,
    lines: Table | None = None,
    map: Path | Mapping[str, Any] | None = None,
    capacity: float | None = None,
    overtime_capacity: float | None = None,
    overtime_cost: float | None = None,
) -> Instance:
    """Reads and checks an instance. What is ignored or assumed becomes an `InputWarning`.

    Args:
        source: A file or folder in any format that gata reads, a dict in the JSON layout, an
            `Instance`, one DataFrame, or a dict of DataFrames that is read like a workbook.
        items: A DataFrame, in place of `source`. It is read like a sheet called "items".
        demand: Likewise. It may have a row for each item, for each period, or for each order.
        periods: Likewise.
        lines: Likewise.
        map: Says which table or column is which figure: a TOML file, or a dict of its layout.
        capacity: Regular hours of every line in every period, whatever the source says.
        overtime_capacity: Likewise, the most hours of overtime.
        overtime_cost: Likewise, the cost of an hour of overtime.

    Raises:
        InputError: With the place and cause of each problem.
    """
    return instance_of(locals())


def instance_of(arguments: Mapping[str, Any], options: _native.Options | None = None) -> Instance:
    """The instance that the arguments of `read` describe. Only public functions may call this."""
    source = arguments["source"]
    tables = {name: arguments[name] for name in _TABLES if arguments.get(name) is not None}
    if (source is None) == (not tables):
        raise TypeError("give either a source, or tables such as items= and demand=")
    earlier: tuple[str, ...] = ()
    files = [x for x in (source, arguments["map"]) if isinstance(x, str | os.PathLike)]

    keywords = dict(arguments)
    if isinstance(arguments["map"], Mapping):
        keywords.update(map=None, map_json=encode("map", arguments["map"]).decode())
    if isinstance(source, Instance):
        if arguments["map"] is None and all(arguments[name] is None for name in _OVERRIDES):
            return source
        native, doubts = _native.read(("instance", source._inner.to_json()), keywords, options)
        earlier, files = source.warnings, [*files, *source._files]
    elif isinstance(source, str | os.PathLike):
        native, doubts = _native.read(source, keywords, options)
    elif tables := tables or _tables_in(source):
        columns = [(name, columns_of(name, table)) for name, table in tables.items()]
        native, doubts = _native.read_tables(columns, keywords)
    elif isinstance(source, Mapping):
        native, doubts = _native.read(("instance", encode("instance", source)), keywords, options)
    else:
        kind = type(source).__name__
        raise TypeError(
            f"the source must be a path, a dict, an Instance or a DataFrame, not {kind}"
        )

    doubts = [doubt for doubt in doubts if doubt not in earlier]
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=3)
    return Instance._of(native, (*earlier, *doubts), [os.path.abspath(file) for file in files])


def _tables_in(source: Any) -> dict[str, Table]:
    if is_frame(source):
        return {"table": source}
    if isinstance(source, Mapping) and any(is_frame(table) for table in source.values()):
        return {str(name): table for name, table in source.items()}
    return {}
