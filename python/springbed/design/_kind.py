"""A kind of case: what it takes, how it is solved and shown, and how its faults are worded."""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from springbed._base.errors import InputError, RangeWarning, SolveError, collect_warnings
from springbed.design._inputs import Inputs
from springbed.design._report import Report
from springbed.design._schema import Schema
from springbed.design.sheet.pen import Pen
from springbed.design.sheet.workings import Workings

_FOLDER = Path(__file__).parent / "kinds"


@dataclasses.dataclass(frozen=True)
class Kind:
    """Its folder also has `example.toml`, and the sheet's account of its method in `method.txt`.

    Attributes:
        solve: It takes a whole chunk of a sweep's rows as arrays, unless `takes_batches` is off.
        workings: The formulas of the sheet's check by hand.
        lists: For each of the library's lists, the tables whose items make it.
        places: The lists of positions, besides x, y and z. A sweep's one value in place of such a
            list is one position. In place of any other list, it holds for each item.
        usual_words: What else engineers call a key or a [table], beyond the words of `_hints`.
        rare_tables: Those whose keys, such as start, are common labels where a case lacks them.
    """

    name: str
    schema: Schema
    solve: Callable[[Inputs], Report]
    draw: Callable[[Pen, Inputs, Report], None]
    workings: Workings
    lists: Mapping[str, Iterable[str]] = dataclasses.field(default_factory=dict)
    places: Collection[str] = ()
    usual_words: Mapping[str, str] = dataclasses.field(default_factory=dict)
    rare_tables: Collection[str] = ()
    takes_batches: bool = True

    @property
    def folder(self) -> Path:
        return _FOLDER / self.name.replace("-", "_")

    @property
    def example(self) -> str:
        return (self.folder / "example.toml").read_text(encoding="ascii")

    def report(self, values: dict[str, Any], units: str, workers: int = 1) -> Report:
        """Its errors and warnings name the case's keys."""
        name = partial(_key_name, {}, values)  # while each item is made alone
        with collect_warnings() as warnings:
            try:
                inputs = Inputs(self.schema, values, units, workers)
                name = partial(_key_name, self.lists, values)
                report = self.solve(inputs)
            except (InputError, SolveError) as error:
                raise type(error)(error._worded(name))._with(case=error.case) from None
        report.inputs = inputs
        for text, warning in {w._worded(name): w for w in warnings}.items():
            report.warnings.append(
                RangeWarning(text)._with(case=warning.case, _cause=warning._cause)
            )
        return report


def _key_name(
    lists: Mapping[str, Iterable[str]], values: dict[str, Any], name: str, index: tuple[int, ...]
) -> str:
    """The library's force.x[0] is a case's force.1.x, and its EI[0] is EI.1."""
    thing, _, field = name.partition(".")
    name = "ground." + field if thing == "layers" else name
    if name in ("x", "y", "z") and isinstance(values.get(name), float):  # one point, and no list
        return name
    # `within` has numbered its item already, and dowels' positions run through all their rows.
    if not index or thing not in lists or "." in field or field == "positions":
        return name + "".join(f".{i + 1}" for i in index[:1])
    items = [
        f"{table}.{i}.{field}" + f" (number {place + 1} of its row)" * (place > 0)
        for table in lists[thing]
        for i, item in enumerate(values.get(table, ()), 1)
        for place in range(item.get("count", 1))
    ]
    return items[index[-1]]
