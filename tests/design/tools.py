"""Writes cases and tables, calls the command on them, and reads what it prints."""

import csv
import io
import json
from pathlib import Path
from typing import NamedTuple

import openpyxl

STORED = Path(__file__).parent / "format_1"
KINDS = sorted(path.stem for path in STORED.glob("*.toml"))


def case(kind, edits=None):
    """A stored case, with the first of each text replaced."""
    text = (STORED / f"{kind}.toml").read_text()
    for old, new in (edits or {}).items():
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def workbook(*sheets, number_format="General", edit=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for i, rows in enumerate(sheets):
        sheet = book.create_sheet() if i else book.active
        for row in rows:
            sheet.append(row)
        sheet["A2"].number_format = number_format
    if edit:
        edit(book)
    book.save(file)
    return file.getvalue()


class Reply(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.out, self.err
        return list(csv.DictReader(io.StringIO(self.out)))

    def column(self, name):
        """By its header without the unit."""
        (header,) = (header for header in self.rows[0] if header.split(" [")[0] == name)
        return [float(row[header]) for row in self.rows]

    def refusal(self, status=2):
        """The messages, a line for each, which are all that was printed."""
        assert (self.status, self.out) == (status, "")
        lines = self.err.splitlines()
        assert lines
        assert all(line.startswith("springbed: ") and len(line) < 500 for line in lines), self.err
        return "\n".join(line.removeprefix("springbed: ") for line in lines)

    @property
    def warnings(self):
        assert self.out, self.err
        return "\n".join(line for line in self.err.splitlines() if ": warning: " in line)


class Command:
    def __init__(self, call):
        self._call = call

    def __call__(self, *arguments, **files):
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            Path(name.replace("_", ".")).write_bytes(data)
        return Reply(*self._call(list(arguments)))

    def run(self, case, *options):
        return self("run", "case.toml", *options, case_toml=case)

    def sweep(self, case, table, *options):
        return self("sweep", "case.toml", "rows.csv", *options, case_toml=case, rows_csv=table)

    def json(self, case):
        reply = self.run(case, "--json")
        assert reply.status in (0, 1), reply.err
        return json.loads(reply.out)

    def results(self, case):
        return {name: figure["value"] for name, figure in self.json(case)["results"].items()}
