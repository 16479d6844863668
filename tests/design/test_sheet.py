"""The calculation sheet, and the same results in a terminal."""

import html
import math
import re
from pathlib import Path

import pytest

from design.test_ground import BANK, BEAM, CLAY, FORCE, GROUND, HEAD, PAD, site
from design.tools import case
from springbed.design import example
from springbed.design.kinds import KINDS

EVEN_LOAD = (
    HEAD.format("beam") + "edges = [0, 7.3]\nEI = 2e5\nk = 3e4\n[[line_load]]\nq_start = 17\n"
)


def edited(kind, old, new):
    assert old in example(kind)
    return example(kind).replace(old, new, 1)


CASES = {kind: example(kind) for kind in KINDS} | {
    "endless bar": edited("dowel", 'model = "winkler"', 'model = "semi-infinite"'),
    "vlasov bar": edited("dowel", 'model = "winkler"', 'model = "vlasov"'),
    "loose bar": edited("dowel", "shear = 2127", "looseness = 0.002\nshear = 2127"),
    "lifted footing": edited("footing", "uplift = 24", "uplift = 40"),
    "slack footing": edited("footing", "uplift = 24", "uplift = -90"),
    "failed footing": edited("footing", "uplift = 24", "uplift = 90"),
    "strains": site("z = 2\nE = 1e4\npoisson = 0.3\nstrains = true", PAD),
    "layers": site("z = [1, 2]\nprincipal = true\nstrains = true", PAD, BANK, GROUND, CLAY),
    "rigid footing": HEAD.format("halfspace") + GROUND + "[rigid_footing]\nradius = 1\n",
    "beam on layers": BEAM + FORCE + GROUND + "[[pin]]\nx = 0\n",
}


def page(command, text):
    reply = command.run(text, "--report", "sheet.html")
    assert reply.status in (0, 1), reply.err
    return Path("sheet.html").read_text("utf-8"), reply.out


def rows(text, heading):
    section = text.partition(f"<h2>{heading}</h2>")[2].partition("<h2>")[0]
    return [
        [*map(html.unescape, re.findall("<td>(.*?)</td>", row))]
        for row in re.findall("<tr.*?><td>.*?</tr>", section.replace("</thead>", "\n"))
    ]


def worked_out(numbers):
    for symbol, code in {"·": "*", "^": "**", "²": "**2", "³": "**3", "⁴": "**4"}.items():
        numbers = numbers.replace(symbol, code)
    return eval(
        numbers, {"π": math.pi, "exp": math.exp, "tan": lambda a: math.tan(math.radians(a))}
    )


@pytest.mark.parametrize("name", CASES)
def test_a_sheet_is_drawn_its_working_is_right_and_its_text_fits(command, name):
    text, terminal = page(command, CASES[name])
    assert text.count('class="drawing"') == 1
    assert "Signs: " in text
    assert 'counter(page) " of " counter(pages)' in text
    working = rows(text, "By hand")
    assert working or name in ("halfspace", "layers", "rigid footing")
    for formula, numbers, result in working:
        assert worked_out(numbers) == pytest.approx(float(result.split()[0]), rel=2e-3), formula
    assert max(map(len, terminal.splitlines())) <= 100


@pytest.mark.parametrize("kind", KINDS)
def test_the_list_of_keys_fits(command, kind):
    assert max(map(len, command("keys", kind).out.splitlines())) <= 100


def test_inputs_stand_as_typed_and_moments_per_width_say_so(command):
    text, _ = page(command, example("end-anchors"))
    assert ["soil.unit_weight", "120 pcf", "0.0694444", "pci"] in [
        row[:4] for row in rows(text, "Inputs")
    ]
    assert ["anchor_moment", "51430", "lb·in/in"] in [row[:3] for row in rows(text, "Results")]
    assert rows(text, "Each anchor")[1] == ["2", "280", "0.3098", "1286"]


def test_the_method_is_that_of_the_model_used(command):
    assert "Vlasov" not in page(command, example("beam"))[0]
    assert "on Vlasov" in page(command, CASES["vlasov bar"])[0]


def test_units_digits_and_header_can_be_chosen_and_json_ignores_them(command):
    options = (
        '[sheet]\njob = "J\\"</style>7"\ndate = "1 May"\npaper = "letter"\ndigits = '
        '3\nmoment = "kip*ft"\n'
    )
    text, terminal = page(command, example("beam") + options)
    assert re.search(r"max_deflection +7\.38 +mm", terminal)
    assert re.search(r"max_moment +73\.3 +kip\*ft", terminal)
    assert re.search(r"max_deflection_x +0 +m ", terminal)
    assert text.count("</style>") == 1
    assert "size: Letter" in text
    assert "<br>1 May" in text
    assert command.json(example("beam") + options) == command.json(example("beam"))


@pytest.mark.parametrize(
    ("line", "message"),
    [('moment = "mm"', "sheet.moment"), ("digits = 40", "sheet.digits"), ("jobs = 1", "sheet.job")],
)
def test_a_bad_option_is_named(command, line, message):
    assert message in command.run(f"{example('beam')}[sheet]\n{line}\n").refusal()


@pytest.mark.parametrize(
    ("text", "tone", "words"),
    [
        (example("dowel"), "pass", "PASS: all checks"),
        (CASES["lifted footing"], "doubt", "PASS: all checks, with 1 warning"),
        (CASES["failed footing"], "fail", "FAIL: 1 of 2 checks"),
        (example("halfspace"), "unchecked", "No checks: the case gives no limits"),
    ],
    ids=["pass", "doubt", "fail", "unchecked"],
)
def test_the_verdict_is_green_only_for_a_clean_pass(command, text, tone, words):
    assert f'<p class="verdict {tone}">{words}</p>' in page(command, text)[0]


def test_a_narrow_failure_shows_its_digits(command):
    reply = command.run(case("footing", {"uplift = 24": "uplift = 54.0001"}))
    assert "54.0001 > 54" in reply.out


def test_a_moment_that_is_all_rounding_is_zero(command):
    assert re.search(r"max_moment +0 .*min_moment +0 ", command.run(EVEN_LOAD).out, re.S)


def test_a_strain_that_is_all_rounding_is_zero(command):
    tyre = "[[circle]]\nx = 0.1\ny = 0\nradius = 0.15\npressure = 700\n"
    text = site("z = 1\nstrains = true", tyre, tyre.replace("0.1\n", "-0.1\n"), GROUND)
    assert not re.search(r"e-[12]\d", command.run(text).out)


def test_a_check_names_the_combination_that_governs_it(command):
    text = BEAM + "k = 3e4\n[allowed]\nmoment = 500\n" + FORCE + 'case = "D"\n'
    for name, factor in (("heavy", 1.4), ("light", 0.9)):
        text += f'[[combination]]\nname = "{name}"\nfactors = {{D = {factor}}}\n'
    assert rows(page(command, text)[0], "Checks")[0][0] == "moment, in heavy with lift-off"
    bonded = text.replace("k = 3e4", "k = 3e4\ntensionless = false")
    assert rows(page(command, bonded)[0], "Checks")[0][0] == "moment, in heavy"


def test_defaults_that_played_no_part_are_not_listed(command):
    assert "model" in [row[0] for row in rows(page(command, CASES["strains"])[0], "Inputs")]
    assert "model" not in [row[0] for row in rows(page(command, CASES["layers"])[0], "Inputs")]
