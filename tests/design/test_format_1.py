"""Every release opens the case files of format 1. Add to the stored files, but never edit them."""

import pytest

from design.tools import case
from springbed.design.kinds import KINDS

EXPECTED = {
    "beam": {"max_deflection": 0.0073801, "max_moment": 99.325, "contact_end": [4.1073, 12]},
    "crcp": {"steel_stress": 53543, "bond_length": 9.9206, "crack_width": 0.01969},
    "dowel": {"deflection": 0.0006685, "bearing_stress": 2326.6, "utilisation": 0.86172},
    "end-anchors": {"count": 9, "end_movement": 0.3995, "anchor_moment": 51434},
    "footing": {"displacement": 24 / 54, "anchor_force": 31.556},
    "halfspace": {"zz": [142.73, 116.47, 65.754, 27.042], "settlement": [0.017643]},
    "joint": {"critical_dowel": 1, "critical_shear": 1935.9, "bearing_stress": 2167},
    "pile": {
        "head_deflection": 0.049345,
        "min_moment": -1547.5,
        "load_factor": 1.687,
        "soil_load_factor": 50.599,
    },
    "slab": {"max_top_stress": 172.3, "max_dowel_shear": 3038, "min_deflection": -0.068945},
    "plates": {"head_displacement": 0.06364, "force": [168.02, 231.98]},
}


@pytest.mark.parametrize("kind", EXPECTED)
def test_stored_case(command, kind):
    results = command.results(case(kind))
    for name, value in EXPECTED[kind].items():
        assert results[name] == pytest.approx(value, rel=5e-5), name


@pytest.mark.parametrize("kind", KINDS)
def test_printed_example_runs_and_passes(command, kind):
    reply = command.run(command("example", kind).out)
    assert (reply.status, reply.err) == (0, "")
    assert f"({kind}, " in reply.out
    assert "Warning" not in reply.out
