"""The HTML report of scanned plots."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..settings.terrestrial import StemSettings
from ..survey.terrestrial.plots import Plot
from ..terrestrial.comparison import Comparison, measures
from ..text import tr
from .parts import charts, page
from .parts.frame import save_report

_CLASS_CM, _MOST_CLASSES = 5, 30
_COLUMNS, _PANEL_WIDTH, _PANEL_HEIGHT = 6, 140, 262
_LEFT, _RIGHT, _TOP, _BOTTOM = 26, 128, 50, 236
_MEASURED, _GUESSED, _CROWN, _AXIS = charts.COLOURS[0], charts.COLOURS[1], "#e2efe5", "#2c7bb6"
_NONE = "\N{EN DASH}"


def save_stem_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    plots: Sequence[Plot],
    comparison: Comparison | None,
    settings: StemSettings,
) -> None:
    dbh = np.concatenate([plot.dbh_cm for plot in plots])
    sizes = (dbh[~np.isnan(dbh)] // _CLASS_CM).astype(np.int64).clip(0, _MOST_CLASSES)
    counts = np.bincount(sizes, minlength=1)
    classes = [f"{n * _CLASS_CM}" + "+" * (n == _MOST_CLASSES) for n in range(len(counts))]
    hidden = sum(stem.hidden for plot in plots for stem in plot.stems)
    figures = [(tr("Stems"), f"{len(dbh):,}"), (tr("Partly hidden"), f"{hidden:,}")]
    trees = [tree for plot in plots for tree in plot.trees]
    if trees:
        figures.append((tr("Top not seen"), f"{sum(not tree.is_reached for tree in trees):,}"))
    sections = [
        page.key_figures(figures),
        *(_plot_table(plots) if trees else ()),
        charts.bars(classes, {tr("Stems"): counts}, tr("DBH (cm)"), tr("Stems")),
        *(_profiles(plots) if trees else ()),
        *(_compared(comparison) if comparison else ()),
        page.heading(tr("Settings")),
        page.table([(tr("Input"), job.as_given(str(source))), *settings.described()]),
    ]
    title = tr("Stems in {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


def _plot_table(plots: Sequence[Plot]) -> list[str]:
    header = {
        tr("Area (m²)"): ",.0f",
        tr("In view"): ".0%",
        tr("Stems per ha"): ",.0f",
        tr("Basal area (m²/ha)"): ".1f",
        tr("Volume (m³/ha)"): ",.0f",
        tr("Place is sure to"): ".0%",
    }
    rows = []
    for plot in plots:
        sureness = plot.placement.sureness if plot.placement else np.nan
        values = plot.size, plot.seen_share, *plot.totals().values(), sureness
        rows.append([plot.name, *map(_number, values, header.values())])
    return [
        page.table(rows, (tr("Plot"), *header)),
        page.paragraph(tr("Heights and volumes from scans have not been checked in the field.")),
    ]


def _profiles(plots: Sequence[Plot]) -> list[str]:
    parts = [
        page.heading(tr("The profile of each stem")),
        page.paragraph(
            tr(
                "Diameter in cm against height in m, with the tree's number, DBH, height and "
                "volume. In a good fit the dots narrow evenly towards the tip, and the centre "
                "makes no jump. A height in brackets was not seen in the scan."
            )
        ),
        page.legend(
            [
                (tr("Measured"), _MEASURED),
                (tr("Taper curve"), _GUESSED),
                (tr("Shift of the centre (dm)"), _AXIS),
                (tr("Crown"), _CROWN),
            ]
        ),
    ]
    first = 1
    for plot in plots:
        if len(plots) > 1:
            parts.append(page.heading(tr("Plot {name}:").format(name=plot.name)))
        # A picture for each row, so that a printed page can break between them.
        for start in range(0, len(plot.trees), _COLUMNS):
            numbers = range(start, min(start + _COLUMNS, len(plot.trees)))
            panels = [
                f'<g transform="translate({(n - start) * _PANEL_WIDTH} 0)">'
                f"{_panel(plot, n, first)}</g>"
                for n in numbers
            ]
            parts.append(charts.svg(_COLUMNS * _PANEL_WIDTH, _PANEL_HEIGHT, panels))
        first += len(plot.stems)
    return parts


def _panel(plot: Plot, number: int, first: int) -> str:
    tree, profile, dbh = plot.trees[number], plot.profiles[number], plot.dbh_cm[number]
    sizes = 100 * profile.diameters
    widths = charts.ticks(sizes.max(initial=0))
    heights = charts.ticks(max(each.height for each in plot.trees))
    across, up = (_RIGHT - _LEFT) / widths[-1], (_BOTTOM - _TOP) / heights[-1]
    height = f"{tree.height:.1f} m" if tree.is_reached else f"({tree.height:.1f} m)"
    share = tr("{volume} m³, {share} measured").format(
        volume=_number(plot.volumes[number], ".2f"),
        share=_number(profile.measured_share + 0 * dbh, ".0%"),
    )
    middle = _PANEL_WIDTH / 2
    parts = [
        charts.text(middle, 22, f"{first + number}: {_number(dbh, '.1f')} cm, {height}"),
        f'<g font-size="10">{charts.text(middle, 37, share)}',
        *(charts.text(_LEFT - 4, _BOTTOM - x * up + 3, f"{x:g}", "end") for x in heights),
        *(charts.text(_LEFT + x * across, _BOTTOM + 13, f"{x:g}") for x in widths),
        "</g>",
    ]
    if tree.crown_base < tree.height:
        length = (tree.height - tree.crown_base) * up
        parts.append(charts.box(_LEFT, _BOTTOM - tree.height * up, _RIGHT - _LEFT, length, _CROWN))
    parts.append(f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" fill="none" stroke="#1d2a22"/>')
    y, is_measured = _BOTTOM - profile.levels * up, ~np.isnan(profile.quality)
    shift = np.minimum(10 * np.abs(profile.centres - plot.places[number]), widths[-1])
    is_seen = profile.levels <= tree.track.levels[-1]
    for values, shown, colour, joint in (
        (shift, is_seen, _AXIS, " "),
        (sizes, np.full(len(y), dbh > 0), _GUESSED, " "),
        (sizes, is_measured & (dbh > 0), _MEASURED, "h0M"),
    ):
        points = [f"{_LEFT + a * across:.1f} {b:.1f}" for a, b in zip(values[shown], y[shown])]
        look = f'stroke="{colour}" stroke-width="{1 if joint == " " else 3}" stroke-linecap="round"'
        parts += [f'<path d="M{joint.join(points)}h0" fill="none" {look}/>'] * bool(points)
    return "".join(parts)


def _number(value: float, form: str) -> str:
    return _NONE if np.isnan(value) else format(value, form)


def _compared(comparison: Comparison) -> list[str]:
    sides, paired = (comparison.line, comparison.sliced), len(comparison.pairs)
    line, sliced = map(measures, sides)
    labels = {
        "diameter": tr("Diameter (m)"),
        "range": tr("Distance from the scanner (m)"),
        "azimuth": tr("Azimuth (°)"),
    }
    rows = [
        (tr("Taken for stems"), *map(len, sides)),
        (tr("Found by both"), paired, paired),
        (tr("Found by this method only"), *(len(stems) - paired for stems in sides)),
        (tr("Partly hidden"), sum(stem.hidden for stem in comparison.line), ""),
        *((label, _span(line[name]), _span(sliced[name])) for name, label in labels.items()),
    ]
    apart = comparison.differences()
    differences = [
        (tr("Height of the measurement, line minus slice (m)"), _span(apart["z"])),
        *((label, _span(np.abs(apart[name]))) for name, label in labels.items()),
    ]
    return [
        page.heading(tr("The image line against the slice")),
        page.paragraph(
            tr(
                "Each method is run on its own here. The line takes branches and shrubs for "
                "stems too. Only a field visit tells whether a stem of one method alone is false, "
                "or was missed by the other."
            )
        ),
        page.table(rows, ("", tr("Image line"), tr("Slice"))),
        page.table(differences, (tr("Difference within a pair"), "")),
    ]


def _span(values: Array) -> str:
    if not len(values):
        return _NONE
    return tr("{0:.2f} to {1:.2f}").format(values.min(), values.max())
