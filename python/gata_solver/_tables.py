"""DataFrames as the cells that gata's table reader takes."""

import datetime
import decimal
import numbers
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from ._errors import InputError
from ._json import moment_text

Cell: TypeAlias = float | str | None


class Frame(Protocol):
    """A DataFrame of pandas or Polars."""

    @property
    def dtypes(self) -> Any: ...


Table: TypeAlias = Frame | Mapping[Any, Iterable[Any]]
"""A DataFrame, or a dict of columns."""

# What an index without a name is taken to list.
_INDEX_HEADINGS = {"items": "item", "periods": "period", "lines": "line"}
# Up to here, a float holds every whole number. A longer one is a code, and is passed as text.
_EXACT_LIMIT = 2**53


def is_frame(value: object) -> bool:
    """Whether it is a DataFrame. No library is imported to tell."""
    return hasattr(value, "columns") and hasattr(value, "dtypes")


def columns_of(name: str, table: Any) -> list[list[Cell]]:
    """The columns of a table, each with its heading first."""
    if hasattr(table, "to_frame"):
        table = table.to_frame(name if table.name is None else table.name)
    if hasattr(table, "iloc"):
        columns = [*_index_columns(name, table.index), *_pandas_columns(name, table)]
    elif is_frame(table):
        columns = [(heading, table[heading]) for heading in table.columns]
    elif isinstance(table, Mapping):
        columns = list(table.items())
    else:
        kind = type(table).__name__
        raise TypeError(f"{name} must be a DataFrame or a dict of columns, not {kind}")

    for heading, values in columns:
        if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
            raise InputError(
                f"{name}, column {heading!r}: must be a list with a value for each row"
            )
    cells = [[_cell(heading), *_cells(values)] for heading, values in columns]
    for column in cells:
        if len(column) != len(cells[0]):
            count, wanted = len(column) - 1, len(cells[0]) - 1
            raise InputError(f"{name}, column {column[0]!r}: has {count} values for {wanted} rows")
    return cells


def _index_columns(name: str, index: Any) -> list[tuple[Any, Any]]:
    """The levels of an index, but for row numbers, which are whole and have no name."""
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    return [
        (_heading_of(name, level), level)
        for level in levels
        if level.name is not None or level.dtype.kind not in "iu"
    ]


def _heading_of(name: str, level: Any) -> Any:
    if level.name is not None:
        return level.name
    is_time = level.inferred_type in ("period", "datetime64", "date")
    return "period" if is_time else _INDEX_HEADINGS.get(name)


def _pandas_columns(name: str, frame: Any) -> list[tuple[Any, Any]]:
    headings = frame.columns
    # Pivoting leaves the name of the values above every column.
    while headings.nlevels > 1 and headings.get_level_values(0).nunique() == 1:
        headings = headings.droplevel(0)
    if headings.nlevels > 1:
        raise InputError(f"{name}: the columns have several levels of headings; keep one")
    return list(zip(headings, (values for _, values in frame.items()), strict=True))


def _cells(values: Any) -> list[Cell]:
    kind = getattr(getattr(values, "dtype", None), "kind", None)
    # Only an array of NumPy's own is sure to hold nothing but numbers.
    if kind in ("f", "i", "u") and not hasattr(values.dtype, "na_value"):
        plain: list[Cell] = values.tolist()
        if kind == "f" or not plain or abs(values.max()) < _EXACT_LIMIT:
            return plain
    if kind in ("M", "m") and hasattr(values, "factorize"):
        # Order lines repeat a few dates very often. A missing one has the position -1.
        positions, moments = values.factorize()
        texts = [*map(_cell, moments), None]
        return [texts[position] for position in positions.tolist()]
    if kind not in ("M", "m") and hasattr(values, "tolist"):
        values = values.tolist()
    # A column of names is common and long, and this test of it runs in C.
    if isinstance(values, list) and set(map(type, values)) == {str}:
        return values
    return [value if type(value) is str else _cell(value) for value in values]


def _cell(value: Any) -> Cell:
    kind = type(value).__name__
    if value is None or kind in ("NAType", "NaTType"):
        return None
    if isinstance(value, datetime.datetime):
        return moment_text(value.replace(tzinfo=None))
    if kind == "datetime64":
        return _cell(value.astype("datetime64[s]").item())
    # pandas prints a week as two dates.
    if kind == "Period" and "/" in str(value):
        return _cell(value.start_time)
    # Truths and durations count as whole numbers in Python and NumPy, but are no quantities.
    if kind in ("bool", "timedelta64") or not isinstance(value, numbers.Real | decimal.Decimal):
        return str(value)
    is_code = isinstance(value, numbers.Integral) and abs(int(value)) >= _EXACT_LIMIT
    return str(value) if is_code else float(value)
