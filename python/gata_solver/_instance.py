"""An instance that has passed gata's checks."""

import json
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

from . import _native
from ._json import encode
from ._model import Item, ItemLine, Line, Period

Path: TypeAlias = str | os.PathLike[str]


class Instance:
    """A plant's periods, lines and items. It cannot be changed: build another from its parts.

    A period may be given as just its name. Raises `InputError` if a figure is missing or wrong.

    >>> primer = Item("Primer", demand=[20, 70], process_time=1, holding_cost=2)
    >>> Instance([Period("May", capacity=100), Period("June", capacity=60)], [primer], name="paint")
    <Instance 'paint': 1 item, 2 periods>
    """

    _inner: _native.Instance
    _files: tuple[str, ...] = ()
    warnings: tuple[str, ...]
    """What reading the instance ignored or assumed."""

    def __init__(
        self,
        periods: Iterable[Period | str | Mapping[str, Any]],
        items: Iterable[Item | Mapping[str, Any]],
        lines: Iterable[Line | Mapping[str, Any]] = (),
        *,
        name: str = "instance",
    ) -> None:
        layout: dict[str, object] = {
            "name": name,
            "periods": [{"name": x} if isinstance(x, str) else x for x in periods],
            "items": list(items),
        }
        if lines := list(lines):
            layout["lines"] = lines
        self._inner, warnings = _native.read(("instance", encode("instance", layout)), {}, None)
        self.warnings = tuple(warnings)

    @classmethod
    def _of(
        cls, native: _native.Instance, warnings: Iterable[str] = (), files: Iterable[str] = ()
    ) -> Self:
        instance = cls.__new__(cls)
        instance._inner = native
        instance.warnings = tuple(warnings)
        instance._files = tuple(files)
        return instance

    @property
    def name(self) -> str:
        """The instance's own name, or that of its file."""
        return self._inner.name

    @cached_property
    def periods(self) -> tuple[Period, ...]:
        """The periods, in order."""
        return tuple(Period(**period) for period in self._layout["periods"])

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """The lines. There are none if the periods hold the hours."""
        return tuple(Line(**line) for line in self._layout.get("lines", ()))

    @cached_property
    def items(self) -> tuple[Item, ...]:
        """The items. `dataclasses.replace` gives a changed copy of one."""
        return tuple(_item(**item) for item in self._layout["items"])

    @cached_property
    def _layout(self) -> dict[str, Any]:
        # With tuples, an attempt to change a figure in place fails, and is not silently lost.
        def frozen(entry: dict[str, Any]) -> dict[str, Any]:
            return {key: tuple(x) if isinstance(x, list) else x for key, x in entry.items()}

        layout: dict[str, Any] = json.loads(self._inner.to_json(), object_hook=frozen)
        return layout

    def to_dict(self) -> dict[str, Any]:
        """A new dict in the JSON layout, which `solve` takes after any change."""
        layout: dict[str, Any] = json.loads(self._inner.to_json())
        return layout

    def write(
        self, path: Path, *, formulation: Literal["textbook", "facility-location"] = "textbook"
    ) -> None:
        """Writes the instance as .json, .csv or .xlsx, or as a MIP in .mps or .lp."""
        self._inner.write(path, formulation)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self._inner.to_json() == other._inner.to_json()

    def __hash__(self) -> int:
        return hash(self._inner.to_json())

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._inner.to_json(), self.warnings, self._files)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {self._size()}>"

    def _size(self) -> str:
        counts = zip(self._inner.size, ("item", "line", "period"), strict=True)
        shown = [(count, noun) for count, noun in counts if (count, noun) != (1, "line")]
        return ", ".join(f"{count} {noun}{'s' * (count != 1)}" for count, noun in shown)


def _item(lines: dict[str, dict[str, Any]] | None = None, **figures: Any) -> Item:
    routes = None if lines is None else {line: ItemLine(**own) for line, own in lines.items()}
    return Item(lines=routes, **figures)


def _restore(content: bytes, warnings: tuple[str, ...], files: tuple[str, ...]) -> Instance:
    return Instance._of(_native.read(("instance", content), {}, None)[0], warnings, files)
