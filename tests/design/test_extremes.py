"""Extreme and malformed files end in a result or in clear messages."""

import io
import re
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from design.tools import KINDS, case, workbook

NUMBERS = ["0", "-1", "1e300", "-1e300", "1e-300", "5e-324", "1e30", "1e-30", "inf", "-inf", "nan"]
OTHERS = ["[]", "[[]]", "[1]", "[[1, 2], [3]]", "{}", "[{}]", "true", '""', "1979-05-27", "9" * 99]
WORDS = ["1", "e9", ",", ".", " ", "-", "m", "kN", "/", "^9", "(", ")", "%", "°", "inf", "_", "'"]
HEADERS = ["shear", "width [mm]", "model", "k", "EI.1", "x", "z.2", "depth", "positions", "tag", ""]

quantities = st.lists(st.sampled_from(WORDS), max_size=6).map("".join)
values = st.sampled_from(NUMBERS + OTHERS) | quantities.map('"{}"'.format)
cells = st.sampled_from([*NUMBERS, "2", "vlasov"]) | quantities | st.text(max_size=4)
kinds = st.sampled_from(KINDS)
splices = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=4)), min_size=1, max_size=3
)


def spliced(data, edits):
    for share, length, new in edits:
        at = int(share * len(data))
        data = data[:at] + new + data[at + length :]
    return data


def check(reply):
    if reply.status in (0, 1) or (reply.status == 3 and reply.out):
        assert reply.out
        assert all(line.startswith("springbed: ") for line in reply.err.splitlines())
    else:
        assert re.match(r"(case\.toml|rows\.csv): \S", reply.refusal(reply.status))


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_values_of_a_case(command, kind, data):
    lines = case(kind).splitlines()
    places = [i for i, line in enumerate(lines) if re.match(r"(# )?\w+ = ", line)]
    for i in data.draw(st.lists(st.sampled_from(places[4:]), min_size=1, max_size=2)):
        lines[i] = f"{lines[i].removeprefix('# ').split()[0]} = {data.draw(values)}"
    check(command.run("\n".join(lines), *data.draw(st.sampled_from([[], ["--json"]]))))


@given(kinds, st.sampled_from(["utf-8", "utf-16"]), splices)
def test_damaged_case(command, kind, encoding, edits):
    check(command.run(spliced(case(kind).encode(encoding), edits)))


@given(kinds, st.sampled_from(",;\t"), st.data())
def test_cells_of_a_table(command, kind, delimiter, data):
    names = re.findall(r"^(\w+) = ", case(kind), re.MULTILINE)[4:]
    header = data.draw(st.lists(st.sampled_from(names + HEADERS), min_size=1, max_size=2))
    rows = data.draw(st.lists(st.tuples(*[cells] * len(header)), min_size=1, max_size=3))
    check(command.sweep(case(kind), "\n".join(map(delimiter.join, [header, *rows]))))


BOOK = workbook([["tag", "shear"], ["a", 1.5]])


@given(st.sampled_from([b'tag,shear\n"a",1.5\n', "shear\n1\n".encode("utf-16"), BOOK]), splices)
def test_damaged_table(command, saved, edits):
    check(command.sweep(case("dowel"), spliced(saved, edits)))


@given(st.sampled_from(["sheet1.xml", "workbook.xml", "styles.xml"]), splices)
def test_damaged_part_of_a_workbook(command, part, edits):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(BOOK)) as book, zipfile.ZipFile(file, "w") as damaged:
        for name in book.namelist():
            damaged.writestr(name, spliced(book.read(name), edits if name.endswith(part) else []))
    check(command.sweep(case("dowel"), file.getvalue()))
