"""The HTML report of the main job."""

from __future__ import annotations

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..layers.tree_map import TreeMap
from ..settings.mapping import MapSettings
from ..survey.survey import Survey
from ..text import tr
from .parts import charts, page
from .parts.frame import save_report
from .parts.maps import CanopyMap

# Single crowns can be told apart on a map up to this wide.
_DETAIL_METRES = 240.0
_CLASS_METRES = 2
_HEIGHT_CLASSES = 75


def save_map_report(
    job: Job,
    path: PathLike,
    survey: Survey,
    found: TreeMap,
    settings: MapSettings,
) -> None:
    counts = np.zeros(_HEIGHT_CLASSES, dtype=np.int64)
    total, tallest, most, x, y = 0.0, 0.0, 0, 0.0, 0.0
    for batch in found.batches():
        heights = np.nan_to_num(batch.columns["height"])
        of_tree = (heights // _CLASS_METRES).astype(np.int64).clip(0, _HEIGHT_CLASSES - 1)
        counts += np.bincount(of_tree, minlength=_HEIGHT_CLASSES)
        total, tallest = total + heights.sum(), max(tallest, heights.max(initial=0))
        # The close-up shows the middle of the block with the most trees.
        if len(heights) > most:
            central = np.hypot(batch.x - batch.x.mean(), batch.y - batch.y.mean()).argmin()
            most, x, y = len(heights), batch.x[central], batch.y[central]

    hectares = found.area / 10_000
    figures = [(tr("Trees"), f"{found.count:,}"), (tr("Area with data (ha)"), f"{hectares:,.2f}")]
    if found.count:
        figures.append((tr("Trees per hectare"), f"{found.count / hectares:,.0f}"))
    if found.count and survey.has_heights:
        figures += [
            (tr("Mean height (m)"), f"{total / found.count:.1f}"),
            (tr("Tallest tree (m)"), f"{tallest:.1f}"),
        ]
    used = [
        (tr("Input"), job.as_given(survey.source)),
        (tr("Cell size used (m)"), f"{survey.grid.cell:g}"),
    ]
    used += [(tr("Orthophoto"), job.as_given(survey.image.source))] if survey.image else []
    used += settings.described() + settings.method_settings.described()
    used += settings.chm.described() if survey.cloud else []
    counts = np.trim_zeros(counts, "b")
    classes = [str(_CLASS_METRES * number) for number in range(len(counts))]
    sections = [
        page.key_figures(figures),
        page.paragraph(
            tr(
                "These are the trees that can be seen from above. Trees under other crowns are "
                "missing, so a field count is usually higher."
            )
        ),
        page.heading(tr("Crowns on the image") if survey.image else tr("Crowns on the canopy")),
        *_maps(survey, found, x, y),
        page.heading(tr("Tree heights")),
        charts.bars(classes, {tr("Trees"): counts}, tr("Height class from (m)"), tr("Trees"))
        if survey.has_heights
        else page.paragraph(tr("An image alone gives no heights, and so no diameters or volumes.")),
        page.heading(tr("Settings")),
        page.table(used),
    ]
    title = tr("Tree map of {name}").format(name=job.name_of(survey.source))
    save_report(job, path, title, sections)


def _maps(survey: Survey, found: TreeMap, x: float, y: float) -> list[str]:
    whole = survey.grid.bounds

    def span(centre: float, low: float, high: float) -> tuple[float, float]:
        if high - low <= 1.25 * _DETAIL_METRES:
            return low, high
        start = min(max(centre - _DETAIL_METRES / 2, low), high - _DETAIL_METRES)
        return start, start + _DETAIL_METRES

    (west, east), (south, north) = span(x, *whole[::2]), span(y, *whole[1::2])
    detail = west, south, east, north
    close = CanopyMap(detail, survey.heights, image=survey.image)
    for batch in found.batches():
        if batch.crowns is not None:
            close.add_polygons(batch.crowns, "#ffffff")
        close.add_points(batch.x, batch.y, "#d7191c")
    if detail == whole:
        return [close.svg()]
    overview = CanopyMap(whole, survey.heights, image=None if survey.has_heights else survey.image)
    overview.add_box(detail, "#d7191c")
    return [close.svg(), page.paragraph(tr("The frame shows where that map lies.")), overview.svg()]
