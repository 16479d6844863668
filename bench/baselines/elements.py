"""The Winkler element's closed form in NumPy. It loses digits below βL = 1 and overflows at 355."""

import numpy as np

BLOCK = 16384  # cases at a time, so that temporaries stay in the cache


def blocks(*arguments):
    """Yield a slice of the batch and the arguments' parts in it. Scalars stay scalars."""
    for start in range(0, np.broadcast(*arguments).size, BLOCK):
        part = slice(start, start + BLOCK)
        yield part, [value[part] if np.ndim(value) else value for value in arguments]


def coefficients(length, EI, k):
    """The six distinct entries: K11, K12, K13, K14, K22 and K24."""
    beta = np.sqrt(np.sqrt(k / (4 * EI)))
    x = beta * length
    grow = 0.5 * np.exp(x)
    decay = 0.25 / grow
    sh, ch, s, c = grow - decay, grow + decay, np.sin(x), np.cos(x)
    sh2, s2, shch, sc, chs, shc = sh * sh, s * s, sh * ch, s * c, ch * s, sh * c
    first = 2 * EI * beta / (sh2 - s2)
    second = first * beta
    third = 2 * second * beta
    return (
        third * (shch + sc),
        second * (sh2 + s2),
        -third * (chs + shc),
        2 * second * sh * s,
        first * (shch - sc),
        first * (chs - shc),
    )


def stiffness(length, EI, k, out=None):
    """Stiffness matrices (N, 4, 4), from scalars and arrays of shape (N,)."""
    if out is None:
        out = np.empty((np.broadcast(length, EI, k).size, 4, 4))
    for part, arguments in blocks(length, EI, k):
        a, b, c, d, e, f = coefficients(*arguments)
        minus_b, minus_d = -b, -d
        entries = [a, b, c, d, b, e, minus_d, f, c, minus_d, a, minus_b, d, f, minus_b, e]
        out[part] = np.array(entries).T.reshape(-1, 4, 4)
    return out


def assemble(edges, EI, k):
    """The lower bands (..., 4, 2 * nodes), from arrays with a value for each span."""
    out = np.zeros((*edges.shape[:-1], 4, edges.shape[-1], 2))
    beams, length = out.reshape(-1, *out.shape[-3:]), np.diff(edges)
    arrays = [a.reshape(len(beams), -1) for a in (length, EI, k)]
    spans = length.shape[-1]
    rows = max(BLOCK // spans, 1)
    for row in range(0, len(beams), rows):
        for first in range(0, spans, BLOCK):
            own, last = slice(row, row + rows), min(first + BLOCK, spans)
            a, b, c, d, e, f = coefficients(*(array[own, first:last] for array in arrays))
            start, end = beams[own, :, first:last], beams[own, :, first + 1 : last + 1]
            end[:, 0, :, 0], end[:, 0, :, 1], end[:, 1, :, 0] = a, e, -b
            start[:, 0, :, 0] += a
            start[:, 0, :, 1] += e
            start[:, 1, :, 0] += b
            start[:, 1, :, 1], start[:, 2, :, 0], start[:, 2, :, 1], start[:, 3, :, 0] = -d, c, f, d
    return out.reshape(*out.shape[:-2], -1)
