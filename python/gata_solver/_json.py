"""Python's objects as the JSON that gata reads."""

import dataclasses
import datetime
import json
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, SupportsFloat

from ._errors import InputError


def encode(name: str, content: object) -> bytes:
    """`content` as JSON. An error calls it `name`, and says where in it the fault lies."""
    try:
        return _ENCODER.encode(content).encode()
    except (TypeError, ValueError) as error:
        raise InputError(next(_faults(name, content, 0), f"{name}: {error}")) from None


def moment_text(moment: datetime.date) -> str:
    """A date as a spreadsheet's cell gives it."""
    return str(moment).removesuffix(" 00:00:00")


def _plain(value: Any) -> object:
    """The nearest thing that JSON has. NumPy and pandas are recognised without importing them."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {key: figure for key, figure in vars(value).items() if figure is not None}
    if isinstance(value, datetime.date):
        return moment_text(value)
    if hasattr(value, "tolist") and getattr(getattr(value, "dtype", None), "kind", "") != "m":
        plain = value.tolist()
        # NumPy's longest floats have no plainer form, and give themselves.
        return float(value) if type(plain) is type(value) else plain
    if isinstance(value, Mapping):
        return dict(value)
    # A set has no order of periods, and going through a DataFrame gives its headings.
    is_unordered = isinstance(value, set | frozenset) and not all(isinstance(x, str) for x in value)
    if isinstance(value, bytes) or is_unordered or hasattr(value, "dtypes"):
        raise TypeError
    if isinstance(value, Iterable):
        return list(value)
    if isinstance(value, SupportsFloat) and not hasattr(value, "dtype"):
        return float(value)
    raise TypeError


_ENCODER = json.JSONEncoder(default=_plain, allow_nan=False, separators=(",", ":"))
_DEEPEST = 8


def _faults(place: str, value: object, depth: int) -> Iterator[str]:
    if depth > _DEEPEST or value is None or isinstance(value, str | int):
        return
    if isinstance(value, float):
        if not math.isfinite(value):
            yield f"{place}: is {value}, and must be a finite number"
    elif isinstance(value, dict):
        for key, entry in value.items():
            yield from _faults(f"{place}[{key!r}]", entry, depth + 1)
    elif isinstance(value, list | tuple):
        for position, entry in enumerate(value):
            yield from _faults(f"{place}[{position}]", entry, depth + 1)
    else:
        try:
            yield from _faults(place, _plain(value), depth + 1)
        except (TypeError, ValueError):
            yield f"{place}: is of type {type(value).__name__}, which is no number, text or list"
