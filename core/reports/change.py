"""The HTML report of a comparison of two surveys."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..layers.zones import Zones
from ..raster.grid import Grid, Surface, Window
from ..survey.change.pair import SurveyPair, shift_note
from ..survey.change.records import Rows
from ..survey.change.totals import CLASS_METRES, Totals
from ..text import tr
from ..words.legend import FATES, REASONS, STAND_CHANGES
from .parts import charts, page
from .parts.frame import save_report
from .parts.maps import CanopyMap

# Up to this width a map shows outlines; a wider one has at most a dot per pixel and status.
_OUTLINE_METRES, _PIXELS = 400.0, 400
_SHOWN = ("unsure", "new", "damaged", "lost")
_MOST_STANDS = 200
_DECIMALS = {"area_ha": 2, "growth": 2}


@dataclass(frozen=True)
class _OnMap:
    """A survey's heights with the coordinates of the map."""

    source: Surface
    east: float
    north: float

    @property
    def grid(self) -> Grid:
        return self.source.grid.moved(-self.east, -self.north)

    def read(self, window: Window) -> Array:
        return self.source.read(window)

    def footprint(self) -> Array:
        return self.source.footprint() - np.tile([self.east, self.north], 2)


class ChangeMap:
    """The trees that have changed, over the later canopy."""

    def __init__(self, pair: SurveyPair, offset: tuple[float, float]) -> None:
        self._bounds = west, south, east, north = pair.earlier.grid.bounds
        self._width = max(east - west, north - south)
        later = _OnMap(pair.later.heights, offset[0] + pair.east, offset[1] + pair.north)
        self._map = CanopyMap(self._bounds, later)
        self._dots = {status: np.zeros((_PIXELS, _PIXELS), bool) for status in _SHOWN}

    def add(self, rows: Rows) -> None:
        pixels = (np.c_[rows.x, rows.y] - self._bounds[:2]) * (_PIXELS / self._width)
        shown = ((pixels >= 0) & (pixels < _PIXELS)).all(axis=1) & (
            rows.columns["reason"] != "before"
        )
        for status, dots in self._dots.items():
            chosen = np.flatnonzero(shown & (rows.columns["status"] == status))
            if self._width <= _OUTLINE_METRES:
                self._map.add_polygons(rows.outlines.subset(chosen), FATES[status][1], 1.8)
            else:
                dots[tuple(pixels[chosen].astype(np.intp).T)] = True

    def sections(self) -> list[str]:
        for status, dots in self._dots.items():
            x, y = ((np.argwhere(dots) + 0.5) * (self._width / _PIXELS) + self._bounds[:2]).T
            self._map.add_points(x, y, FATES[status][1])
        return [self._map.svg(), page.legend(FATES[status] for status in reversed(_SHOWN))]


def save_change_report(
    job: Job,
    path: PathLike,
    pair: SurveyPair,
    totals: Totals,
    stands: tuple[Zones, Mapping[str, Array]],
    picture: ChangeMap,
    settings: list[tuple[str, str]],
) -> None:
    overall = totals.overall()
    figures = [(label, f"{overall[status]:,}") for status, (label, _) in FATES.items()]
    figures.append((tr("Median height growth (m)"), _shown("growth", totals.median_growth)))
    amounts = [name for name in overall if name.endswith(("_m3", "_tc"))]
    figures += [(STAND_CHANGES[name], _shown(name, overall[name])) for name in amounts]
    reasons = [
        (FATES[status][0], REASONS[reason], f"{count:,}")
        for (status, reason), count in sorted(totals.reasons.items())
        if reason
    ]
    if amounts:
        note = tr(
            "Volume and carbon are those of the mapped trees alone: trees under other crowns are "
            "missing. Their growth is worked out from height growth, so it is a rough figure, and "
            "too low for old trees that still thicken."
        )
    else:
        note = tr(
            'For losses and growth in volume and carbon, give the result of "Estimate diameter, '
            'volume and carbon" as the earlier crowns.'
        )
    surveys = [
        (job.name_of(x.source), f"{x.cloud.density:.1f}" if x.cloud else "", f"{x.grid.cell:.2g}")
        for x in (pair.earlier, pair.later)
    ]
    sections = [
        page.key_figures(figures),
        page.paragraph(note),
        page.heading(tr("Changes on the later canopy")),
        *picture.sections(),
        page.table(reasons, (tr("Status"), tr("Reason"), tr("Trees")) if reasons else ()),
        page.heading(tr("Losses and growth per stand")),
        *_stand_table(*stands),
        *_height_charts(totals.by_height()),
        page.heading(tr("The two surveys")),
        page.table(surveys, (tr("Input"), tr("Pulses per square metre"), tr("Cell size used (m)"))),
        page.paragraph(shift_note(pair)),
        page.heading(tr("Settings")),
        page.table(settings),
    ]
    first, second = job.name_of(pair.earlier.source), job.name_of(pair.later.source)
    title = tr("Changes from {first} to {second}").format(first=first, second=second)
    save_report(job, path, title, sections)


def _stand_table(zones: Zones, figures: Mapping[str, Array]) -> list[str]:
    names = [name for name in figures if name == "area_ha" or not name.endswith("_ha")]
    labels = zones.names()
    order = np.arange(len(zones))
    if len(zones) > _MOST_STANDS:
        order = np.argsort(-figures["lost"], kind="stable")[:_MOST_STANDS]
    rows = [[labels[n], *(_shown(name, figures[name][n]) for name in names)] for n in order]
    first = tr("Cell") if zones.layer is None else tr("Stand")
    table = page.table(rows, [first, *(STAND_CHANGES[name] for name in names)])
    note = tr("These are the {count} with the most losses. The layer of stands has all.")
    return [table, *[page.paragraph(note.format(count=_MOST_STANDS))] * (len(order) < len(zones))]


def _height_charts(figures: Mapping[str, Array]) -> list[str]:
    count = len(np.trim_zeros(np.sum([figures[status] for status in FATES], axis=0), "b"))
    classes = [str(CLASS_METRES * number) for number in range(count)]
    axis, changed = tr("Height class from (m)"), ("lost", "damaged", "new")
    series = {FATES[status][0]: figures[status][:count] for status in changed}
    rows = [
        (
            name,
            f"{figures['standing'][n]:,}",
            *(_shown(x, figures[x][n]) for x in ("lost_pct", "growth")),
        )
        for n, name in enumerate(classes)
    ]
    return [
        page.heading(tr("Changes by tree height")),
        charts.bars(classes, series, axis, tr("Trees"), [FATES[status][1] for status in changed]),
        page.table(rows, [axis, *(STAND_CHANGES[x] for x in ("standing", "lost_pct", "growth"))]),
    ]


def _shown(name: str, value: float) -> str:
    decimals = 0 if name in FATES else _DECIMALS.get(name, 1)
    return "" if np.isnan(value) else f"{value + 0.0:,.{decimals}f}"
