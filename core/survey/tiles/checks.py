"""Whether the tiles of a survey agree about their heights, and are dense enough."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Bounds
from ...engine.job import Job
from ...engine.point_store import PointStore
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import touching
from ...points import GROUND_CLASS
from ...raster.grid import Grid
from ...surface.binning import lowest_per_cell
from ...surface.cloud_statistics import SPARSE_DENSITY
from ...surface.ground_evidence import floor_at_middle
from ...surface.strays import COLUMN_METRES
from ...text import tr
from .choice import same_land

# Tiles touch across a gap this wide. Their floors are compared in squares along the seam.
_GAP, _SQUARE, _CELL, _MOST_SQUARES = 4.0, 24.0, 2.0, 5
_MOST_NEIGHBOURS = 12
_STEP_METRES = 3.0
_LEAST_COLUMNS = 16
# Shares of a tile's columns whose floor is near zero, in a normalised tile and in none.
_NORMALISED_SHARE, _ELEVATED_SHARE, _ELEVATED_METRES = 0.6, 0.02, 6.0
_NAMED_TILES = 3


class Tile(NamedTuple):
    path: Path
    #: The numbers of its parts in the store.
    parts: tuple[int, ...]
    bounds: Bounds
    classes: frozenset[int]
    #: Whether other tiles hold most of its points.
    is_copy: bool = False


def review_tiles(job: Job, store: PointStore, tiles: Sequence[Tile]) -> bool:
    """Warn of sparse tiles and of steps between tiles. Returns whether some hold elevations."""
    stage, boxes = Stage.TILES, np.array([tile.bounds for tile in tiles])
    floors = job.stage(stage, partial(_floor, store), tiles)
    is_sparse, is_normalised, is_elevated = np.array(floors, dtype=bool).T
    if is_sparse.any() and not is_sparse.all():
        warning = tr("Some tiles have too few points to tell single trees apart: {names}.")
        job.warn(warning.format(names=_names(tiles, is_sparse)), boxes[is_sparse])

    neighbours = []
    for first, tile in enumerate(tiles):
        near, later = touching(boxes, tuple(boxes[first] + np.array([-1, -1, 1, 1]) * _GAP)), []
        for second in near[near > first].tolist():
            # Not tiles that only share a corner, nor the ground and the vegetation of one place.
            west, south, east, north = _shared(tile, tiles[second])
            width, length = sorted((east - west, north - south))
            are_layers = width > _SQUARE and GROUND_CLASS in tile.classes ^ tiles[second].classes
            if length >= _SQUARE / 2 and not are_layers:
                later.append((first, second))
        neighbours += later[:_MOST_NEIGHBOURS]
    pairs = np.array(neighbours, dtype=np.intp).reshape(-1, 2)
    joins_others = (is_normalised[pairs[:, 0]] != is_normalised[pairs[:, 1]]).any()
    tasks = [(tiles[first], tiles[second]) for first, second in pairs]
    steps = np.array(job.stage(stage, partial(_step, store), tasks), dtype=float)
    broken = pairs[np.abs(steps) > _STEP_METRES]
    remedy = tr(
        "They may differ in vertical datum or unit, or only some hold heights above the ground. "
        "Run each kind of tile on its own, or convert them."
    )
    if len(broken):
        counts = np.bincount(broken.ravel(), minlength=len(tiles))
        cause = tr(
            "The tiles disagree about their heights: the ground steps by up to {metres:.0f} m at "
            "the edges of {names}, and trees along those edges are false or wrong in height."
        ).format(metres=np.nanmax(np.abs(steps)), names=_names(tiles, counts))
        seams = [_shared(tiles[first], tiles[second]) for first, second in broken]
        job.warn(f"{cause} {remedy}", np.array(seams))
    # A shore's tiles lie at zero too, but they join their neighbours without a step.
    elif is_normalised.any() and is_elevated.any() and not joins_others:
        cause = tr(
            "The tiles disagree about their heights: the ground is at zero only in {names}, so "
            "ground elevations there are wrong."
        ).format(names=_names(tiles, is_normalised))
        job.warn(f"{cause} {remedy}", boxes[is_normalised])
    return bool(is_elevated.any())


def check_one_survey(tiles: Sequence[Tile], unpacked: Path) -> None:
    """Whole tiles of the same land in two folders are two flights, or two stages of processing."""
    boxes = np.array([tile.bounds for tile in tiles])
    for number, tile in enumerate(tiles):
        for other in (tiles[n] for n in same_land(boxes, number)):
            are_apart = tile.path.parent != other.path.parent and unpacked not in tile.path.parents
            have_ground = GROUND_CLASS in tile.classes & other.classes
            if are_apart and have_ground and not (other.is_copy or tile.is_copy):
                raise FileError(
                    tile.path,
                    tr("It covers the same land as {path}, with other points.").format(
                        path=other.path
                    ),
                    tr("Choose the folder of one survey. To use both, put them in one folder."),
                )


def _floor(store: PointStore, tile: Tile) -> list[bool]:
    """Whether it is sparse, whether its floor lies at zero, and whether far from that."""
    floors, count = store.column_floors(tile.parts)
    is_sparse = len(floors) >= _LEAST_COLUMNS and count < (
        SPARSE_DENSITY * len(floors) * COLUMN_METRES**2
    )
    return [
        is_sparse,
        bool(np.mean(np.abs(floors) < 2) >= _NORMALISED_SHARE),
        bool(np.mean(np.abs(floors) < _ELEVATED_METRES) < _ELEVATED_SHARE),
    ]


def _shared(first: Tile, second: Tile) -> Bounds:
    """Where their boxes overlap, or the gap between them."""
    low = np.maximum(first.bounds[:2], second.bounds[:2])
    high = np.minimum(first.bounds[2:], second.bounds[2:])
    west, south, east, north = np.r_[np.minimum(low, high), np.maximum(low, high)].tolist()
    return west, south, east, north


def _step(store: PointStore, pair: tuple[Tile, Tile]) -> float:
    """The median rise of the floor from the first tile to the second; NaN if they do not meet."""
    shared = np.reshape(_shared(*pair), (2, 2))
    count = int(np.clip(np.ptp(shared, axis=0).max() // (_SQUARE / 2), 1, _MOST_SQUARES))
    ground_only, side = all(GROUND_CLASS in tile.classes for tile in pair), round(_SQUARE / _CELL)
    rises = []
    for x, y in np.linspace(shared[0], shared[1], 2 * count + 1)[1::2].tolist():
        grid = Grid(x - _SQUARE / 2, y + _SQUARE / 2, _CELL, side, side)
        own = (replace(store, parts=tile.parts).batches(grid.bounds, ground_only) for tile in pair)
        first, second = (floor_at_middle(lowest_per_cell(batches, grid)) for batches in own)
        rises.append(second - first)
    return np.nan if np.isnan(rises).all() else float(np.nanmedian(rises))


def _names(tiles: Sequence[Tile], weights: Array) -> str:
    """The first few of the tiles with a weight, the heaviest first."""
    order = np.argsort(-weights.astype(float), kind="stable")[: np.count_nonzero(weights)]
    names = [tiles[number].path.name for number in order[:_NAMED_TILES]]
    return ", ".join(names + ["\N{HORIZONTAL ELLIPSIS}"] * (len(order) > _NAMED_TILES))
