from collections.abc import Callable
from typing import Any

version: str

class Quantity:
    name: str
    dimension: str
    meaning: str
    axis: str
    like: str
    check: str
    range: str | None
    default: Any
    required: bool
    choices: tuple[Any, ...]
    def own_axes(self, in_item: bool, /) -> int: ...
    def checked_copy(self, value: object, in_item: bool, /) -> Any: ...

class Method:
    inputs: dict[str, Quantity]
    results: dict[str, Quantity]
    def accept(self, name: str, records: tuple[type, ...], listed: bool, none: bool, /) -> None: ...
    def run(self, arguments: dict[str, Any], /) -> Any: ...
    def check(self, arguments: dict[str, Any], /) -> Any: ...

def field_checker(
    fields: list[tuple[str, Quantity, int, str | None]], in_item: bool, /
) -> Callable[[dict[str, Any]], dict[str, tuple[int, ...]]]: ...
def methods() -> dict[str, Method]: ...
def active_simd() -> str: ...
def available_simd() -> list[str]: ...
def cap_simd(name: str, /) -> None: ...
def format_rows(
    columns: list[Any],
    *,
    row: tuple[str, str] = ...,
    separator: str = ...,
    number: tuple[str, str] = ...,
    empty: str = ...,
    decimal_mark: str = ...,
) -> bytes: ...
