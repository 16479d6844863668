"""The command `springbed`: its arguments, its progress and its exit codes."""

import argparse
import contextlib
import gc
import json
import os
import signal
import sys
import threading
import tomllib
import traceback
import types
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from springbed import __version__
from springbed._base.errors import InputError, SolveError
from springbed._base.extras import MissingExtra, import_extra
from springbed._base.units import SYSTEMS
from springbed.design._case import read_case
from springbed.design._keys import as_list
from springbed.design._mistakes import lines_of
from springbed.design._outcome import check_sheet
from springbed.design._sweep import run_sweep
from springbed.design.kinds import KINDS
from springbed.design.sweeps.outputs import Output
from springbed.design.tables.columns import ReadOptions
from springbed.design.tables.remarks import said_of
from springbed.design.text.streams import is_closed_pipe, spell_out_missing_symbols

SUCCESS, FAILED_CHECK, BAD_INPUT, NO_SOLUTION, INTERRUPTED, CLOSED_PIPE = 0, 1, 2, 3, 130, 141

_PATIENCE = 1.0  # the seconds for which a case is solved before its progress is shown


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
    run.add_argument("--encoding", help="the case file's encoding, such as cp1251")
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


def _example(options: argparse.Namespace) -> int:
    print(KINDS[options.kind].example, end="")
    return SUCCESS


def _keys(options: argparse.Namespace) -> int:
    kind = KINDS[options.kind]
    print(as_list(kind, options.units or tomllib.loads(kind.example)["units"]))
    return SUCCESS


def _run(options: argparse.Namespace) -> int:
    case = read_case(options.case, ReadOptions(encoding=options.encoding, spelling="--{}"))
    if options.report:
        check_sheet(case, options.report)
    with _progress("{desc}: {elapsed}", f"solving {case._name}", _PATIENCE) as bar:
        outcome = case.solve()
        if options.report:
            bar.desc = f"writing {options.report.name}"
            outcome.sheet(options.report)
    for note in said_of(case.path, case.notes):
        _say(note)
    print(json.dumps(outcome.to_dict(), indent=2, allow_nan=False) if options.json else outcome)
    return FAILED_CHECK if outcome.passed is False else SUCCESS


def _sweep(options: argparse.Namespace) -> int:
    case = read_case(options.case, ReadOptions(spelling=""), is_whole=False)
    reading = ReadOptions(options.decimal, options.encoding, options.sheet, options.label, "--{}")
    output = Output(options.output or sys.stdout.buffer, options.excel)
    with _rare_collections(), _progress("{l_bar}{bar}| {elapsed}<{remaining}", "", 0) as bar:
        found = run_sweep(case, options.table, reading, output, -1, lambda s: bar.update(s - bar.n))
    for line in (*found.notes, *map("warning: {}".format, found.warnings)):
        _say(line)
    if found.failed:
        _say(f"{found.failed:,} of {found.rows:,} rows fail a check")
    if found.unsolved:
        first = found.first_unsolved
        _say(f"{found.unsolved:,} of {found.rows:,} rows have no solution; first, {first}")
    return NO_SOLUTION if found.unsolved else FAILED_CHECK if found.failed else SUCCESS


@contextlib.contextmanager
def _progress(style: str, words: str, delay: float) -> Iterator[Any]:
    """A bar on a terminal, whose clock a thread keeps going through a long call of the core."""
    if not sys.stderr.isatty():
        yield types.SimpleNamespace(n=0, update=lambda step: None)
        return
    tqdm, done = import_extra("tqdm", "cli").tqdm, threading.Event()
    with tqdm(desc=words, total=1.0, bar_format=style, delay=delay, miniters=0, leave=False) as bar:

        def tick() -> None:
            while not done.wait(0.2):
                bar.update(0)

        (clock := threading.Thread(target=tick, daemon=True)).start()
        try:
            yield bar
        finally:
            done.set()
            clock.join()


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """Each row is a list, and the garbage collector would look through them again and again."""
    before = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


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
