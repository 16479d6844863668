"""Each function's signature agrees with the declarations of its method in the core."""

import inspect
import re
import typing
from typing import Literal

import numpy as np
import pytest

import springbed as sb
from api.calls import public_objects
from springbed import _core
from springbed._base.methods import METHODS
from springbed._base.records import Parameters, declared_fields
from springbed._base.signatures import functions_of, records_in
from springbed.beam._solution import Solved
from springbed.dowel import Bar

TOPICS = sorted({name.partition(".")[0] for name in METHODS})
FUNCTIONS = dict(pair for topic in TOPICS for pair in functions_of(getattr(sb, topic)))
OPTIONS = {"self", "cls", "workers", "out", "only"}


def differences(method, function):
    inputs, parameters = method.inputs, inspect.signature(function).parameters
    hints = typing.get_type_hints(function)
    prefixes = {""} if "self" in parameters else set()  # of inputs that records may give
    for name, parameter in parameters.items():
        records, default = records_in(hint := hints.get(name)), parameter.default
        prefixes |= {record._prefix for record in records}
        if (quantity := inputs.get(name)) is None:
            if not (records or name in OPTIONS or parameter.kind is parameter.VAR_KEYWORD):
                yield f"{name} is no input of the core's method"
            continue
        defaults = default if isinstance(default, tuple) else [default]
        if default not in (parameter.empty, None) and any(d != quantity.default for d in defaults):
            yield f"{name} defaults to {default!r}, but the core has {quantity.default!r}"
        if typing.get_origin(hint) is Literal and {*typing.get_args(hint)} != {*quantity.choices}:
            yield f"{name} is a {hint}, but the core has {quantity.choices}"
    for name, quantity in inputs.items():
        if quantity.required and name not in parameters and not name.startswith(tuple(prefixes)):
            yield f"it lacks the input {name}"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_method_has_its_function(name):
    function = FUNCTIONS[name]
    assert function is not None
    assert not inspect.isroutine(function) or list(differences(METHODS[name], function)) == []


def test_records_have_the_cores_defaults():
    for kind in public_objects().values():
        if inspect.isclass(kind) and issubclass(kind, Parameters):
            for name, (quantity, _) in declared_fields(kind).items():
                default = getattr(kind, name, None)
                if default is not None and quantity.default is not None:
                    assert np.all(np.asarray(default) == quantity.default), (kind, name)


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
def test_a_mismatch_is_found(name, function, message):
    assert re.search(message, "\n".join(differences(METHODS[name], function)))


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
        if computes and topic not in ("design", "plot") and not is_method:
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
