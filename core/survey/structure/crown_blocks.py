"""Modelling 3D crowns block by block."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import cast

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import block_name, whole_file
from ...raster.grid import Grid, Window
from ...raster.views import Resampled
from ...settings.structure import Crown3dSettings
from ...structure.covered import all_tops
from ...structure.crowns import find_crowns
from ...structure.published_regions import STUDY_CELL
from ...structure.published_trees import find_published_crowns
from ...structure.trunks import without_trunks
from ...structure.under_canopy import REACH
from ...structure.voxels import Voxels, voxel_width_for
from ...text import tr
from ..survey import Survey
from ..terrain import Terrain
from .crown_output import store_crowns
from .visible_tops import VisibleTops

_LEAST_DENSITY = 2.5
_LEAST_WIDTH_SHARE = 0.7


@dataclass(frozen=True)
class VoxelSpace:
    """The voxels of a job."""

    survey: Survey
    grid: Grid
    #: Centimetres.
    thickness: int
    floor: float


def choose_space(job: Job, survey: Survey, settings: Crown3dSettings) -> VoxelSpace:
    suited = voxel_width_for(survey.points.point_density)
    width = settings.voxel_size or suited
    thickness = round(100 * (settings.slice_thickness or 2 * width))
    job.info(
        tr(
            "Voxels: {width:g} m wide and {thickness:g} m thick, for {density:.1f} points per "
            "square metre."
        ).format(width=width, thickness=thickness / 100, density=survey.points.point_density)
    )
    if width < _LEAST_WIDTH_SHARE * suited:
        job.warn(
            tr(
                "The voxels are too narrow for this cloud, so trees will be missed or split. "
                "About {width:g} m suits it."
            ).format(width=suited)
        )
    if survey.points.point_density < _LEAST_DENSITY:
        job.warn(tr("The cloud is too sparse to show small or covered trees."))
    # The crown of the lowest tree reaches below its top, but not into the ground's points.
    floor = min(max(settings.min_height / 2, 0.3), 1.0)
    grid = Grid.covering(survey.points.bounds, width)
    return VoxelSpace(survey, grid, thickness, floor)


def crown_margin(settings: Crown3dSettings) -> float:
    if settings.method == "published":
        # The brightness of a crown's cells depends on the whole of their study cells.
        return settings.max_radius + STUDY_CELL
    # A tree depends on its own crown, on its neighbours', and on the evidence for their tops.
    return settings.max_radius + max(settings.max_radius, REACH)


def model_block(
    space: VoxelSpace,
    visible: VisibleTops | None,
    settings: Crown3dSettings,
    folder: Path,
    keep_voxels: bool,
    block: Window,
) -> list[int]:
    """Returns the number of the block's trees, and of the overtopped among them."""
    window = space.grid.around(block, crown_margin(settings))
    grid, terrain = space.grid.part(window), cast(Terrain, space.survey.terrain)
    batches = list(space.survey.point_heights(grid.bounds))
    tops = all_tops(batches, grid, visible.within, settings.top_spacing) if visible else None
    voxels = Voxels.of(batches, grid, space.thickness, space.floor)
    del batches
    ground = Resampled(terrain.surface, space.grid).read(window)
    place = space.grid, window, block
    if tops is None:
        crowns = find_published_crowns(voxels, ground, settings, place)
    else:
        voxels = without_trunks(voxels)
        crowns = find_crowns(voxels, ground, tops, settings, place)
    if area := space.survey.area:
        crowns = crowns.only(area.holds(crowns.x, crowns.y))
    store_crowns(folder, block, crowns, settings.model_sides, terrain.has_elevations)
    if keep_voxels:
        # Keep the block's voxels that belong to a tree, in order, each with that tree's key.
        keys = crowns.voxel_keys
        rows, cols = np.divmod(voxels.cell, window.cols)
        rows, cols = rows + window.row, cols + window.col
        kept = block.holds(rows, cols) & (keys >= 0)
        with whole_file(voxel_path(folder, block)) as file:
            np.save(file, [voxel_numbers(block, voxels.level, rows, cols)[kept], keys[kept]])
    return [len(crowns.keys), int(crowns.columns["overtopped"].sum())]


def voxel_numbers(block: Window, levels: Array, rows: Array, cols: Array) -> Array:
    return (levels * block.rows + rows - block.row) * block.cols + cols - block.col


def voxel_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}_voxels.npy"
