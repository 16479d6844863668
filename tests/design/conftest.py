import pytest

from design.tools import Command
from springbed._cli import main


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """The command line, called in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return Command(lambda arguments: (main(arguments), *capsys.readouterr()))
