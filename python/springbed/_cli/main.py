"""The command `springbed`."""

import argparse
import contextlib
import importlib.resources
import os
import re
import signal
import sys
import threading
import tomllib
import traceback
from collections.abc import Iterator, Sequence
from pathlib import Path

from springbed import __version__
from springbed._base.errors import InputError, RangeWarning, SolveError
from springbed._base.extras import MissingExtra
from springbed._base.units import SYSTEMS
from springbed._cli.case import read_case
from springbed._cli.files import about, complete_output
from springbed._cli.keys import as_list
from springbed._cli.kinds import KINDS
from springbed._cli.mistakes import lines_of
from springbed._cli.sheet.data import as_json
from springbed._cli.sheet.page import as_html
from springbed._cli.sheet.text import as_text
from springbed._cli.streams import is_closed_pipe, spell_out_missing_symbols
from springbed._cli.sweep.run import Options, sweep

SUCCESS, FAILED_CHECK, BAD_INPUT, NO_SOLUTION, INTERRUPTED, CLOSED_PIPE = 0, 1, 2, 3, 130, 141

_FORMATS = re.compile(
    r"\.(csv|tsv|txt|md|jsonl?|xml|ya?ml|toml|html?|pdf|docx?|od[st]|rtf|tex|xls[xmb]?|parquet"
    r"|feather|h5|np[yz]|mat|db|sqlite|png|jpg|svg|zip|gz|bz2|xz)"
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="springbed",
        description="Beams, dowels and anchors on elastic foundations, from case files.",
        epilog="Exit status: 0 success, 1 a design check fails, 2 bad input, 3 no solution.",
    )
    parser.add_argument("--version", action="version", version=f"springbed {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    example = commands.add_parser("example", help="print a commented case to start from")
    example.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    example.set_defaults(action=_example)

    keys = commands.add_parser("keys", help="list the keys of a kind of case")
    keys.add_argument("kind", choices=KINDS, metavar="KIND", help=", ".join(KINDS))
    keys.add_argument("--units", choices=SYSTEMS, help="those of the kind's example if left out")
    keys.set_defaults(action=_keys)

    run = commands.add_parser("run", help="solve a case")
    run.add_argument("case", type=Path, metavar="CASE.toml")
    run.add_argument("--json", action="store_true", help="print JSON in place of the table")
    run.add_argument("--report", type=Path, metavar="FILE.html", help="write a calculation sheet")
    run.set_defaults(action=_run)

    rows = commands.add_parser("sweep", help="solve a case for each row of a table")
    rows.add_argument("case", type=Path, metavar="CASE.toml")
    rows.add_argument(
        "table", type=Path, metavar="TABLE", help="CSV or .xlsx, with keys as headers"
    )
    rows.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="a CSV or .xlsx file to write"
    )
    rows.add_argument("--decimal", choices=["point", "comma"], help="the table's decimal mark")
    rows.add_argument("--encoding", help="the table's encoding, such as cp1251")
    rows.add_argument("--sheet", metavar="NAME", help="the workbook's sheet to read")
    rows.add_argument(
        "--label",
        action="append",
        default=[],
        metavar="NAME",
        help="a column that is only to be copied, whatever its name; may be repeated",
    )
    rows.add_argument(
        "--for-excel",
        dest="excel",
        action="store_true",
        help="mark CSV as UTF-8, and keep the table's semicolons and decimal commas",
    )
    rows.set_defaults(action=_sweep)
    return parser


def _refuse_overwriting(output: Path | None, *inputs: Path) -> None:
    if output is not None and output.is_file() and any(map(output.samefile, inputs)):
        raise InputError(f"{output}: the output would replace an input")


def _refuse_extension(output: Path | None, what: str, *extensions: str) -> None:
    """One that promises another format. Any other name is the user's own affair."""
    extension = output.suffix.lower() if output else ""
    if extension not in extensions and _FORMATS.fullmatch(extension):
        raise InputError(f"{output}: {what}, so end its name in {' or '.join(extensions[:2])}")


