"""Which plot each row of a sheet belongs to, and where its tree stands."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...geometry.polygon_points import points_in_polygons
from ...inventory.species import plain_name
from ...io import field_names
from ...ranges import run_starts
from ...raster.reducers import first_of_each
from ...text import tr
from . import vocabulary as words
from .findings import Findings, Rows
from .plots import Plots, label
from .sheets import Sheet

_DITTO = ("", '"', "''", "〃", "-", "idem", "ditto", "dito")
_MOST_SLIPPED_NAMES, _LISTED = 2, 20


def filled_down(is_given: Array) -> Array:
    """For each row, the last one at or above it that is given; itself if there is none."""
    rows = np.arange(len(is_given))
    last = np.maximum.accumulate(np.where(is_given, rows, -1))
    return np.where(last < 0, rows, last)


def named_plots(sheet: Sheet, plots: Plots, findings: Findings, wanted: str) -> Array:
    """Each row's plot by a column or by the sheet's name; -1 for none."""
    keys = {_key(name): number for number, name in enumerate(plots.names)}
    key = _key if len(keys) == len(set(plots.names)) else str.casefold
    numbers = {key(name): number for number, name in enumerate(plots.names)}
    own = [field_names.key_of(plots.sheet.roles[x]) for x in ("plot",) if x in plots.sheet.roles]
    name = sheet.take("plot", (*field_names.PLOTS, *set(own) - set(field_names.IDS)), wanted)
    outer = [x for x in ("statecd", "countycd", "cluster") if x in plots.sheet.roles]
    larger = [
        sheet.take(x, (field_names.key_of(plots.sheet.roles[x]), *words.CLUSTER)) for x in outer
    ]
    within = list(filter(None, larger or [sheet.take("cluster", words.CLUSTER)]))
    subplot = sheet.take("subplot", words.SUBPLOT)

    def by_columns(*names: str) -> Array:
        """A name that is given once holds for the rows below, until the next."""
        texts, codes = [""], np.zeros(len(sheet), np.int64)
        for each in names:
            cells, own = sheet.table.columns[each].coded()
            own = own[filled_down(~np.isin(cells, _DITTO)[own])]
            pairs, codes = np.unique(codes * len(cells) + own, return_inverse=True)
            texts = [
                f"{texts[n // len(cells)]}-{label(cells[n % len(cells)])}".lstrip("-")
                for n in pairs
            ]
        return np.array([numbers.get(key(text), -1) for text in texts])[codes]

    best = np.full(len(sheet), -1)
    for way in dict.fromkeys([(*within, name), (name,), (name, subplot)] if name else []):
        if all(way) and (best < 0).any():
            found = by_columns(*filter(None, way))
            best = max(best, found, key=lambda plot: np.count_nonzero(plot >= 0))
    if name and (best >= 0).any():
        _require_unique_names(plots)
        if not sheet.is_filled(name).all():
            note = tr('Rows with nothing in "{name}" belong to the plot that is named above them.')
            findings.read_as(note.format(name=name))
        return best
    is_single = name is None or len(sheet.table.columns[name].coded(2)[0]) == 1
    for title in (sheet.table.sheet, Path(findings.job.name_of(sheet.table.path)).stem):
        number = numbers.get(key(label(title)), -1)
        if number < 0 and (title == sheet.table.sheet or len(findings.sheets) > 1):
            # Such as "Plot 12".
            number = numbers.get(key(label(re.sub(r"^\D+[ _-]?", "", title))), -1)
        if title and number >= 0 and is_single:
            return np.full(len(sheet), number)
    # A column of any name will do if it holds the plots' names, each for a run of rows.
    for other in sheet.unused if name is None and len(plots) > 1 else ():
        if sheet.table.columns[other].coded(2 * len(plots) + 1)[0]:
            plot = by_columns(other)
            count, runs = len(np.unique(plot[plot >= 0])), len(run_starts(plot))
            is_telling = not all(x.isdecimal() for x in plots.names) or 2 * runs < min(
                4 * count, len(plot)
            )
            if np.mean(plot >= 0) > 0.9 and count > 1 and is_telling:
                _require_unique_names(plots)
                sheet.take("plot", (), other)
                findings.read_as(tr('The column "{name}" names the plots.').format(name=other))
                return plot
    return np.full(len(sheet), -1)


def place_unnamed(sheet: Sheet, rows: Rows, plots: Plots, findings: Findings) -> None:
    """Finds the plots of the rows that `named_plots` could not, and lists those that have none."""
    plot = rows["plot"]
    if (plot >= 0).any():
        above, below = plot[filled_down(plot >= 0)], plot[::-1][filled_down(plot[::-1] >= 0)][::-1]
        run = np.cumsum(np.diff(plot, prepend=-2) != 0)
        is_slip = (plot < 0) & (above == below) & (np.bincount(run)[run] <= _MOST_SLIPPED_NAMES)
        plot[is_slip] = above[is_slip]
        cause = tr("No plot has this name.")
        findings.doubt(
            rows, is_slip, "plot", cause, tr("The tree counts in the plot of the rows around it.")
        )
        if (plot < 0).any():
            names = sorted({x or "?" for x in findings.cells(rows["row"][plot < 0], "plot")})
            note = tr("{path}: {count:,} trees are left out, as no such plot is given: {names}.")
            findings.job.warn(
                note.format(
                    path=sheet.name, count=np.sum(plot < 0), names=", ".join(names[:_LISTED])
                )
            )
        return
    xy = rows.get("xy", np.full((rows.count, 2), np.nan))
    placed = np.flatnonzero(~np.isnan(xy[:, 0]))
    if (
        len(plots) == 1
        and not len(placed)
        and (
            "plot" not in sheet.roles
            or len(sheet.table.columns[sheet.roles["plot"]].coded(2)[0]) == 1
        )
    ):
        plot[:] = 0
        return
    zones = (
        plots if plots.are_polygons else plots.outlined(np.nan_to_num(plots.radii, nan=25.0))
    ).zones
    tree, holder = points_in_polygons(xy[placed, 0], xy[placed, 1], zones.polygons, zones.boxes)
    if not len(tree):
        raise sheet.error(
            tr("None of its trees can be given to a plot, by name or by place."),
            tr(
                'Give it a column "plot_id" with names such as "{name}", or name the file so. '
                "If it has coordinates, check their CRS."
            ).format(name=plots.names[0]),
        )
    nearest = first_of_each(tree, np.hypot(*(xy[placed[tree]] - plots.centres[holder]).T))
    plot[placed[tree[nearest]]] = holder[nearest]
    if len(nearest) < len(tree):
        # It stands in both, and each must have it to be right.
        again = np.setdiff1d(np.arange(len(tree)), nearest)
        for name, values in rows.items():
            rows[name] = np.concatenate(
                [values, holder[again] if name == "plot" else values[placed[tree[again]]]]
            )
        findings.read_as(tr("Where plots overlap, a tree counts in each."))
    if (plot < 0).any():
        note = tr("{path}: {count} trees lie in no plot and are left out.")
        findings.job.info(note.format(path=sheet.name, count=np.count_nonzero(plot < 0)))


def _key(name: str) -> str:
    """The same for "A-01", "a 1" and "A1"."""
    return " ".join(x.lstrip("0") or "0" for x in re.findall(r"\d+|[^\W\d]+", plain_name(name)))


def _require_unique_names(plots: Plots) -> None:
    name, count = Counter(name.casefold() for name in plots.names).most_common(1)[0]
    if count > 1:
        raise plots.sheet.error(
            tr('{count} plots are called "{name}".').format(count=count, name=name),
            tr("Give each plot a name of its own, or choose another name column or the cluster's."),
        )
