"""The frame of every report: a check of the data first, and the log last."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...arrays import PathLike
from ...engine.data_check import DataCheck
from ...engine.job import Job
from ...geometry.polygons import rectangles
from ...text import tr
from . import page
from .maps import CanopyMap

_COLOURS = ("#e6007e", "#ff8c00", "#00b7eb", "#8a2be2")
_SHOWN_TREES, _MOST_BOXES = 3, 5000


def save_report(
    job: Job, path: PathLike, title: str, sections: Iterable[str], is_for_client: bool = False
) -> None:
    """A client reads the result first, and the check after it."""
    check, log = page.panel(_opening(job.check)), [page.heading(tr("Log")), page.bullets(job.notes)]
    parts = [*sections, check] if is_for_client else [check, *sections]
    page.write_page(job.output(path), title, [*parts, *log])


def _opening(check: DataCheck) -> list[str]:
    facts = []
    if check.density is not None:
        facts.append(tr("The scan has {density:.1f} pulses per square metre."))
    if check.cell is not None:
        facts.append(tr("The canopy height model has cells of {cell:.2g} m."))
    if check.ground_seen is not None:
        facts.append(tr("The ground was seen in about {seen:.0%} of the area."))
    if check.tallest:
        facts.append(tr("Tallest trees: {heights} m."))
    if not check.doubts:
        facts.append(tr("Nothing doubtful was found."))
    heights = ", ".join(f"{height:.1f}" for height in check.tallest[:_SHOWN_TREES])
    text = " ".join(facts).format(
        density=check.density, cell=check.cell, seen=check.ground_seen, heights=heights
    )
    doubts = map(page.caution, check.doubts)
    return [page.heading(tr("Check of the data")), page.paragraph(text), *doubts, *_map(check)]


def _map(check: DataCheck) -> list[str]:
    placed = {text: boxes for text, boxes in check.doubts.items() if len(boxes)}
    if not placed:
        return []
    data = np.array([check.canopy.grid.bounds]) if check.canopy else check.footprint
    every = np.concatenate([data, *placed.values()])
    bounds = *every[:, :2].min(axis=0).tolist(), *every[:, 2:].max(axis=0).tolist()
    where, legend = CanopyMap(bounds, check.canopy), []
    if not check.canopy:
        where.add_polygons(rectangles(data[:: len(data) // _MOST_BOXES + 1]), "#9aa59e")
    for number, (text, boxes) in enumerate(placed.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        where.add_polygons(rectangles(boxes[:: len(boxes) // _MOST_BOXES + 1]), colour, 5)
        legend.append(
            (tr("Warning {number}").format(number=[*check.doubts].index(text) + 1), colour)
        )
    return [page.small(where.svg()), page.legend(legend)]