def example_text(kind: str) -> str:
    example = importlib.resources.files("springbed._cli") / "examples" / f"{kind}.toml"
    return example.read_text(encoding="ascii")


def _example(options: argparse.Namespace) -> int:
    print(example_text(options.kind), end="")
    return SUCCESS


def _keys(options: argparse.Namespace) -> int:
    usual = tomllib.loads(example_text(options.kind))["units"]
    print(as_list(KINDS[options.kind], options.units or usual))
    return SUCCESS


def _run(options: argparse.Namespace) -> int:
    _refuse_extension(options.report, "--report writes HTML", ".html", ".htm")
    case = read_case(options.case)
    _refuse_overwriting(options.report, options.case)
    with about(case.path):
        with case.reviewed():
            outcome = case.kind.outcome(case.values, case.units)
        outcome.warnings += map(RangeWarning, case.warnings)
        report = options.report and as_html(case, outcome)
    if report:
        with complete_output(options.report) as file:
            file.write(report.encode(errors="replace"))
    print((as_json if options.json else as_text)(case, outcome))
    return SUCCESS if outcome.passes else FAILED_CHECK


def _sweep(options: argparse.Namespace) -> int:
    _refuse_extension(options.output, "a sweep writes CSV or a workbook", ".csv", ".xlsx", ".txt")
    case = read_case(options.case, is_whole=False)
    _refuse_overwriting(options.output, options.case, options.table)
    decimal = {"point": ".", "comma": ","}.get(options.decimal)
    summary = sweep(
        case,
        Options(
            options.table,
            options.output,
            decimal,
            options.encoding,
            options.sheet,
            options.excel,
            options.label,
        ),
    )
    for note in summary.notes:
        _say(f"{options.table}: {note}")
    for path, warnings in (case.path, case.warnings), (options.table, summary.warnings):
        for warning in warnings:
            _say(f"warning: {path}: {warning}")
    if summary.failed:
        _say(f"{summary.failed:,} of {summary.rows:,} rows fail a check")
    if summary.unsolved:
        _say(
            f"{summary.unsolved:,} of {summary.rows:,} rows have no solution; "
            f"first, {summary.first_unsolved}"
        )
    return NO_SOLUTION if summary.unsolved else FAILED_CHECK if summary.failed else SUCCESS


def _say(message: object) -> None:
    line = "".join(c if c.isprintable() else " " for c in str(message))
    print(f"springbed: {line}", file=sys.stderr)


@contextlib.contextmanager
def _orderly_ending() -> Iterator[None]:
    """A signal to end unwinds the stack as Ctrl-C does, which removes any partial file."""
    names = ["SIGTERM", "SIGHUP"] * (threading.current_thread() is threading.main_thread())
    signals = [getattr(signal, name) for name in names if hasattr(signal, name)]
    signals = [number for number in signals if signal.getsignal(number) == signal.SIG_DFL]
    for number in signals:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for number in signals:
            signal.signal(number, signal.SIG_DFL)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    spell_out_missing_symbols()
    try:
        with _orderly_ending():
            status: int = options.action(options)
        sys.stdout.flush()
    except OSError as error:
        if is_closed_pipe(error):
            # Otherwise Python complains at exit, when it flushes the closed pipe.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return CLOSED_PIPE
        _say(f"{error.filename}: {error.strerror}" if error.filename else error)
        return BAD_INPUT
    except (InputError, SolveError, MissingExtra) as error:
        for line in lines_of(error):
            _say(line)
        return NO_SOLUTION if isinstance(error, SolveError) else BAD_INPUT
    except MemoryError as error:
        _say("there is too little memory" + f": {error}" * bool(str(error)))
        return BAD_INPUT
    except Exception:  # Python's own exit code would say that a check fails
        traceback.print_exc()
        _say("this is a fault of springbed, or a sign of too little memory")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
