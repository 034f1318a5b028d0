"""Holding a cruise against the canopy over its plots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...engine.stages import Stage
from ...geometry.polygon_cells import cells_inside
from ...inventory.field.heights import PlotCanopy, top_pairs
from ...inventory.field.units import usual_height
from ...inventory.plots import FieldTrees
from ...raster.grid import Surface
from ...text import tr
from .cruise import Cruise

#: A plot counts as scanned from this share of its area.
LEAST_SCANNED = 0.8
# Metres: a plot without trees under so high a canopy has lost its sheet.
_FOREST_CANOPY = 8.0
# Trees tall enough for so many times the least DBH would have been measured.
_SURELY_COUNTED = 2.0
# Square metres per hectare: less may be a few trees that lean out of the plot.
_LEAST_TIMBER = 8.0
# Cubic metres per square metre of basal area, for plots that state a volume alone.
_FORM_HEIGHT = 12.0


def checked_against(cruise: Cruise, heights: Surface) -> Cruise:
    """With the canopy over each plot. Plots that cannot be the same forest are set aside."""
    findings, zones, canopies = cruise.findings, cruise.plots.zones, []
    grid = heights.grid
    for number, box in enumerate(findings.job.track(Stage.PLOTS, zones.boxes, len(zones))):
        window = grid.window(tuple(box)).padded(grid.cells(2.0))
        _, inside = cells_inside(zones.polygons.subset(np.array([number])), grid, window)
        canopy = PlotCanopy.of(heights.read(window), inside, grid.cell)
        is_scanned = canopy.hectares >= LEAST_SCANNED * len(inside) * grid.cell**2 / 10_000
        canopies.append(canopy if is_scanned else PlotCanopy.unscanned())
    is_felled, is_lost = _misfits(cruise, canopies)
    sheet, action = cruise.plots.sheet, tr("The plot is set aside.")
    if 2 * is_felled.sum() > sum(each.hectares > 0 for each in canopies) > 3:
        raise sheet.error(
            tr("Most of its plots have timber, but no canopy in the survey."),
            tr("Check their CRS, and that the survey is in metres and older than any felling."),
        )
    cause = tr("It has timber, but the survey shows no canopy there. Was it felled?")
    findings.doubt_plots(sheet.name, is_felled, cause, action)
    cause = tr("It has next to no trees, but the survey shows a tall canopy. Is a sheet missing?")
    findings.doubt_plots(sheet.name, is_lost, cause, action)
    for number in np.flatnonzero(is_felled | is_lost):
        canopies[number] = PlotCanopy.unscanned()
    if cruise.measured is not None:
        _check_heights(cruise, cruise.measured, canopies)
    findings.tell()
    return replace(cruise, canopies=canopies, set_aside=cruise.set_aside | is_felled | is_lost)


def _misfits(cruise: Cruise, canopies: Sequence[PlotCanopy]) -> tuple[Array, Array]:
    """Which plots have timber but no canopy, and which the reverse."""
    values, zero = cruise.values, np.zeros(len(canopies))
    timber = np.fmax(values.get("basal_area", np.nan), values.get("volume_ha", zero) / _FORM_HEIGHT)
    if cruise.dead is not None:
        # The scan shows dead trees too.
        timber = timber + np.bincount(cruise.dead.plot, cruise.dead.basal_area, len(zero))
    by_dbh = 0.8 * usual_height(np.nan_to_num(values.get("qmd_cm", zero + 15)))
    tall = np.fmax(values.get("top_height", zero), by_dbh)
    cover = np.array([each.share_above(height / 3) for each, height in zip(canopies, tall)])
    means = np.array([each.percentiles.mean() for each in canopies])
    is_bare = (cover < np.minimum(0.1 + timber / 400, 0.2)) & (means >= 0)
    others = [values.get(name, zero) > 0 for name in ("biomass_ha", "carbon_ha", "stems_ha")]
    is_empty = np.where(timber > 0, timber < means / 12, (timber == 0) & ~np.any(others, axis=0))
    # Where only thick trees were counted, a young stand is rightly empty.
    thinnest = cruise.measured.dbh.min() if cruise.measured else cruise.settings.min_dbh
    uppers = np.array([each.percentiles[90] for each in canopies])
    is_grown = (means > _FOREST_CANOPY) & (uppers > usual_height(_SURELY_COUNTED * thinnest + zero))
    return (timber > _LEAST_TIMBER) & is_bare, is_grown & is_empty


def _check_heights(cruise: Cruise, trees: FieldTrees, canopies: Sequence[PlotCanopy]) -> None:
    """Refuses thickest trees that cannot be the tallest of the scan."""
    chosen, tops = top_pairs(trees, canopies)
    heights, dbh, sheet = trees.height[chosen], trees.dbh[chosen], cruise.findings.sheets[0]
    remedy = tr(
        "Check their unit ({setting}), the plots' CRS, and the unit of the survey's heights."
    )
    measured = np.count_nonzero(heights > 0)
    if measured >= 10 and not 0.5 < (ratio := np.nanmedian(heights / tops)) < 1.9:
        cause = tr(
            "Its thickest trees are {ratio:.2g} times as tall as the canopy over their plots."
        )
        raise sheet.error(cause.format(ratio=ratio), remedy.format(setting="TREE_HEIGHT_UNIT"))
    is_unsure = len(chosen) >= 20 and not measured and cruise.settings.dbh_unit == "automatic"
    if is_unsure and not 0.25 < np.median(tops / usual_height(dbh)) < 1.95:
        cause = tr("Its thickest trees have about {dbh:.0f} cm, under a canopy of {height:.0f} m.")
        raise sheet.error(
            cause.format(dbh=np.median(dbh), height=np.median(tops)),
            remedy.format(setting="DBH_UNIT"),
        )
