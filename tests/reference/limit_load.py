"""The load factor of a beam on beds and links, by the static theorem and linear programming."""

import numpy as np
from scipy.optimize import linprog


def load_factor(length, hinges, beds, points, line_load, forces, moments, cells=600):
    """Beds are (start, end, push, pull), points (x, push, pull), and the line load (q0, q1).

    The reactions, each within its limits, must balance the factored loads, and leave no moment at
    any hinge. It is infinite if they always can.
    """
    places, bounds = [], []
    for start, end, push, pull in beds:
        edges = np.union1d(np.linspace(start, end, cells), np.clip(hinges, start, end))
        places += [*(edges[:-1] + edges[1:]) / 2]
        bounds += [(-pull * h, push * h) for h in np.diff(edges)]
    places += [x for x, _, _ in points]
    bounds += [(-pull, push) for _, push, pull in points]
    x, (q0, q1) = np.array(places), line_load
    rate = (q1 - q0) / length

    def about(at):
        """Of all that lies before a place."""
        load = q0 * at**2 / 2 + rate * at**3 / 6
        load += sum(value * max(at - where, 0) for where, value in forces)
        load -= sum(value for where, value in moments if where <= at)
        return [*np.maximum(at - x, 0), -load]

    total = [*np.ones_like(x), -(q0 + q1) * length / 2 - sum(value for _, value in forces)]
    rows = [total, *map(about, [*hinges, length])]
    found = linprog(
        [*np.zeros_like(x), -1], None, None, rows, np.zeros(len(rows)), [*bounds, (0, 1e7)]
    )
    return np.inf if -found.fun > 1e6 else -found.fun
