"""Production planning: the cheapest lot sizes under capacity, setup times and overtime.

>>> import gata_solver
>>> plant = gata_solver.generate(items=4, periods=6)
>>> result = gata_solver.solve(plant)
>>> result.status
'optimal'
>>> gata_solver.check(plant, result).feasible
True
"""

# The `gata` command passes through this file, and must not wait for what it does not use. So the
# package is loaded on first use, and not even `typing` is imported.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._public import *  # noqa: F403
    from ._public import __all__ as __all__

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name.startswith("_") and name not in ("__all__", "__version__"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _native, _public

        globals().update({name: getattr(_public, name) for name in _public.__all__})
        globals().update(__all__=_public.__all__, __version__=_native.VERSION)
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
