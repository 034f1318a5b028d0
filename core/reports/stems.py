"""The HTML report of a terrestrial scan."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..settings.terrestrial import StemSettings
from ..survey.terrestrial.stem_search import FoundStems
from ..terrestrial.comparison import Comparison, measures
from ..text import tr
from .parts import charts, page
from .parts.frame import save_report

_CLASS_CM, _MOST_CLASSES = 5, 30


def save_stem_report(
    job: Job, path: PathLike, source: PathLike, found: FoundStems, settings: StemSettings
) -> None:
    dbh = 100 * measures(found.stems)["diameter"]
    counts = np.bincount((dbh // _CLASS_CM).astype(np.int64).clip(0, _MOST_CLASSES), minlength=1)
    classes = [f"{n * _CLASS_CM}" + "+" * (n == _MOST_CLASSES) for n in range(len(counts))]
    hidden = sum(stem.hidden for stem in found.stems)
    sections = [
        page.key_figures([(tr("Stems"), f"{len(dbh):,}"), (tr("Partly hidden"), f"{hidden:,}")]),
        charts.bars(classes, {tr("Stems"): counts}, tr("DBH (cm)"), tr("Stems")),
        *(_compared(found.comparison) if found.comparison else ()),
        page.heading(tr("Settings")),
        page.table([(tr("Input"), job.as_given(str(source))), *settings.described()]),
    ]
    title = tr("Stems in {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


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
        return "\N{EN DASH}"
    return tr("{0:.2f} to {1:.2f}").format(values.min(), values.max())
