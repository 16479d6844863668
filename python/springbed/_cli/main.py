"""The command `springbed`."""

import argparse
import importlib.resources
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from springbed import __version__
from springbed._base.errors import InputError, RangeWarning, SolveError
from springbed._base.extras import MissingExtra
from springbed._cli.case import read_case
from springbed._cli.files import about, complete_output
from springbed._cli.kinds import KINDS
from springbed._cli.report import as_html
from springbed._cli.sheet import as_json, as_text
from springbed._cli.sweep import sweep

SUCCESS, FAILED_CHECK, BAD_INPUT, NO_SOLUTION, INTERRUPTED, CLOSED_PIPE = 0, 1, 2, 3, 130, 141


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
    rows.set_defaults(action=_sweep)
    return parser


def _refuse_overwriting(output: Path | None, *inputs: Path) -> None:
    if output is not None and output.is_file() and any(map(output.samefile, inputs)):
        raise InputError(f"{output}: the output would replace an input")


def _example(options: argparse.Namespace) -> int:
    example = importlib.resources.files("springbed._cli") / "examples" / f"{options.kind}.toml"
    print(example.read_text(encoding="ascii"), end="")
    return SUCCESS


def _run(options: argparse.Namespace) -> int:
    case = read_case(options.case)
    _refuse_overwriting(options.report, options.case)
    with about(case.path):
        outcome = case.kind.outcome(case.values, case.units)
        outcome.warnings += map(RangeWarning, case.warnings)
        report = options.report and as_html(case, outcome)
    if report:
        with complete_output(options.report) as file:
            file.write(report.encode(errors="replace"))
    print((as_json if options.json else as_text)(case, outcome))
    return SUCCESS if outcome.passes else FAILED_CHECK


def _sweep(options: argparse.Namespace) -> int:
    case, decimal = read_case(options.case), {"point": ".", "comma": ","}.get(options.decimal)
    _refuse_overwriting(options.output, options.case, options.table)
    summary = sweep(case, options.table, options.output, decimal=decimal, encoding=options.encoding)
    for warning in summary.warnings.values():
        _say(f"warning: {options.table}: {warning}")
    if summary.failed:
        _say(f"{summary.failed:,} of {summary.rows:,} rows fail a check")
    return FAILED_CHECK if summary.failed else SUCCESS


def _say(message: object) -> None:
    line = "".join(c if c.isprintable() else " " for c in str(message))
    print(f"springbed: {line}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        status: int = options.action(options)
        sys.stdout.flush()
    except BrokenPipeError:
        # Otherwise Python complains at exit, when it flushes the closed pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CLOSED_PIPE
    except OSError as error:
        _say(f"{error.filename}: {error.strerror}" if error.filename else error)
        return BAD_INPUT
    except (InputError, SolveError, MissingExtra, MemoryError) as error:
        _say(error)
        return NO_SOLUTION if isinstance(error, SolveError) else BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
