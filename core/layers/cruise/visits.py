"""Each tree once: one visit to each plot, and no row or sheet twice."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array
from ...groups import grouped
from ...text import tr
from .findings import Findings, Rows

_YEAR = re.compile(
    r"(?<![\d.,])(19[5-9]\d|20\d\d)(?:[-/]?(0[1-9]|1[0-2])[-/]?[0-3]\d)?(?![\d]|[.,]\d*[1-9])"
)
_DAY_FIRST = re.compile(r"\d\d?([./-])\d\d?\1(\d\d)(\d\d)?\b")
_SERIAL_DAYS = (20_000, 60_000)
# Days less than this many years apart belong to one visit.
_ONE_VISIT = 0.45
# A visit with less than this share of the rows of the plot's fullest is a slip, or only a check.
_LEAST_VISIT = 0.3
# Above this share, repeated trees are no forks or slips, but a second visit or a copy.
_MANY_REPEATS, _MOST_OF_A_COPY = 0.35, 0.8
_FEWEST_TO_JUDGE = 8


@dataclass(frozen=True)
class Visit:
    """Which of a plot's visits is wanted."""

    setting: str = ""
    #: Gives the year of the scan with its fraction, or NaN. It is asked only if that matters.
    scanned: Callable[[], float] = lambda: np.nan

    @cached_property
    def time(self) -> float:
        return float(times_of([self.setting])[0]) if self.setting.strip() else self.scanned()

    def distances(self, times: Array) -> Array:
        """The least is the wanted one. Visits that are only numbered have no date to be near."""
        is_near = self.time == self.time and (self.time > 1900) == (
            np.nanmax(np.r_[times, 0]) > 1900
        )
        return np.abs(times - self.time - 1e-6) if is_near else -times


def times_of(cells: Sequence[str]) -> Array:
    """Years with their fraction from dates in any notation, or else the numbers of visits."""
    times = np.full(len(cells), np.nan)
    for number, cell in enumerate(cells):
        digits = re.findall(r"\d+", re.sub(r"[.,]0$", "", cell))
        if date := _DAY_FIRST.match(cell):
            year = int(date[2] + (date[3] or ""))
            times[number] = year + 0.5 + (0 if date[3] else 2000 if year < 50 else 1900)
        elif date := _YEAR.search(cell):
            times[number] = int(date[1]) + ((int(date[2]) - 0.5) / 12 if date[2] else 0.5)
        elif len(digits) == 1:
            value = int(digits[0][:9])
            is_day = _SERIAL_DAYS[0] < value < _SERIAL_DAYS[1]
            times[number] = 1900 + value / 365.25 if is_day else value
    return times


def keep_one_visit(rows: Rows, findings: Findings, visit: Visit) -> None:
    if "time" not in rows:
        return
    pairs, which, sizes = np.unique(
        rows["plot"] + 1j * np.nan_to_num(rows["time"]), False, True, True
    )
    several = [own for _, own in grouped(pairs.real.astype(np.int64)) if len(own) > 1]
    is_kept, is_stray, used = np.ones(len(pairs), bool), np.zeros(len(pairs), bool), set()
    # A crew that works over New Year's Day writes two years, but measures no tree twice.
    is_known = _identities(rows) != 0
    has_repeats = not is_known.all() or _repeats(_identities(rows)).mean() > 0.02
    for own in several:
        times = pairs.imag[own]
        number = np.cumsum(np.diff(times, prepend=times[0]) > (_ONE_VISIT if has_repeats else 1))
        counts, middles = (
            np.bincount(number, sizes[own]),
            np.bincount(number, times) / np.bincount(number),
        )
        if len(counts) > 1:
            is_whole = (counts >= _LEAST_VISIT * counts.max()) | (
                np.abs(middles - visit.time) < 0.6 if visit.setting else False
            )
            best = np.where(is_whole & (middles > 0), visit.distances(middles), np.inf).argmin()
            is_kept[own], is_stray[own] = number == best, ~is_whole[number] | (times == 0)
            used |= {int(middles[best])} if (is_whole & (middles > 0)).sum() > 1 else set()
    kept = is_kept[which]
    if (strays := is_stray[which] & ~kept).any():
        # They count if the visit lacks them, and there is no other that they may belong to.
        identities = _identities(rows)
        is_new = strays & ~(np.isin(identities, identities[kept]) & is_known)
        is_new &= ~np.isin(rows["plot"], rows["plot"][~kept & ~strays])
        cause = tr("Few trees of the plot have this date.")
        findings.doubt(rows, is_new, "time", cause, tr("The tree counts with the others."))
        findings.doubt(rows, strays & ~is_new, "time", cause, tr("The row is left out."))
        kept |= is_new
    if used:
        note = tr(
            'Of several visits to a plot, one is used: {visits}. Set "Visit to use" for another.'
        )
        findings.read_as(note.format(visits=", ".join(map(str, sorted(used)))))
    rows.keep(kept)


