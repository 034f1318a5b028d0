"""The inventory as a raster, with cells of any size."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.outputs import save_bands
from ...geometry.polygons import touching
from ...inventory.plots import QUANTITIES
from ...raster.grid import Window
from .forest import Inventory
from .units import MapGrid

_BANDS = (*QUANTITIES, "unlike_plots")
_SMALLEST_CELL, _BLOCK_CELLS = 5.0, 1024
# A cell needs this share of data.
_LEAST_SHARE = 0.25


def save_map(job: Job, path: PathLike, result: Inventory) -> None:
    """A band for each of `QUANTITIES`, and one that is 1 on unlike land.

    The models hold only for cells as large as a plot. Those of another size share out
    their totals by the height of the canopy.
    """
    scan, cells, models, size = result.scan, result.cells, result.models, result.settings.cell_size
    fine, own = scan.heights.grid, cells.map
    wanted = MapGrid.over(fine, max(size, _SMALLEST_CELL)) if size else own
    boxes = np.array([own.grid.part(block).bounds for block in cells.blocks])

    def estimates(block: Window) -> tuple[Array, Array]:
        stored, count = cells.load(block), block.rows * block.cols
        values, predictors = np.full((len(_BANDS), count), np.nan), stored["predictors"][:count]
        for name in models.estimators.keys() & QUANTITIES:
            found = models.estimators[name].model(predictors, slice(1))[:, 0]
            values[_BANDS.index(name)] = result.estimates.precision[name].factor * found
        values[-1] = models.likeness.is_unlike(predictors)
        return 10_000 * stored["hectares"][:count] / fine.cell**2, values

    def shared_out(block: Window) -> tuple[Array, Array]:
        window, count = wanted.fine(block), block.rows * block.cols
        targets, sums = wanted.numbers(block).reshape(window.shape), np.zeros((7, count))
        for source in (cells.blocks[n] for n in touching(boxes, wanted.grid.part(block).bounds)):
            whole = own.fine(source)
            if (part := whole.clipped(window)).is_empty:
                continue
            heights, (sizes, values) = scan.heights.read(whole), estimates(source)
            cell, weights = own.numbers(source), np.nan_to_num(heights.clip(0) + 0.01).ravel()
            weights *= (sizes / np.bincount(cell, weights).clip(1e-9))[cell]
            inside = np.arange(cell.size).reshape(whole.shape)[part.within(whole)].ravel()
            target, cell = targets[part.within(window)].ravel(), cell[inside]
            weights, has_data = weights[inside], weights[inside] > 0
            terms = *(weights * x[cell] for x in values[:-1]), has_data * values[-1, cell], has_data
            sums += [np.bincount(target, each, count) for each in terms]
        values = sums[:-1] / sums[-1].clip(1)
        return sums[-1], np.r_[values[:-1], values[-1:].round()]

    def values_of(block: Window) -> Array:
        sizes, values = estimates(block) if wanted == own else shared_out(block)
        values[:, sizes < _LEAST_SHARE * wanted.factor**2] = np.nan
        return values.reshape(-1, *block.shape)

    side = max(_BLOCK_CELLS // wanted.factor, 1)
    blocks = cells.blocks if wanted == own else wanted.grid.blocks(side, scan.survey.footprint())
    save_bands(job, path, wanted.grid, scan.survey.frame, _BANDS, blocks, values_of)
