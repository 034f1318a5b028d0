"""The HTML report of the canopy layers."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import load_arrays
from ..settings.height import TALLEST_TREE
from ..settings.structure import STRUCTURE_LABELS, LayerSettings
from ..structure.layers import BIN, smoothed
from ..text import tr
from .parts import page
from .parts.frame import save_report
from .parts.profiles import Profile, profile_panels

_EXAMPLES = 8


def save_layer_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    blocks: Sequence[Path],
    keys: Array,
    structure: Array,
    settings: LayerSettings,
) -> None:
    """`keys` and `structure` are those of all cells, in the order of their ids."""
    labels = list(STRUCTURE_LABELS.values())
    members = [np.flatnonzero(structure == code) for code in range(len(labels))]
    examples = [
        cells[np.linspace(0, len(cells) - 1, min(len(cells), _EXAMPLES)).astype(np.int64)]
        for cells in members[1:]
    ]
    profiles, total = _read_profiles(blocks, keys, np.concatenate(examples), settings.smoothing)
    tallest = len(np.trim_zeros(total, "b")) * BIN + 1
    job.check.tallest = [tallest - 1] if total.any() else []
    shares = [
        (label, f"{len(cells) / max(len(keys), 1):.0%}") for label, cells in zip(labels, members)
    ]
    whole = Profile(tr("All cells"), "", total, smoothed(total, settings.smoothing), [])
    sections = [
        page.key_figures([(tr("Cells"), f"{len(keys):,}"), *shares]),
        page.paragraph(
            tr(
                "A cell with several layers is stacked if they lie over one another, and of "
                "mixed height if they stand side by side. In the profiles the bars show how much "
                "foliage the laser met at each height, the line is the smoothed profile, and the "
                "coloured bands are the layers."
            )
        ),
        page.heading(tr("Height profile of the whole area")),
        profile_panels([whole], BIN, tallest),
    ]
    for label, cells, shown in zip(labels[1:], members[1:], examples):
        if len(cells):
            heading = tr("{label}: {shown} of {count:,} cells")
            sections += [
                page.heading(heading.format(label=label, shown=len(shown), count=len(cells))),
                profile_panels([profiles[cell] for cell in shown.tolist()], BIN, tallest),
            ]
    sections += [
        page.heading(tr("Settings")),
        page.table([(tr("Input"), job.as_given(str(source))), *settings.described()]),
    ]
    title = tr("Canopy layers of {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)


def _read_profiles(
    blocks: Sequence[Path], keys: Array, wanted: Array, sigma: float
) -> tuple[dict[int, Profile], Array]:
    """The profiles of the `wanted` cells by their number from 0, and the sum of all."""
    profiles, total = {}, np.zeros(int(TALLEST_TREE / BIN) + 1)
    for cells in map(load_arrays, blocks):
        total[: cells["profile"].shape[1]] += cells["profile"].sum(axis=0)
        numbers = keys.searchsorted(cells["key"])
        for row in np.flatnonzero(np.isin(numbers, wanted)):
            counts = np.pad(cells["profile"][row], (0, len(total) - cells["profile"].shape[1]))
            overlap = cells["overlap"][row]
            profiles[int(numbers[row])] = Profile(
                tr("Cell {id}").format(id=numbers[row] + 1),
                "" if np.isnan(overlap) else tr("Overlap {share:.0%}").format(share=overlap),
                counts,
                smoothed(counts, sigma),
                cells["layers"][row, : cells["layer_count"][row], :2].tolist(),
            )
    return profiles, total
