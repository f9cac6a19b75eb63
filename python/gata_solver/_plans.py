"""Plans, from whatever holds them."""

import csv
import io
import math
import os
from collections.abc import Collection, Mapping
from typing import Any, TypeAlias

from . import _native
from ._instance import Path
from ._json import encode
from ._result import Result
from ._tables import Cell, Frame, columns_of, is_frame

Plan: TypeAlias = Result | Path | Frame | Mapping[str, Any] | Collection[Collection[Any]]


def plan_source(name: str, plan: Plan) -> "_native._Source":
    """The plan in a form that the plan reader takes. Messages call it `name`."""
    if isinstance(plan, str | os.PathLike):
        return plan
    if isinstance(plan, Result):
        return name, plan.to_json().encode()
    if is_frame(plan):
        text = io.StringIO()
        columns = (map(_field, column) for column in columns_of(name, plan))
        csv.writer(text).writerows(zip(*columns, strict=True))
        return name, text.getvalue().encode()
    return name, encode(name, plan if isinstance(plan, Mapping) else {"lots": plan})


def _field(cell: Cell) -> Cell:
    if isinstance(cell, float) and math.isnan(cell):
        return None
    # The code 420 must not become "420.0".
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
