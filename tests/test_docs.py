"""The manual's examples run, and print what it shows.

The Python blocks of a page share a namespace. A text block right after one is its output.
"""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from springbed._cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```python\n(.*?)^```\n(?:\s*^```text\n(.*?)^```$)?", re.M | re.S)
CASE = re.compile(r"^```toml\n([^`]*)```\n\nIts verdict is `(.*?)`", re.M)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return re.sub(r"^```.*?^```", "", text_of(page), flags=re.M | re.S)


def lines(text):
    return [line.rstrip() for line in text.strip("\n").splitlines()]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in text_of(page)], ids=lambda page: page.name
)
def test_examples(page, capsys, monkeypatch, tmp_path, request):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    request.addfinalizer(lambda: plt.close("all"))
    text, namespace = text_of(page), {"__name__": "__main__"}
    examples = list(EXAMPLE.finditer(text))
    assert len(examples) == text.count("```python"), "a block is indented or left open"
    for example in examples:
        line = text.count("\n", 0, example.start(1))
        exec(compile("\n" * line + example[1], str(page), "exec"), namespace)
        printed = capsys.readouterr().out
        if example[2] is not None:
            assert lines(printed) == lines(example[2]), f"{page.name}:{line}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```toml" in text_of(page)], ids=lambda page: page.name
)
def test_case_files_have_the_verdicts_that_follow_them(page, tmp_path, capsys):
    cases = CASE.findall(text_of(page))
    assert len(cases) == text_of(page).count("```toml"), "a case does not state its verdict"
    for name, table in re.findall(
        r"`(\w+\.csv)`:\n\n```csv\n(.*?)^```", text_of(page), re.M | re.S
    ):
        (tmp_path / name).write_text(table, encoding="utf-8")
    for text, verdict in cases:
        (tmp_path / "case.toml").write_text(text, encoding="utf-8")
        status, printed = main(["run", str(tmp_path / "case.toml")]), capsys.readouterr()
        assert status == int(verdict.startswith("FAIL")), printed.err
        assert lines(printed.out)[-1] == verdict


def test_links_lead_somewhere():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
        return [re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings]

    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose_of(page)):
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert not broken


@pytest.mark.skipif(os.name != "posix", reason="they are for a POSIX shell")
def test_the_readmes_later_commands_work_after_its_first(tmp_path):
    """The first makes .venv, for which this environment stands."""
    first, *later = re.findall(r"^```sh\n(.*?)\n```", text_of(PAGES[0]), re.M | re.S)
    assert '.venv/bin/pip install ".[cli]"' in first
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv" / "bin").symlink_to(sysconfig.get_path("scripts"))
    for command in (command for command in later if "pip install" not in command):
        subprocess.run(
            ["/bin/sh", "-c", command], cwd=tmp_path, env=os.environ | {"PATH": ""}, check=True
        )
    assert ">PASS: all checks<" in (tmp_path / "joint.html").read_text(encoding="utf-8")
