"""The HTML report of measured crowns: how each measure is spread within each leaf type."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.sorting import quantiles
from ..settings.analysis import FeatureSettings
from ..text import tr
from ..trees.measures.leaf_type import BROADLEAF, CONIFER
from .parts import page
from .parts.frame import save_report

#: Gives the measures of all crowns in batches, each time anew.
Batches = Callable[[], Iterable[Mapping[str, Array]]]


def save_crown_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    batches: Batches,
    settings: FeatureSettings,
) -> None:
    measures = {
        "mean_height": tr("Mean height (m)"),
        "max_height": tr("Highest cell (m)"),
        "area": tr("Crown area (m²)"),
        "std": tr("Standard deviation, STD (m)"),
        "nhv": tr("Normalised height variation, NHV (m)"),
        "mqf": tr("Mean quasi flatness, MQF (m/m²)"),
    }
    figures = [tr("Least"), tr("First quartile"), tr("Median"), tr("Third quartile")]
    figures += [tr("Greatest"), tr("Mean")]
    classes = {CONIFER: tr("Conifers"), BROADLEAF: tr("Broadleaves")}
    counts = {kind: sum(map(len, _known(batches, kind, "area"))) for kind in classes}
    sections = [page.key_figures((label, f"{counts[kind]:,}") for kind, label in classes.items())]
    for kind, label in classes.items():
        if counts[kind]:
            rows = []
            for name, title in measures.items():
                known = partial(_known, batches, kind, name)
                count, total = np.sum([(len(values), values.sum()) for values in known()], axis=0)
                spread = quantiles(
                    known(), (0, 0.25, 0.5, 0.75, 1), job.folder, job.check_cancelled
                )
                values = *spread, total / max(count, 1)
                rows.append((title, *(f"{x:.3f}" if count else "\N{EN DASH}" for x in values)))
            sections += [page.heading(label), page.table(rows, ("", *figures))]
    sections += [page.heading(tr("Settings")), page.table(settings.described())]
    title = tr("Crowns of {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


def _known(batches: Batches, kind: str, name: str) -> Iterator[Array]:
    for columns in batches():
        yield columns[name][(columns["leaf_type"] == kind) & ~np.isnan(columns[name])]
