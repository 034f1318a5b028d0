"""The HTML report of single trees' estimates."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..inventory.tree_model import LocalFit
from ..settings.inventory import EquationSettings
from ..text import tr
from .parts import charts, page
from .parts.frame import save_report

_CLASS_CM, _MOST_CLASSES = 5, 40


def save_estimate_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    estimates: Iterable[dict[str, Array]],
    fit: LocalFit | None,
    sentences: list[str],
    settings: EquationSettings,
) -> None:
    counts, totals = np.zeros(_MOST_CLASSES + 1, np.int64), np.zeros(3)
    for columns in estimates:
        dbh = columns["dbh_cm"][~np.isnan(columns["dbh_cm"])]
        np.add.at(counts, (dbh // _CLASS_CM).clip(0, _MOST_CLASSES).astype(np.int64), 1)
        totals += [np.nansum(columns[name]) for name in ("dbh_cm", "volume_m3", "carbon_kg")]
    counts, (diameters, volume, carbon) = np.trim_zeros(counts, "b"), totals
    classes = [str(_CLASS_CM * number) for number in range(len(counts))]
    figures = [
        (tr("Trees"), f"{counts.sum():,}"),
        (tr("Mean DBH (cm)"), f"{diameters / counts.sum():.1f}"),
        (tr("Volume of the mapped trees (m³)"), f"{volume:,.0f}"),
        (tr("Carbon in the mapped trees (t)"), f"{carbon / 1000:,.1f}"),
    ]
    sections = [
        page.verdict(sentences[:1]) if fit else page.caution(sentences[0]),
        page.caution(sentences[1]),
        page.key_figures(figures),
        page.heading(tr("Diameters")),
        charts.bars(classes, {tr("Trees"): counts}, tr("DBH class from (cm)"), tr("Trees")),
    ]
    if fit is not None:
        a, b, c, d = fit.coefficients
        equation = tr(
            "DBH (cm) = {a:.3f} · height^{b:.3f} · crown diameter^{c:.3f}, times {d:.3f} for a "
            "conifer. It rests on trees of {low:.0f} to {high:.0f} m."
        ).format(a=np.exp(a), b=b, c=c, d=np.exp(d), low=fit.heights[0], high=fit.heights[1])
        sections += [
            page.heading(tr("Measured against predicted")),
            charts.agreement(fit.held_out, fit.measured, tr("Predicted DBH (cm)"), tr("Measured")),
            page.paragraph(equation),
        ]
    sections += [page.heading(tr("Settings")), page.table(settings.described())]
    title = tr("Tree estimates for {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)
