"""A function that differs from its method's declarations is found when the package is imported."""

import inspect
from typing import Literal

import pytest

import springbed as sb
from api.calls import public_objects
from springbed import _core
from springbed._base.signatures import bind
from springbed.beam._solution import Solved
from springbed.dowel import Bar


def misspelt(EI, k, k_sheer=0): ...
def other_default(EI, k, k_shear=1): ...
def lacking(EI, k_shear=0): ...
def other_choices(
    bar: Bar, deflection, shear, joint_width, model: Literal["winkler", "vlasov"]
): ...


@pytest.mark.parametrize(
    ("name", "function", "message"),
    [
        ("elements.semi_infinite_stiffness", misspelt, "k_sheer is no input"),
        ("elements.semi_infinite_stiffness", other_default, "defaults to 1, but the core has 0"),
        ("elements.semi_infinite_stiffness", lacking, "lacks the input k"),
        ("dowel.k_from_deflection", other_choices, "but the core has \\('winkler', 'semi"),
    ],
)
def test_a_mismatch_is_refused(name, function, message):
    with pytest.raises(TypeError, match=message):
        bind(_core.methods()[name], function)


def test_every_public_computation_is_a_method_that_c_can_open():
    methods = _core.methods()
    results = {f"{name}.{result}" for name, method in methods.items() for result in method.results}
    missed = []
    for name, value in public_objects().items():
        topic, own = name.split(".")[0], name.split(".")[-1]
        base = {"piles": Solved, "ground": sb.beam.Solution}.get(topic)
        topic = "beam" if base and "Solution" in name and hasattr(base, own) else topic
        computes = "." in name and (inspect.isroutine(value) or isinstance(value, property))
        is_method = name in methods or f"{topic}.{own}" in methods or name in results
        if computes and topic != "plot" and not is_method:
            missed.append(name)
    # These only gather the arguments or the results of methods.
    assert sorted(missed) == [
        "beam.Combinations.envelope",
        "beam.combine",
        "beam.traverse",
        "dowel.Selection.best",
        "dowel.make_row",
        "plates.Chain.support",
    ]