def drop_repeats(rows: Rows, findings: Findings) -> None:
    """Leaves out copies of sheets and of rows. Refuses trees that were measured twice."""
    measures = _mixed(rows["plot"], np.nan_to_num(rows["dbh"]).round(1))
    sheet = findings.sheet_of(rows["row"])[0]
    if len(findings.sheets) > 1:
        # Our own results last, so that they give way to the sheets that they came from.
        is_ours = ["height_filled" in each.table.columns for each in findings.sheets]
        order = np.argsort(np.array(is_ours)[sheet], kind="stable")
        first = sheet[order][np.unique(measures[order], return_index=True)[1]]
        is_copied = first[np.unique(measures, return_inverse=True)[1]] != sheet
        counts = np.bincount(sheet, minlength=len(is_ours))
        is_copy = np.bincount(sheet, is_copied, len(counts)) > _MOST_OF_A_COPY * counts.clip(
            _FEWEST_TO_JUDGE
        )
        is_copy |= np.array(is_ours) & (not all(is_ours))
        for number in np.flatnonzero(is_copy):
            note = tr("{name} repeats the trees of another sheet, and is left out.")
            findings.read_as(note.format(name=findings.sheets[number].name))
        measures = measures[~is_copy[sheet]]
        rows.keep(~is_copy[sheet])
    measures = _mixed(
        measures, rows["kind"], np.nan_to_num(rows.column("height")), rows.column("state", 0)
    )
    identities = _identities(rows)
    is_twice = _repeats(np.where(identities == 0, 0, _mixed(identities, measures)))
    # The stems of a stool share their place, and now and then their size.
    is_twice &= (rows.column("id", 0) != 0) | (is_twice.mean() > _MANY_REPEATS)
    if not identities.any():
        # Without numbers or places, only a plot whose every tree stands twice gives itself away.
        _, first, which, sizes = np.unique(measures, True, True, True)
        plot, count = rows["plot"][first] + 1, rows["plot"].max(initial=0) + 2
        is_double = np.bincount(plot, sizes % 2, count) == 0
        is_double &= np.bincount(plot, minlength=count) >= _FEWEST_TO_JUDGE
        order = np.argsort(which, kind="stable")
        is_twice[order[1::2]] = is_double[rows["plot"][order[1::2]] + 1]
    findings.doubt(
        rows, is_twice, "dbh", tr("The row repeats an earlier one."), tr("The row is left out.")
    )
    rows.keep(~is_twice)
    again = _repeats(_identities(rows))
    if (
        again.mean() > _MANY_REPEATS
        and again.sum() >= _FEWEST_TO_JUDGE
        and _have_grown(rows, again)
    ):
        raise findings.error(
            rows,
            tr("{count:,} trees stand in it twice with other measures, as from two visits.").format(
                count=again.sum()
            ),
            tr('Choose the "date or visit column" (VISIT_FIELD), or keep the rows of one visit.'),
        )


def _have_grown(rows: Rows, again: Array) -> bool:
    """Trees that share a number by chance, as in subplots, or a stool, differ widely in size."""
    _, first, which = np.unique(_identities(rows), True, True)
    now, then = rows["dbh"][again], rows["dbh"][first[which[again]]]
    known = (now > 0) & (then > 0)
    return (
        bool(np.mean(np.abs(np.log(now[known] / then[known])) < 0.25) > 0.75)
        if known.any()
        else False
    )


def _identities(rows: Rows) -> Array:
    """The same for rows of one tree, by its number or else its place; 0 where it has neither."""
    ids = rows.column("id", 0)
    found = np.where(ids != 0, _mixed(rows["plot"], ids), 0)
    if places := [rows[name] for name in ("xy", "offset") if name in rows]:
        # Beside offsets, coordinates are those of the place that they start from.
        is_placed = ~np.isnan(places[-1][:, 0]) | ~rows.column("is_offset", True)
        is_placed &= ~np.isnan(np.hstack(places)).all(axis=1)
        keys = _mixed(rows["plot"], *np.nan_to_num(np.hstack(places)).round(2).T)
        found = np.where((found == 0) & is_placed, keys, found)
    return found


def _repeats(keys: Array) -> Array:
    """Which have a key, other than 0, that an earlier one has too."""
    is_first = np.zeros(len(keys), bool)
    is_first[np.unique(keys, return_index=True)[1]] = True
    return ~is_first & (keys != 0)


def _mixed(*columns: Array) -> Array:
    """One whole number for each combination of values."""
    keys = np.full(len(columns[0]), 17, np.int64)
    for values in columns:
        bits = (
            (values + 0.0).view(np.int64) if values.dtype.kind == "f" else values.astype(np.int64)
        )
        keys = (keys ^ bits ^ (bits >> 32)) * 6364136223846793005 + 1442695040888963407
        keys ^= keys >> 29
    return keys
