import os
from collections.abc import Callable, Sequence
from typing import Any, Self, TypeAlias, final

__all__ = [
    "VERSION",
    "Instance",
    "Options",
    "Solution",
    "check",
    "check_output",
    "generate",
    "read",
    "read_tables",
    "run_command",
    "solve",
]

_Path: TypeAlias = str | os.PathLike[str]
_Column: TypeAlias = list[float | str | None]
# A file, or a file's content after what messages call it.
_Source: TypeAlias = _Path | tuple[str, bytes]

VERSION: str

@final
class Instance:
    @property
    def name(self) -> str: ...
    @property
    def size(self) -> tuple[int, int, int]: ...
    def to_json(self) -> bytes: ...
    def write(self, path: _Path, formulation: str) -> None: ...

@final
class Options:
    def __new__(cls, keywords: dict[str, Any]) -> Self: ...
    def effective_config(self, instance: Instance) -> str: ...

@final
class Solution:
    def __new__(cls, instance: Instance, json: bytes) -> Self: ...
    def to_bytes(self, format: str) -> bytes: ...
    def write(self, path: _Path) -> None: ...

def check(instance: Instance, plan: _Source) -> str: ...
def check_output(path: _Path, inputs: Sequence[_Path]) -> None: ...
def generate(keywords: dict[str, Any]) -> Instance: ...
def read(
    source: _Source, keywords: dict[str, Any], options: Options | None
) -> tuple[Instance, list[str]]: ...
def read_tables(
    tables: list[tuple[str, list[_Column]]], keywords: dict[str, Any]
) -> tuple[Instance, list[str]]: ...
def run_command(arguments: Sequence[str]) -> int: ...
def solve(
    instance: Instance,
    options: Options,
    warnings: Sequence[str],
    start: _Source | None,
    outputs: Sequence[_Path],
    listener: Callable[..., bool] | None,
) -> tuple[Solution, BaseException | None]: ...
