"""Building a canopy height model from points or a surface model, block by block."""

from __future__ import annotations

from functools import partial

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..engine.point_store import POINT_BYTES, PointStore
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..raster.grid import Grid, Surface, Window
from ..settings.height import DEEPEST_POINT, TALLEST_TREE
from ..settings.surface import ChmSettings
from ..surface.binning import ECHOES, highest_per_cell, highest_with_echoes
from ..surface.built_classes import VEGETATION, BuiltClasses
from ..surface.canopy import canopy_heights, canopy_reach
from ..surface.cloud_statistics import cell_size_for
from ..text import tr
from .cloud import Cloud
from .tall_trees import RARE_TREE, warn_too_tall

_PLACE_METRES = 16.0
_SMALLEST_CELL = 0.05
_MANY_CELLS, _MOST_CELLS_PER_PULSE = 200_000_000, 100
_SCRATCH_BYTES_PER_CELL = 17


def check_resolution(settings: ChmSettings) -> None:
    if 0 < settings.resolution < _SMALLEST_CELL:
        raise CrownwiseError(
            tr(
                "A cell size of {cell:g} m is too fine for tree crowns and would not fit in "
                "memory. Use {least:g} m or more, or 0 for automatic."
            ).format(cell=settings.resolution, least=_SMALLEST_CELL)
        )


def _bin_block(store: PointStore, top: ScratchRaster, echoes: ScratchRaster, block: Window) -> None:
    grid = top.grid.part(block)
    for raster, values in zip((top, echoes), highest_with_echoes(store.batches(grid.bounds), grid)):
        raster.write(block, values)


def _bin_vegetation_block(store: PointStore, top: ScratchRaster, block: Window) -> bool:
    """Returns whether the block has any confirmed roof or wire points."""
    grid = top.grid.part(block)
    around = BuiltClasses.grid_around(grid.bounds)
    built = BuiltClasses.judge(store.batches(around.bounds), around)
    top.write(block, highest_per_cell(map(built.remove_from, store.batches(grid.bounds)), grid))
    return bool(built.believed.any())


def heights_above(
    job: Job, top: Surface, ground: Surface, settings: ChmSettings, blamed: PathLike
) -> Surface:
    blocks = job.blocks(top)
    with job.shared("heights", top, ground, settings, job.block_side(top.grid)):
        heights = job.scratch("heights", top.grid)
        subtract = partial(_subtract_block, top, ground, heights, settings)
        results = job.stage(Stage.HEIGHTS, subtract, blocks)
    with_top, with_ground, plausible, rock = np.reshape([r[0] for r in results], (-1, 4)).sum(
        axis=0
    )
    if plausible < with_ground / 2 or (with_top and not with_ground):
        raise FileError(
            blamed,
            tr("The ground does not fit the surface: most heights are negative or absurd."),
            tr("Check that both hold elevations of the same place, in the same unit."),
        )
    if with_ground < 0.99 * with_top:
        job.warn(
            tr(
                "The ground is unknown under {share:.0%} of the surface, which stays NoData."
            ).format(share=1 - with_ground / with_top)
        )
    if rock:
        note = tr("{area:,.0f} square metres at cliffs are taken to be bare rock.")
        job.info(note.format(area=rock * top.grid.cell**2))
    if too_tall := [place for _, places in results for place in places]:
        warn_too_tall(job, *np.transpose(too_tall))
    job.check.canopy = heights
    return heights


def _subtract_block(
    top: Surface, ground: Surface, result: ScratchRaster, settings: ChmSettings, block: Window
) -> tuple[list[int], list[list[float]]]:
    """Returns the cells with a surface, with ground too, with a plausible height and with bare
    rock; and the places that are too tall for trees."""
    window = top.grid.around(block, canopy_reach(settings, top.grid.cell))
    surface, terrain, inner = top.read(window), ground.read(window), block.within(window)
    heights, rock = canopy_heights(surface, terrain, top.grid.part(window), settings)
    result.write(block, heights[inner])
    plain, rock = surface[inner] - terrain[inner], rock[inner]
    plausible = (plain > DEEPEST_POINT) & (plain < TALLEST_TREE)
    counts = [~np.isnan(surface[inner]), ~np.isnan(plain), plausible, rock]
    too_tall = np.column_stack(top.grid.part(block).xy(*np.nonzero((plain > RARE_TREE) & ~rock)))
    too_tall = (np.unique(too_tall // _PLACE_METRES, axis=0) + 0.5) * _PLACE_METRES
    return [int(np.count_nonzero(mask)) for mask in counts], too_tall.tolist()


def canopy_grid(job: Job, cloud: Cloud, settings: ChmSettings) -> Grid:
    """Refuses cells that would not fit on the disk."""
    cell = settings.resolution or cell_size_for(cloud.density)
    job.info(
        tr("Cell size: {cell:g} m, for {density:.1f} pulses per square metre.").format(
            cell=cell, density=cloud.density
        )
    )
    grid = Grid.covering(cloud.bounds, cell)
    cells = sum(x.rows * x.cols for x in grid.blocks(job.block_side(grid), cloud.store.footprint()))
    if cells > _MANY_CELLS and cloud.density * cell**2 * _MOST_CELLS_PER_PULSE < 1:
        raise FileError(
            cloud.source,
            tr("Cells of {cell:g} m would number {cells:,}, nearly all without a point.").format(
                cell=cell, cells=cells
            ),
            tr("Use larger cells, or 0 for automatic."),
        )
    job.require_room(cloud.count * POINT_BYTES + cells * _SCRATCH_BYTES_PER_CELL)
    return grid


def canopy_of_points(
    job: Job, cloud: Cloud, base: Surface, settings: ChmSettings, blamed: PathLike
) -> tuple[Surface, dict[str, Surface]]:
    """The heights above `base`, on its grid, and the further layers of a `Survey`."""
    store, side = cloud.store, job.block_side(base.grid)
    blocks = base.grid.blocks(side, store.footprint())
    with job.shared("canopy", store, base.grid, side):
        top, echoes = job.scratch("top", base.grid), job.scratch(ECHOES, base.grid, "uint8")
        job.stage(Stage.CANOPY, partial(_bin_block, store, top, echoes), blocks)
    heights = heights_above(job, top, base, settings, blamed)
    if cloud.has_built_classes:
        with job.shared(VEGETATION, store, base, settings, side):
            top, plants = (job.scratch(name, base.grid) for name in ("vegetation_top", VEGETATION))
            if any(job.stage(Stage.BUILT, partial(_bin_vegetation_block, store, top), blocks)):
                job.stage(
                    Stage.BUILT, partial(_subtract_block, top, base, plants, settings), blocks
                )
                return heights, {ECHOES: echoes, VEGETATION: plants}
    return heights, {ECHOES: echoes}
