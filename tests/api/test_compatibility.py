"""What the manual shows keeps working. The files in snapshots/ record it, one declaration a line.

Run `SPRINGBED_RECORD=1 pytest tests/api/test_compatibility.py` at a release, to record what the
manual has gained. For a change that CHANGELOG.md announces, delete its old line.
"""

import ast
import dataclasses
import functools
import inspect
import os
import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import springbed as sb
from api.calls import CALLS, public_objects
from api.results import answers, records
from springbed._base.methods import METHODS
from springbed._base.records import Result

SNAPSHOTS = Path(__file__).parent / "snapshots"
PUBLIC = public_objects()


def signature(function):
    """Without annotations, which change with NumPy's version."""
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))


def python_declarations():
    for name, value in sorted(PUBLIC.items()):
        if inspect.ismodule(value):
            yield f"module {name}"
        elif isinstance(value, property):
            yield f"attribute {name}"
        elif inspect.isroutine(value):
            yield f"def {name}{signature(value)}"
        elif not inspect.isclass(value):
            yield f"constant {name}"
        elif issubclass(value, Exception):
            yield f"exception {name}: {value.__base__.__name__}"
        elif issubclass(value, Result):  # which users read, and do not make
            yield f"result {name}"
            fields = (field.name for field in dataclasses.fields(value))
            yield from (f"attribute {name}.{field}" for field in fields if field[0] != "_")
        else:
            yield f"class {name}{signature(value)}"


def c_declarations():
    text = (Path(sb.get_include()) / "springbed" / "springbed.h").read_text()
    text = re.sub(r"/\*.*?\*/", " ", text, flags=re.DOTALL)
    yield from re.findall(r"^#define SPRINGBED_(?!H\b|API\b|INTERFACE_VERSION\b).*", text, re.M)
    text = re.sub(r'^(#.*|extern "C" \{|\})$', "", text, flags=re.M)
    for declaration in re.findall(r"(?:[^;{]|\{[^}]*\})+;", text):
        yield " ".join(declaration.split()).replace("( ", "(")


def method_declarations():
    """The names that springbed_open and its companions take."""
    for name, method in sorted(METHODS.items()):
        for kind, quantities in (("input", method.inputs), ("result", method.results)):
            for key, quantity in quantities.items() if "._" not in name else ():
                default = quantity.default if kind == "input" else None
                yield f"{name} {kind} {key}" + (f" = {default!r}" if default is not None else "")
                named = (choice for choice in quantity.choices if isinstance(choice, str))
                yield from (f"{name} {kind} {key} {i}: {c}" for i, c in enumerate(named))


@functools.cache
def words_of_the_manual():
    """Those in its code."""
    root = Path(__file__).parents[2]
    pages = (page.read_text("utf-8") for page in [root / "README.md", *root.glob("docs/*.md")])
    code = re.findall(r"```.*?```|`[^`]+`", "\n".join(pages), re.DOTALL)
    return set(re.findall(r"\w+", " ".join(code)))


def is_in_the_manual(declaration):
    """Whether it shows every part of the name, which for C is that of a method and its operand."""
    first, second, third, *_ = [*declaration.split("(")[0].replace(":", "").split(), ""]
    name = f"{first}.{third}" if "." in first else second
    return {*name.split(".")} <= words_of_the_manual()


def parameters(line):
    """The positional and the keyword parameters, each with its default or None."""
    found = ast.parse(f"def f{line[line.index('(') :]}: pass").body[0].args
    defaults = [None] * (len(found.args) - len(found.defaults)) + found.defaults
    return [
        {arg.arg: value and ast.unparse(value) for arg, value in zip(args, values, strict=True)}
        | ({"*": "any"} if rest else {})
        for args, values, rest in (
            (found.args, defaults, found.vararg),
            (found.kwonlyargs, found.kw_defaults, found.kwarg),
        )
    ]


def serves(new, old):
    """Whether every use of the old declaration means the same under the new one."""
    if new == old:
        return True
    if not old.startswith(("def ", "class ")) or new.split("(")[0] != old.split("(")[0]:
        return False
    (old_first, old_rest), (new_first, new_rest) = parameters(old), parameters(new)
    before, after = old_first | old_rest, new_first | new_rest
    return (
        list(new_first)[: len(old_first)] == list(old_first)
        and all(name in after and value in (None, after[name]) for name, value in before.items())
        and all(name in before or value is not None for name, value in after.items())
    )


@pytest.mark.parametrize(
    ("file", "declarations"),
    [
        ("python.txt", python_declarations),
        ("c.txt", c_declarations),
        ("methods.txt", method_declarations),
    ],
)
def test_the_interface_is_as_recorded(file, declarations):
    recorded, now = (SNAPSHOTS / file).read_text().splitlines(), list(declarations())
    broken = [old for old in recorded if not any(serves(new, old) for new in now)]
    assert not broken, "Removed, or changed incompatibly:\n" + "\n".join(broken)
    if os.environ.get("SPRINGBED_RECORD"):
        shown = (line for line in now if file == "c.txt" or is_in_the_manual(line))
        (SNAPSHOTS / file).write_text("\n".join(shown) + "\n")


@pytest.mark.parametrize(
    ("new", "compatible"),
    [
        ("def f(a, b=1, *, c, d=2, e=3)", True),
        ("def f(a, b=1, e=3, *, d=2, c)", True),
        ("def f(a=0, b=1, *, c=0, d=2)", True),
        ("def g(a, b=1, *, c, d=2)", False),
        ("def f(x, b=1, *, c, d=2)", False),
        ("def f(a, b=2, *, c, d=2)", False),
        ("def f(a, b, *, c, d=2)", False),
        ("def f(a, *, b=1, c, d=2)", False),
        ("def f(a, e=3, b=1, *, c, d=2)", False),
        ("def f(a, b=1, *, c)", False),
        ("def f(a, b=1, *, c, d=2, e)", False),
    ],
)
def test_what_counts_as_compatible(new, compatible):
    assert serves(new, "def f(a, b=1, *, c, d=2)") == compatible


def test_everything_public_has_a_docstring():
    def documented(value):
        # A dataclass without one is given its signature.
        return value.__doc__ and not value.__doc__.startswith(getattr(value, "__name__", "") + "(")

    described = {n: v for n, v in PUBLIC.items() if not isinstance(v, str | tuple)}
    assert [name for name, value in described.items() if not documented(value)] == []


@pytest.mark.parametrize("name", CALLS)
def test_results_pickle(name):
    result = CALLS[name]()
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy) is type(result)
    assert np.all(copy == result)
    assert not any(
        record and values.ndim and values.flags.writeable for record, _, values in answers(copy)
    )
    assert not any("._" in type(record).__module__ for record in records(copy))
