"""One pass through a sweep's table, from its header to its last solved chunk."""

from collections.abc import Callable, Iterator

from springbed._base.errors import InputError, SolveError
from springbed.design._case import Case
from springbed.design._hints import doubtful_capitals
from springbed.design._inputs import Missing
from springbed.design._mistakes import Tally
from springbed.design.sweeps.overrides import levelled_lists, made_items
from springbed.design.sweeps.solver import Solver
from springbed.design.tables.cells import Reader
from springbed.design.tables.columns import Headers
from springbed.design.tables.labels import Labels, bare
from springbed.design.tables.remarks import quoted
from springbed.design.tables.table import Source
from springbed.design.tables.writers import Column

_STATUS = ("status", "reason")  # the columns that a chunk has even if no row was solved


class Run:
    def __init__(
        self,
        case: Case,
        source: Source,
        headers: Headers,
        workers: int,
        advance: Callable[[float], object],
    ) -> None:
        self.case, self._source, self._headers, self._mistakes = case, source, headers, Tally()
        self.reader = Reader(source, headers, case.units, self._mistakes)
        self._layout = self.reader.layout
        self._targets = [column.target for column in self._layout.inputs]
        self.solver = Solver(case, self._targets, workers, self._mistakes)
        self.header: list[str] = []  # of the output, once the results' names are known
        self._labels: Labels | None = None  # likewise
        self._advance = advance
        self._taken = set(map(bare, source.header))
        self._solves = not self._mistakes.lines  # a column that was refused would be missed

    def chunks(self) -> Iterator[tuple[list[int], list[Column]]]:
        """The numbers of some rows, and their columns of the output.

        After a mistake it gives none, but reads on to find the others.
        """
        if not self._layout.inputs:
            self._refuse_header()
        names: list[str] = []
        for chunk in self._source.chunks(self._headers.size + made_items(self.case._values)):
            cases = self.reader.read(chunk)
            if not cases.numbers or not self._solves:
                continue
            try:
                results = self.solver.solve(cases)
            except Missing as error:
                self._check_labels([])  # a misspelt header is the likelier cause
                self._mistakes.raise_any()
                raise error._after(f"row {cases.numbers[0]}: ") from None
            if len(results) > len(_STATUS) and not names:
                self._check_labels(names := list(results))
                self.header = [*self._layout.titles, *map(self._title, names)]
            if self._mistakes.lines:
                continue
            if not names:
                raise SolveError(self.solver.first_unsolved)
            blank = [""] * len(cases.numbers)
            results = {name: results.get(name, blank) for name in names}
            self.labels.observe(cases.table, self._mistakes)
            self.labels.refresh(cases.table, results)
            yield cases.numbers, [*cases.table, *results.values()]
            self._advance(self._source.progress())
        self._layout.settle_doubts()
        if self._labels is None and self._mistakes.lines:
            self._check_labels(self._names_in_base_case())
        elif self._labels is None:
            self._check_labels([])
            self._mistakes.add("the table has no rows below its header")
        self._mistakes.raise_any()

    @property
    def labels(self) -> Labels:
        assert self._labels is not None
        return self._labels

    def _names_in_base_case(self) -> list[str]:
        """Of the results, so that an earlier sweep's are not taken for misspelt keys."""
        try:
            report = self.case._kind.report(self.case._values, self.case.units)
        except (InputError, SolveError):
            return []
        return [name for name, _ in self.solver.result_columns(report)]

    def _check_labels(self, results: list[str]) -> None:
        if self._labels is None:
            self._labels = Labels(self._layout, [name for name in results if name not in _STATUS])
            self._labels.refuse_misspelt(self._mistakes)

    def _refuse_header(self) -> None:
        self._check_labels([])
        self._mistakes.raise_any()
        header = self._source.header
        self._mistakes.add(f"no header names a parameter of the case: {', '.join(header)[:100]!r}")
        for title in header[:50]:
            if hint := self._headers.hint(title):
                self._mistakes.add(f"the header {quoted(title)} is no key{hint}")
        self._mistakes.raise_any()

    def _title(self, result: str) -> str:
        """A header that is not in the table, and that no later sweep would take for an input."""
        while self._headers.count_known([result]) or bare(result) in self._taken:
            result = "result " + result
        return result

    def notes(self) -> Iterator[str]:
        yield from self.reader.notes()
        if copied := sorted(self._layout.labels.keys() - self.labels.stale):
            yield f"only copied: {self.labels.names(copied)}"

    def warnings(self) -> Iterator[str]:
        yield from self.reader.warnings()
        names = [self._headers.split(column.header)[0] for column in self._layout.inputs]
        yield from doubtful_capitals(names, self.case._kind.schema)
        yield from levelled_lists(self.case, self._targets)
        yield from self.labels.warnings()
        yield from self.solver.warnings
