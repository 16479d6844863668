"""What the analysis of one dowel refuses or warns of, and what it says."""

from math import inf, nan

import pytest

import springbed as sb
from batch.checks import raises
from dowel.cases import MODELS, analyze, parts

# The keyword of `analyze`, its name in messages, and finite values that are out of range.
RANGES = [
    *((name, f"bar.{name}", [0, -1]) for name in ["width", "height", "embedment", "E", "G"]),
    ("poisson", "bar.poisson", [-0.1, 0.6]),
    ("thickness", "slab.thickness", [0, -1]),
    ("E_slab", "slab.E", [0, -1]),
    ("poisson_slab", "slab.poisson", [-0.1, 0.5]),
    ("strength", "slab.strength", [0, -1]),
    ("shear", "shear", []),
    ("joint_width", "joint_width", [-1]),
    *((name, name, [0, -1]) for name in ["k", "support_modulus", "safety_factor"]),
]
REFUSED = [
    ({"model": "pasternak"}, "model is 'pasternak', but it must be one of 'winkler', 'semi-"),
    ({"model": ["winkler"]}, "model is ['winkler'], but it must be one of"),
    ({"units": "SI"}, "units is 'SI', but it must be one of 'in-lb', 'in-kip', 'ft-lb'"),
    ({"units": None}, "units is None, but it must be one of"),
    ({"k": 1, "support_modulus": 1}, "k and support_modulus are both given"),
    ({"model": "vlasov", "k": 1}, "'vlasov' finds its own k"),
    ({"model": "vlasov", "support_modulus": 1}, "'vlasov' finds its own k"),
    ({"shear": None}, "shear is None, but it must be a real number"),
    ({"joint_width": None}, "joint_width is None, but it must be a real number"),
    ({"safety_factor": None}, "safety_factor is None, but it must be a real number"),
    ({"thickness": None}, "slab.thickness is None, but it must be a real number"),
    ({"width": "1.5"}, "bar.width is '1.5', but it must be a real number"),
    ({"E_slab": [4e6, 4e6j]}, "slab.E[1] is 4000000j, but it must be a real number"),
    ({"width": [1, 2], "E": [1, 2, 3]}, "bar.width has shape (2,), bar.E has shape (3,)"),
    ({"width": [1, 2], "shear": [1, 2, 3]}, "bar.width has shape (2,) and shear has shape (3,)"),
]


@pytest.mark.parametrize(("keyword", "name", "values"), RANGES, ids=[row[1] for row in RANGES])
def test_a_value_out_of_range_is_named(keyword, name, values):
    for value in [nan, inf, -inf, *values]:
        for given, label in [(value, name), ([0.4, 0.4, value], f"{name}[2]")]:
            with raises(f"{label} is {value}, but it must"):
                analyze(**{keyword: given})


@pytest.mark.parametrize(("changes", "message"), REFUSED, ids=[str(row[0]) for row in REFUSED])
def test_malformed_arguments(changes, message):
    with raises(message):
        analyze(**changes)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("height", [12, 13])
def test_a_bar_must_be_thinner_than_its_slab(height, model, simd):
    message = rf"bar.height\[1\] is {height} and slab.thickness is 12"
    with pytest.raises(sb.InputError, match=message):
        analyze(height=[1, height], model=model)


def test_bar_and_slab_cannot_be_swapped():
    bar, slab, rest = parts()
    with pytest.raises(sb.InputError, match=r"bar is Slab.*must be a Bar"):
        sb.dowel.analyze(slab, bar, **rest)


def test_an_unknown_method_of_estimating_k():
    with pytest.raises(sb.InputError, match=r"method is 'biot'.*'lorenz', 'vesic'"):
        sb.dowel.contact_modulus(*parts()[:2], method="biot", units="in-lb")


def test_bearing_limits_need_a_strength():
    with pytest.raises(sb.InputError, match=r"slab\.strength"):
        sb.dowel.bearing_limits(*parts(strength=None)[:2], units="in-lb")


@pytest.mark.parametrize(
    ("method", "values", "message"),
    [
        ("profile", [0, -1], r"x\[1\] is -1"),
        ("profile", [0, 9], r"x\[1\] is 9, beyond the end of the bar"),
        ("profile", None, "x is None"),
        ("stress_around", [0, 181], r"angle\[1\] is 181.*-180 to 180 degrees"),
    ],
)
def test_a_point_off_the_bar(method, values, message):
    with pytest.raises(sb.InputError, match=message):
        getattr(analyze(), method)(values)


@pytest.mark.parametrize(("units", "five_inches"), [("in-lb", 5), ("mm-N", 127), ("m-kN", 0.127)])
def test_the_estimate_of_k_warns_below_five_inches(units, five_inches, simd):
    case = {"height": five_inches / 5, "width": five_inches / 5, "units": units}
    analyze(**case, thickness=five_inches)  # any warning is an error
    bar, slab, rest = parts(**case, thickness=[five_inches, 0.99 * five_inches, 0.5 * five_inches])
    with pytest.warns(sb.RangeWarning, match=r"slab.thickness\[1\].*5 in") as caught:
        result = sb.dowel.analyze(bar, slab, **rest)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(sb.RangeWarning, match=r"slab.thickness\[1\].*5 in"):
        assert sb.dowel.contact_modulus(bar, slab, units=units) == pytest.approx(result.k, 1e-14)


@pytest.mark.filterwarnings("error")
def test_a_thin_slab_gives_no_warning_without_the_estimate():
    for options in [{"k": 4e6}, {"support_modulus": 2e6}, {"model": "vlasov"}]:
        analyze(thickness=4, **options)
    sb.dowel.contact_modulus(*parts(thickness=4)[:2], method="vesic", units="in-lb")


def test_the_aci_limit_passes_no_bar_of_four_inches_or_more():
    with pytest.warns(sb.RangeWarning, match=r"bar.width\[1\] is 4,.*ACI 325"):
        result = analyze(width=[3, 4, 5])
    assert (result.aci_utilisation <= 1).tolist() == [True, False, False]
