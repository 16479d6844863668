"""Elastic beam elements on springs at the nodes, with a banded Cholesky solve."""

import numpy as np
import openseespy.opensees as ops


def beam(edges, EI, k, positions, forces, *, size):
    """The deflections at the edges, with elements no longer than `size`.

    The springs have Simpson's weights, which need far fewer elements than tributary lengths do.
    """
    counts = 2 * np.ceil(np.diff(edges) / (2 * size)).astype(int)
    ends = np.append(0, np.cumsum(counts))
    x = np.interp(np.arange(ends[-1] + 1), ends, edges)
    lengths, springs = np.diff(x), np.zeros(len(x))
    third = (np.repeat(k, counts) * lengths / 3)[::2]
    springs[:-1:2] += third
    springs[1::2] += 4 * third
    springs[2::2] += third

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for i, (at, spring) in enumerate(zip(x.tolist(), springs.tolist(), strict=True)):
        ground = len(x) + i
        ops.node(i, at, 0.0)
        ops.node(ground, at, 0.0)
        for freedom in (1, 2, 3):
            ops.sp(ground, freedom, 0.0)  # quicker than `fix` when there are many
        ops.uniaxialMaterial("Elastic", i, spring)
        ops.element("zeroLength", ground, ground, i, "-mat", i, "-dir", 2)
    ops.fix(0, 1, 0, 0)
    for i, rigidity in enumerate(np.repeat(EI, counts).tolist()):
        ops.element("elasticBeamColumn", i, i, i + 1, 1.0, rigidity, 1.0, 1)

    loaded = np.searchsorted(x, positions, "right") - 1
    along = (positions - x[loaded]) / lengths[loaded]
    for i, force, at in zip(loaded.tolist(), forces.tolist(), along.tolist(), strict=True):
        ops.eleLoad("-ele", i, "-type", "-beamPoint", force, at)

    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("OpenSees could not solve the beam")
    return np.array([ops.nodeDisp(i, 2) for i in ends.tolist()])


def build_pile(pile, curve, breaks, *, size, weights, deflections, shear, head="free"):
    """Sets up a pile for `solve_pile`, on springs that follow `curve` through the `deflections`.

    The curves jump at the `breaks`. Each two elements share their length among three springs by the
    `weights`.
    """
    counts = 2 * np.ceil(np.diff(breaks) / (2 * size)).astype(int)
    x = np.interp(np.arange(counts.sum() + 1), np.append(0, np.cumsum(counts)), breaks)
    share = 2 * np.diff(x)[::2, None] / sum(weights)
    w = np.concatenate([-deflections[::-1], [0], deflections])
    forces = np.zeros((len(x), len(w)))
    forces[:-1:2] += weights[0] * share * curve(x[:-1:2, None], w)
    forces[1::2] += weights[1] * share * curve(x[1::2, None], w)
    forces[2::2] += weights[2] * share * curve(x[2::2, None], w, side="left")

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for i, at in enumerate(x.tolist()):
        ops.node(i, at, 0.0)
        if i > 0:
            ops.element("elasticBeamColumn", i, i - 1, i, 1.0, pile.EI, 1.0, 1)
        if forces[i].any():
            ground = len(x) + i
            ops.node(ground, at, 0.0)
            ops.fix(ground, 1, 1, 1)
            points = "-strain", *w.tolist(), "-stress", *forces[i].tolist()
            ops.uniaxialMaterial("ElasticMultiLinear", i, 0.0, *points)
            ops.element("zeroLength", ground, ground, i, "-mat", i, "-dir", 2)
    ops.fix(0, 1, 0, int(head == "fixed"))
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(0, 0.0, shear, 0.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-7, 500)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def solve_pile():
    """The head's deflection, from rest and in one step of load."""
    ops.reset()
    if ops.analyze(1):
        raise RuntimeError("OpenSees could not solve the pile")
    return ops.nodeDisp(0, 2)
