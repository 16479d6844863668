"""The values of a case, with those of a sweep's rows in their places."""

import copy
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from springbed._base.arrays import Array
from springbed.design._case import Case
from springbed.design.tables.columns import Target


def made_items(values: dict[str, Any]) -> int:
    """The dowels, supports and points that a few keys stand for."""
    tables = [item for own in values.values() if isinstance(own, list) for item in own]
    in_rows = sum(table.get("count", 0) for table in [values, *tables] if isinstance(table, dict))
    in_grid = math.prod(np.size(values.get(name, 0)) for name in "xyz") if values.get("grid") else 0
    return int(in_rows + in_grid)


def overridden(
    case: Case, columns: Sequence[tuple[Target, Array | float | str | bool]]
) -> dict[str, Any]:
    """The case's values, with those of some rows in their places."""
    values = copy.deepcopy(case._values)
    for target, column in sorted(columns, key=lambda pair: pair[0].item is not None):
        table: Any = values
        for step in target.tables:
            table = table[step] if isinstance(step, int) else table.setdefault(step, {})
        name = target.key.name
        if target.item is not None:
            shape = (*np.shape(column), _length(case, target))
            table[name] = np.array(np.broadcast_to(table[name], shape))
            table[name][..., target.item] = column
        elif target.key.takes_list and not target.key.choices:
            length = 1 if _is_places(case, target) else _length(case, target)
            table[name] = np.repeat(np.expand_dims(column, -1), length, axis=-1)
        else:
            table[name] = column
    return values


def levelled_lists(case: Case, targets: Iterable[Target]) -> Iterator[str]:
    """A warning for each list of unlike items, such as layers, that one column makes all alike."""
    for target in targets:
        if target.item is not None or _is_places(case, target) or target.key.choices:
            continue
        if len(np.unique(items := _in_case(case, target))) > 1:
            yield (
                f"a column sets all {np.size(items)} items of {target.name} to one value, though "
                f"they differ in the case; a header such as {target.name}.2 sets just one"
            )


def _in_case(case: Case, target: Target) -> Any:
    table: Any = case._values
    for step in target.tables:
        table = table[step] if isinstance(step, int) else table.get(step, {})
    return table.get(target.key.name, 0)


def _length(case: Case, target: Target) -> int:
    return max(np.size(_in_case(case, target)), 1)


def _is_places(case: Case, target: Target) -> bool:
    return target.key.name in ("x", "y", "z", *case._kind.places)
