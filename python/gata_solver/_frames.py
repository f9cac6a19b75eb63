"""A result as tidy DataFrames: a row for each observation, and a column for each figure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def tidy(axes: Mapping[str, Sequence[str] | None], figures: Mapping[str, Any]) -> pd.DataFrame:
    """A row for each combination of names on the axes, the last of which is the period.

    Each figure is nested in the order of the axes. Axes and figures that are None are left out.
    """
    try:
        import numpy as np
        import pandas as pd
    except ImportError as error:
        raise ImportError("DataFrames need pandas: pip install 'gata-solver[pandas]'") from error

    names = {axis: names for axis, names in axes.items() if names is not None}
    frame = pd.MultiIndex.from_product(list(names.values()), names=list(names)).to_frame(False)
    # Sorting and pivoting then keep the order of time, where "Apr" would otherwise come first.
    order = pd.CategoricalDtype(list(names["period"]), ordered=True)
    frame["period"] = frame["period"].astype(order)
    for heading, values in figures.items():
        if values is not None:
            frame[heading] = np.asarray(values, dtype=float).ravel()
    return frame
