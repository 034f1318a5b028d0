"""How a cruise was read, and what in it was doubtful."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...errors import FileError
from ...groups import grouped
from ...text import tr
from .sheets import Sheet

# With more than this share of a column in doubt, the column is at fault and not its values.
_MOST_DOUBTFUL = 0.2
_LOGGED = 12


class Problem(NamedTuple):
    sheet: str
    #: None for a whole plot.
    line: int | None
    plot: str
    column: str
    value: str
    cause: str
    action: str

    def __str__(self) -> str:
        if self.line is None:
            return f"{self.sheet}, {self.plot or self.value}: {self.cause} {self.action}"
        where = tr('{sheet}, line {line}, column "{column}": "{value}".').format(**self._asdict())
        return f"{where} {self.cause} {self.action}"


class Rows(dict[str, Array]):
    """Parallel arrays by name. "row" numbers each among the rows of all sheets."""

    @property
    def count(self) -> int:
        return len(self["row"])

    def column(self, name: str, default: float = np.nan) -> Array:
        """With the default if no sheet has it."""
        return self[name] if name in self else np.full(self.count, default)

    def keep(self, chosen: Array) -> None:
        if not chosen.all():
            for name, values in self.items():
                self[name] = values[chosen]

    @classmethod
    def joined(cls, parts: Sequence[Rows]) -> Rows:
        if len(parts) == 1:
            return parts[0]
        examples = {name: values for part in parts for name, values in part.items()}

        def filled(part: Rows, name: str) -> Array:
            like = examples[name]
            blank = np.nan if like.dtype.kind == "f" else 0
            return part.get(name, np.full((part.count, *like.shape[1:]), blank, like.dtype))

        return cls({x: np.concatenate([filled(part, x) for part in parts]) for x in examples})


class Findings:
    """Collected while a cruise is read."""

    def __init__(self, job: Job) -> None:
        self.job = job
        #: A sentence for each thing that was read otherwise than it might have been.
        self.readings: list[str] = []
        self.problems: list[Problem] = []
        self.sheets: list[Sheet] = []
        self.plot_names: list[str] = []
        self.has_us_units, self._told = False, 0

    def read_as(self, sentence: str, is_warning: bool = False) -> None:
        if sentence not in self.readings:
            self.readings.append(sentence)
            (self.job.warn if is_warning else self.job.info)(sentence)

    def sheet_of(self, rows: Array) -> tuple[Array, Array]:
        """The number of each row's sheet, and its number in that."""
        starts = np.cumsum([0, *map(len, self.sheets)])
        sheet = starts.searchsorted(rows, "right") - 1
        return sheet, rows - starts[sheet]

    def cells(self, rows: Array, role: str) -> list[str]:
        """As they were typed; empty where a sheet has no such column."""
        found, (numbers, own) = np.full(len(rows), "", object), self.sheet_of(rows)
        for number, some in grouped(numbers):
            sheet = self.sheets[number]
            if role in sheet.roles:
                found[some] = sheet.table.columns[sheet.roles[role]].at(own[some].tolist())
        return found.tolist()

    def doubt(
        self,
        rows: Rows,
        chosen: Array,
        role: str,
        cause: str,
        action: str,
        used: Array | None = None,
    ) -> None:
        """List the `chosen` rows. `action` may hold `{value}`, for the value that is `used`."""
        at = np.flatnonzero(chosen)
        values, plots = self.cells(rows["row"][at], role), rows.column("plot", -1)
        for n, number, own, value in zip(at, *self.sheet_of(rows["row"][at]), values):
            sheet, plot = self.sheets[number], self.plot_names[plots[n]] if plots[n] >= 0 else ""
            done = action if used is None else action.format(value=f"{used[n]:.3g}")
            where = sheet.name, int(sheet.table.lines[own]), plot, sheet.roles.get(role, "")
            self.problems.append(Problem(*where, value, cause, done))

    def doubt_plots(
        self, sheet: str, chosen: Array, cause: str, action: str, is_logged: bool = True
    ) -> None:
        names = (self.plot_names[number] for number in np.flatnonzero(chosen))
        self.problems += [Problem(sheet, None, name, "", "", cause, action) for name in names]
        self._told = self._told if is_logged else len(self.problems)

    def require_few(self, rows: Rows, faulty: Array, role: str) -> None:
        """Refuse a column that is `faulty` too often."""
        count = np.count_nonzero(faulty)
        if count > _MOST_DOUBTFUL * rows.count and (count > 2 or count == rows.count):
            first = rows["row"][[faulty.argmax()]]
            (number,), (own,) = self.sheet_of(first)
            sheet, cause = self.sheets[number], tr('Line {line}: "{name}" cannot be {value}.')
            value = self.cells(first, role)[0][:40] or tr("empty")
            cause = cause.format(line=sheet.table.lines[own], name=sheet.roles[role], value=value)
            more = tr("{count:,} rows have such a fault.").format(count=count)
            raise sheet.error(
                f"{cause} {more}" if count > 1 else cause,
                tr("Correct those values, or check the column and its unit."),
            )

    def error(self, rows: Rows, cause: str, remedy: str) -> FileError:
        """In the name of the first of these rows' sheet."""
        return self.sheets[self.sheet_of(rows["row"][:1])[0].max(initial=0)].error(cause, remedy)

    def tell(self) -> None:
        """Log the problems that have not been logged yet."""
        fresh, self._told = self.problems[self._told :], len(self.problems)
        for problem in fresh[:_LOGGED]:
            self.job.warn(str(problem))
        if len(fresh) > _LOGGED:
            note = tr('{count:,} more doubtful values are listed in the output "Problems".')
            self.job.warn(note.format(count=len(fresh) - _LOGGED))
