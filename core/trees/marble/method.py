"""Marble rolling: the canopy mask, seeds from marbles, and supervised growing."""

from __future__ import annotations

from ...arrays import Array
from ...raster.labels import markers_at
from ...settings.marble import BorderSettings, GrowingSettings, MarbleSettings, SeedSettings
from ...surface.mask import canopy_mask, mask_reach
from ..patch import LARGEST_CROWN_RADIUS, CanopyPatch, Trees
from .growing import grow_crowns
from .seeds import marble_seeds


def find_trees(patch: CanopyPatch, settings: MarbleSettings, min_height: float) -> Trees:
    """Tops of at least `min_height` metres where marbles rest, with crowns grown from there."""
    canopy = canopy_mask(patch.heights, patch.grid, settings, min_height)
    seeds = marble_seeds(patch.heights, patch.grid, canopy, settings, min_height)
    tops = seeds.rows, seeds.cols
    labels = grow_crowns(patch.heights, patch.cell, canopy, seeds.labels, *tops, settings)
    return Trees(*tops, labels, seeds.columns)


def marble_tops(patch: CanopyPatch, settings: SeedSettings, min_height: float) -> Trees:
    """The tops of `find_trees`, without their crowns."""
    canopy = canopy_mask(patch.heights, patch.grid, settings, min_height)
    seeds = marble_seeds(patch.heights, patch.grid, canopy, settings, min_height)
    return Trees(seeds.rows, seeds.cols, None, seeds.columns)


def marble_crowns(
    patch: CanopyPatch, rows: Array, cols: Array, settings: GrowingSettings, min_height: float
) -> Array:
    """Labels for given tops, which are distinct cells with data, in reading order."""
    canopy = canopy_mask(patch.heights, patch.grid, settings, min_height)
    seeds = markers_at(patch.heights.shape, rows, cols)
    return grow_crowns(patch.heights, patch.cell, canopy, seeds, rows, cols, settings)


def margin(settings: BorderSettings, cell: float) -> float:
    return LARGEST_CROWN_RADIUS + max(mask_reach(settings, cell), LARGEST_CROWN_RADIUS) / 1.5
