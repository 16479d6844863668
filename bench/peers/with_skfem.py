"""A free slab on springs under one rectangle (x0, y0, x1, y1, pressure), with C1 elements.

Lengths are scaled by the radius of relative stiffness, since scikit-fem builds these elements from
powers of the global coordinates. The peak is the largest principal stress at the top or bottom.
`cells` span the load in x and y, and grow away from it by `growth`; 1 gives a uniform mesh.
"""

import numpy as np
from scipy import sparse
from skfem import (
    Basis,
    BilinearForm,
    ElementLineHermite,
    ElementTriArgyris,
    LinearForm,
    MeshLine,
    MeshTri,
    solve,
)
from skfem.helpers import dd, ddot, trace
from skfem.quadrature import get_quadrature


def kron(a, b):
    return sparse.kron(sparse.coo_matrix(a), b)


def peak_stress(thickness, E, poisson, length, width, k, rectangle, *, cells=(12, 4), growth=2):
    """The fastest way: Bogner-Fox-Schmit rectangles, as Kronecker products of Hermite beams."""
    radius, spans, lines = _layout(
        thickness, E, poisson, length, width, k, rectangle, cells, growth
    )
    (X, fx, at_x), (Y, fy, at_y) = map(_beam, lines, spans)
    cross = kron(X[2, 0], Y[2, 0].T)
    stiffness = kron(X[2, 2], Y[0, 0]) + kron(X[0, 0], Y[2, 2] + Y[0, 0])
    stiffness += poisson * (cross + cross.T) + 2 * (1 - poisson) * kron(X[1, 1], Y[1, 1])
    w = solve(stiffness.tocsr(), np.kron(fx, fy)).reshape(len(fx), len(fy))
    xx, yy, xy = (at_x[m] @ w @ at_y[2 - m].T for m in (2, 0, 1))
    return _principal(xx, yy, xy, poisson) * 6 * rectangle[4] * (radius / thickness) ** 2


def peak_stress_argyris(
    thickness, E, poisson, length, width, k, rectangle, *, cells=(3, 2), growth=3
):
    """The usual way to use scikit-fem: one form, assembled on a mesh of triangles."""
    radius, spans, lines = _layout(
        thickness, E, poisson, length, width, k, rectangle, cells, growth
    )
    element = ElementTriArgyris()
    samples = np.array([[0, 1, 0, 0.5, 0.5, 0], [0, 0, 1, 0, 0.5, 0.5]])
    basis = _basis(MeshTri.init_tensor(*lines), element, samples)

    @BilinearForm
    def stiffness(u, v, _):
        return (1 - poisson) * ddot(dd(u), dd(v)) + poisson * trace(dd(u)) * trace(dd(v)) + u * v

    x, y = np.asarray(basis.global_coordinates())
    loaded = _inside(x, spans[0]) & _inside(y, spans[1])
    w = solve(stiffness.assemble(basis), LinearForm(lambda v, _: loaded * v).assemble(basis))
    (xx, xy), (_, yy) = basis.interpolate(w).hess
    return _principal(xx, yy, xy, poisson) * 6 * rectangle[4] * (radius / thickness) ** 2


def _beam(line, span):
    """The matrices of products of derivatives, the load, and the derivatives at the points."""
    basis = _basis(MeshLine(line), ElementLineHermite(), np.array([[0.0, 1.0]]))
    at = np.zeros((3, basis.N, *basis.dx.shape))
    for dofs, (shape,) in zip(basis.element_dofs, basis.basis, strict=True):
        at[:, dofs, np.arange(len(dofs))] = shape, shape.grad[0], shape.hess[0, 0]
    at = at.reshape(3, basis.N, -1).transpose(0, 2, 1)
    weighted = at.transpose(0, 2, 1) * basis.dx.ravel()
    load = weighted[0] @ _inside(basis.global_coordinates()[0], span).ravel()
    return weighted[:, None] @ at, load, at


def _basis(mesh, element, samples):
    """Points of no weight sample the stress, which saves evaluating a second, costly basis."""
    points, weights = get_quadrature(element.refdom, 6)
    rule = np.hstack([points, samples]), np.r_[weights, np.zeros(samples.shape[1])]
    return Basis(mesh, element, quadrature=rule)


def _layout(thickness, E, poisson, length, width, k, rectangle, cells, growth):
    """The radius and, in its units, the load's extent and the mesh lines in each direction."""
    radius = (E * thickness**3 / (12 * (1 - poisson**2) * k)) ** 0.25
    spans = np.reshape(rectangle[:4], (2, 2)).T / radius
    lines = []
    for (a, b), end, count in zip(spans, (length / radius, width / radius), cells, strict=True):
        before, after = (_away(room, (b - a) / count, growth) for room in (a, end - b))
        lines.append(np.r_[a - before[::-1], np.linspace(a, b, count + 1), b + after])
    return radius, spans, lines


def _away(room, size, growth):
    """The distances of the mesh lines from the load. No cell is much longer than two radii."""
    reach = [0.0]
    while reach[-1] + min(size * growth, 2) / 2 < room or (len(reach) == 1 and room > 1e-9):
        size = min(size * growth, 2)
        reach.append(reach[-1] + size)
    return np.array([distance * room / reach[-1] for distance in reach[1:]])


def _inside(t, span):
    return (span[0] < t) & (t < span[1])


def _principal(xx, yy, xy, poisson):
    return np.max((1 + poisson) * abs(xx + yy) / 2 + (1 - poisson) * np.hypot((xx - yy) / 2, xy))
