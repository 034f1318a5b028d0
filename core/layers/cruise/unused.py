"""Columns that were not understood, but look as if they decide which trees count, or how often."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import Array
from ...io.field_names import words_of
from ...text import tr
from . import vocabulary as words
from .findings import Findings, Rows
from .status import ALIVE, SLIGHT_SHARE
from .visits import times_of

_FEWEST_ROWS, _MOST_ROWS = 8, 20_000
_MOST_CODES, _LONGEST_CODE, _MOST_CLASSES = 4, 3, 40


def check_unused(rows: Rows, findings: Findings) -> None:
    """Refuses the sheets for such a column."""
    live = np.flatnonzero((rows["dbh"] > 0) & (rows["state"] == ALIVE))
    some = Rows({name: values[live[:_MOST_ROWS]] for name, values in rows.items()})
    for name in dict.fromkeys(name for sheet in findings.sheets for name in sheet.unused):
        parts, having = set(words_of(name)), [x for x in findings.sheets if name in x.unused]
        if parts.intersection(words.HARMLESS) or not some.count:
            continue
        for sheet in having:
            sheet.roles[f"unused {name}"] = name
        cells, codes = np.unique(findings.cells(some["row"], f"unused {name}"), return_inverse=True)
        values = np.array([_number(cell) for cell in cells.tolist()])
        varies = len(np.unique(some["plot"] * len(cells) + codes)) > len(np.unique(some["plot"]))
        is_judged, has_factor = (
            varies and some.count >= _FEWEST_ROWS,
            bool({"factor", "baf"} & {*rows}),
        )
        is_named = parts.intersection(words.FACTOR_WORDS) and ((values > 0) & (values != 1)).any()
        if not has_factor and (is_named or (is_judged and _is_factor(some, values[codes]))):
            what, settings = tr("a factor"), "FACTOR_FIELD, BAF"
        elif not is_judged:
            continue
        elif "time" not in rows and _is_date(some, cells.tolist(), codes):
            what, settings = tr("the dates of several visits"), "VISIT_FIELD"
        elif _is_status(some, cells.tolist(), codes):
            what = tr("a status, a count or a visit")
            settings = "STATUS_FIELD, LIVE_VALUES, COUNT_FIELD, VISIT_FIELD"
        elif not has_factor and "count" not in rows and _is_count(some, values[codes]):
            what, settings = tr("a count of trees"), "COUNT_FIELD"
        else:
            continue
        cause = tr('The column "{name}" looks like {what}, which would change the result.')
        remedy = tr(
            "Choose it under Advanced Parameters ({settings}), or name it under "
            '"Columns to ignore" (IGNORED_FIELDS).'
        )
        raise having[0].error(cause.format(name=name, what=what), remedy.format(settings=settings))


def _is_factor(rows: Rows, values: Array) -> bool:
    """That of a prism or of nested circles falls with the DBH, and never rises within a plot."""
    if np.mean(values > 0) < 0.9 or np.nanmax(values) < max(1.5 * np.nanmin(values), 4):
        return False
    order = np.lexsort((-np.nan_to_num(values), rows["dbh"], rows["plot"]))
    steps = np.diff(values[order])[np.diff(rows["plot"][order]) == 0]
    # Ranks fall too, but by one.
    return bool(np.mean(steps > 0) < 0.01 < np.mean(steps < 0) and np.mean(steps == -1) < 0.5)


def _is_date(rows: Rows, cells: Sequence[str], codes: Array) -> bool:
    times = times_of(cells)[codes]
    if np.mean((times > 1950) & (times < 2100)) < 0.9 or len(cells) > rows.count / 4:
        return False
    order = np.lexsort((times, rows["plot"]))
    return bool(((np.diff(times[order]) > 0.45) & (np.diff(rows["plot"][order]) == 0)).any())


def _is_status(rows: Rows, cells: Sequence[str], codes: Array) -> bool:
    """Two values, or a few short codes of which one prevails; and the others matter."""
    usual = np.bincount(codes).argmax()
    is_short = len(cells) <= _MOST_CODES and max(map(len, cells)) <= _LONGEST_CODE
    are_codes = len(cells) == 2 or (is_short and np.mean(codes == usual) > 0.6)
    return are_codes and _matter(rows, codes != usual)


def _is_count(rows: Rows, values: Array) -> bool:
    """Whole numbers that are mostly 1, or that stand beside classes which each occur once."""
    counts = values[values > 0]
    is_serial = np.mean(np.diff(values) == 1) > 0.6
    if len(counts) < 0.9 * rows.count or (counts % 1).any() or counts.min() > 2 or is_serial:
        return False
    classes = np.unique(np.c_[rows["plot"], rows["kind"], rows["dbh"]], axis=0)
    are_few = len(np.unique(rows["dbh"])) < min(_MOST_CLASSES, rows.count / 4)
    is_tally = are_few and len(classes) > 0.97 * rows.count
    return bool(is_tally or np.mean(values == 1) > 0.5) and _matter(rows, values > 1)


def _matter(rows: Rows, chosen: Array) -> bool:
    sizes = np.minimum(rows["dbh"], np.percentile(rows["dbh"], 99)) ** 2
    share = max(sizes[chosen].sum() / sizes.sum(), chosen.mean() / 2)
    return bool(share > SLIGHT_SHARE and chosen.sum() > 2)


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan
