"""Running a method of finding trees on a survey, block by block."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..engine.scratch import ScratchRaster
from ..engine.stages import Stage
from ..errors import FileError
from ..layers.tree_batch import TreeBatch, batch_path
from ..layers.tree_map import TreeMap
from ..raster.grid import Window
from ..settings.mapping import MapSettings
from ..text import tr
from ..trees import automatic, methods
from ..trees.automatic.image import SHIPPED, Models
from ..trees.automatic.image_alone import trees_in_image
from ..trees.patch import CanopyPatch, Trees
from .headers import Headers
from .image.answers import ImageAnswers
from .rasters import COARSE_CELL, coarse_cells_note
from .survey import Imagery, Survey
from .tall_trees import review_trees, tallest_trees

# With margins of this share of a block, as on fine cells, each cell lies in two patches.
_WIDE_MARGIN_SHARE = 0.2


def open_for_mapping(
    job: Job,
    points: PathLike | None,
    chm: PathLike | None,
    dtm: PathLike | None,
    area: PathLike | None,
    image: PathLike | None,
    settings: MapSettings,
    models: Models = SHIPPED,
) -> Survey:
    """The survey of Map trees: heights, an image or both."""
    imagery = Imagery(image, settings.automatic.crown_scale, models)
    is_automatic = settings.method == "automatic"
    if image and not (points or chm):
        if not is_automatic:
            cause = tr("Only the automatic method finds trees in an image alone.")
            raise FileError(image, cause, tr("Choose that method, or give heights too."))
        if dtm:
            job.warn(tr("Without a point cloud or canopy heights, the terrain model is not used."))
        job.info(tr("From an image alone, the trees get no height and no leaf type."))
        return Survey.open_image(job, imagery, area)
    if image and not is_automatic:
        job.warn(tr("Only the automatic method uses an image, so this run does not."))
    headers = Headers.read(job, points, chm, area)
    wanted = imagery_for(image, settings, models) if is_automatic else None
    return Survey.open(job, headers, dtm, settings.chm, imagery=wanted)


def imagery_for(
    image: PathLike | None, settings: MapSettings, models: Models = SHIPPED
) -> Imagery | None:
    """An orthophoto, or else the colours of the points, unless the settings forbid those."""
    is_wanted = image or settings.use_colours
    return Imagery(image, settings.automatic.crown_scale, models) if is_wanted else None


def search_stages(image: PathLike | None) -> tuple[Stage, ...]:
    """Those of `map_survey`."""
    return (Stage.IMAGE_CROWNS, Stage.TREES) if image else (Stage.TREES,)


def map_survey(
    job: Job, survey: Survey, settings: MapSettings, keeps_canopy: bool = False
) -> TreeMap:
    """The trees of Map trees. If it `keeps_canopy`, the map has the one that the method saw.

    The automatic method also uses the survey's image, which must be opened at its crown scale.
    """
    if survey.cloud and settings.chm.resolution > COARSE_CELL:
        job.warn(coarse_cells_note(settings.chm.resolution))
    find = partial(methods.find_trees, settings=settings, models=survey.models)
    margin = methods.margin(settings, survey.grid.cell)
    if survey.image and settings.method == "automatic":
        with job.shared("image", survey.image, survey.models):
            survey = replace(survey, seen=ImageAnswers.of(job, survey.image, survey.models.image))
        margin = automatic.margin(settings.automatic, survey.grid.cell, survey.has_heights)
        if not survey.has_heights:
            find = partial(trees_in_image, settings=settings.automatic, model=survey.models.image)
    return find_in_blocks(job, survey, find, margin, survey.has_heights, keeps_canopy)


def find_in_blocks(
    job: Job,
    survey: Survey,
    find: Callable[[CanopyPatch], Trees],
    margin: float,
    mend: bool = True,
    keeps_canopy: bool = False,
) -> TreeMap:
    """Run `find` on each block with a `margin` in metres; a tree belongs to its top's block."""
    measures, side = job.folder / "trees", job.block_side(survey.grid)
    blocks = every = job.blocks(survey.heights)
    if survey.area:
        wanted = set(survey.grid.blocks(side, survey.area.boxes))
        blocks = [block for block in blocks if block in wanted]
        if not blocks:
            raise survey.area.misses_data()
    with job.shared("trees", survey, find, margin, mend, side) as is_kept:
        # The next tool may want the canopy.
        canopy = job.scratch("mended", survey.grid) if keeps_canopy or is_kept else None
        if mend and len(every) > 1 and survey.grid.cells(margin) > _WIDE_MARGIN_SHARE * side:
            job.expect([Stage.MEND] * 2)
            survey = survey.mended_once(job, every)
        folder, unwritten = job.folder / "trees", None if survey.mended else canopy
        work = partial(_find_block, survey, find, margin, mend, folder, unwritten)
        results = job.stage(Stage.TREES, work, blocks)
    count, cells = np.sum([counts for counts, _ in results], axis=0).tolist()
    review_trees(job, *np.reshape([tree for _, tallest in results for tree in tallest], (-1, 3)).T)
    if count:
        job.info(tr("Found {count:,} trees.").format(count=count))
    else:
        job.warn(tr("No trees were found. Check the input and the minimum tree height."))
    area = cells * survey.grid.cell**2
    return TreeMap(
        folder, survey.grid, survey.frame, blocks, count, area, measures=measures, canopy=canopy
    )


def _find_block(
    survey: Survey,
    find: Callable[[CanopyPatch], Trees],
    margin: float,
    mend: bool,
    folder: Path,
    heights: ScratchRaster | None,
    block: Window,
) -> tuple[list[int], list[list[float]]]:
    """Returns the numbers of the block's trees and cells with data, and its tallest trees."""
    for _ in range(2):
        window = survey.grid.around(block, margin)
        patch = survey.patch(window, mend)
        trees = find(replace(patch, wanted=block.counted_from(window)))
        margin = max(margin, trees.margin)
        if survey.grid.around(block, margin) == window:
            break
    own = block.holds(trees.rows + window.row, trees.cols + window.col)
    has_data = ~np.isnan(
        patch.seen.answers[0] if patch.seen and not survey.has_heights else patch.heights
    )
    if survey.area:
        wanted = survey.area.mask(patch.grid)
        own, has_data = own & wanted[trees.rows, trees.cols], has_data & wanted
    batch = TreeBatch.of(survey.grid, window, patch, trees, own)
    batch.save(batch_path(folder, block))
    inner = block.within(window)
    if heights is not None:
        heights.write(block, patch.heights[inner])
    tallest = tallest_trees(batch.x, batch.y, batch.columns["height"])
    return [len(batch.cells), int(np.count_nonzero(has_data[inner]))], tallest.tolist()
