"""Stand figures from single trees."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.spatial import ConvexHull

from ...arrays import Array, PathLike
from ...io.vectors import Layer
from ...io.whole_polygons import whole_polygons
from ...settings.analysis import StandSettings, ZoneSettings
from ...settings.run import RunOptions
from ...surface.polygon_cells import around, boxes, covered_lengths, single_rings, subset, touching
from ...surface.polygon_points import PolygonIndex
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.grid import Grid, Window
from ...tiling.outlines import Polygons
from ...trees.stands import Stands
from ..job import Job, start_job
from .tree_fields import conifer_flags, crown_radii, read_trees, tree_diameters, tree_heights
from .zones import Zones, grid_zones, read_zones, save_zones

_BIN_METRES = 2.0
#: Cover is measured along lines this many metres apart.
_LINE_SPACING = 0.1
# Grid cells reach about this far into land without trees.
_CLEARING_METRES = 500.0
# The mapped area reaches about a crown beyond the outermost trees.
_RIM_METRES = 5.0
_CIRCLE = np.r_[np.arange(48), 0] * np.pi / 24


@dataclass(frozen=True)
class StandsResult:
    zone_count: int
    #: The trees that lie in a zone.
    tree_count: int


def summarise_stands(
    *,
    trees: PathLike,
    output: PathLike,
    zones: PathLike | None = None,
    grid: ZoneSettings | None = None,
    settings: StandSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> StandsResult:
    """Write the figures of `trees` for `zones`, or else for a `grid`.

    `trees` holds points or crowns, or is a CSV or XLSX table with coordinates.
    """
    grid, settings = grid or ZoneSettings(), settings or StandSettings()
    with start_job([trees, zones], [output], (grid, settings), options, feedback) as job:
        with job.portion(0.3):
            layer = read_trees(job, trees, may_be_empty=bool(zones))
            x, y = layer.centres()
        columns: dict[str, Array] = {}
        if zones:
            bounds = (x.min(), y.min(), x.max(), y.max()) if len(x) else None
            areas = read_zones(job, zones, layer.frame, bounds)
        else:
            areas, columns["at_edge"] = _grid_over(layer, x, y, grid.cell_size)
        stands = _stands(areas, x, y)
        columns = {**_figures(job, layer, areas, stands, x, y, settings), **columns}
        save_zones(job, output, areas, columns, 0.1)
        result = StandsResult(len(areas), len(np.unique(stands.tree)))
        job.info(
            tr("{inside:,} of {count:,} trees lie in the {zones:,} zones.").format(
                inside=result.tree_count, count=len(layer), zones=len(areas)
            )
        )
    return result


def _figures(
    job: Job,
    layer: Layer,
    zones: Zones,
    stands: Stands,
    x: Array,
    y: Array,
    settings: StandSettings,
) -> dict[str, Array]:
    heights, dbh = tree_heights(job, layer, settings), tree_diameters(job, layer, settings)
    return {
        **stands.stocking(),
        **stands.heights(heights, settings.top_trees),
        "conifer_pct": 100 * stands.mean(conifer_flags(job, layer, settings)),
        "cover_pct": 100 * _cover(job, layer, zones, stands, x, y),
        **({} if dbh is None else stands.diameters(dbh)),
    }


def _stands(zones: Zones, x: Array, y: Array) -> Stands:
    nothing = np.empty(0, dtype=np.intp)
    pairs = [(nothing, nothing), *PolygonIndex(zones.polygons, _BIN_METRES).pairs(x, y)]
    tree, stand = (np.concatenate(each) for each in zip(*pairs))
    return Stands(zones.areas / 10_000, stand, tree)


def _grid_over(layer: Layer, x: Array, y: Array, size: float) -> tuple[Zones, Array]:
    """The cells with trees and the clearings between them, and which reach beyond the trees."""
    places = np.c_[x, y]
    low, high = places.min(axis=0), places.max(axis=0)
    if not size:
        whole = np.array([[*np.floor(low), *np.floor(high) + 1]])
        return grid_zones(size, whole, layer.frame), np.array([True])
    side = size * np.ceil(_CLEARING_METRES / size)
    corners = np.unique(np.floor(places / side), axis=0) * side
    footprint = np.c_[np.maximum(corners, low - size), np.minimum(corners + side, high + size)]
    cells = grid_zones(size, footprint, layer.frame)
    at_edge = _beyond_hull(cells.boxes, places)
    kept = ~at_edge | (_stands(cells, x, y).stocking()["tree_count"] > 0)
    return cells.only(kept), at_edge[kept]


def _beyond_hull(cells: Array, places: Array) -> Array:
    origin = places.min(axis=0)
    # A little triangle around one tree gives even a single row of trees a hull.
    points = np.r_[places, places[0] + [[0.01, 0], [0, 0.01]]] - origin
    middles, half = (cells[:, :2] + cells[:, 2:]) / 2 - origin, (cells[0, 2] - cells[0, 0]) / 2
    beyond = np.zeros(len(cells), dtype=bool)
    for *normal, offset in ConvexHull(points).equations:
        beyond |= middles @ normal + offset + half * np.abs(normal).sum() > _RIM_METRES
    return beyond


def _cover(job: Job, layer: Layer, zones: Zones, stands: Stands, x: Array, y: Array) -> Array:
    """The share of each zone that lies under a crown."""
    if not len(layer):
        return np.zeros(len(zones))
    if layer.is_polygons:
        return _share_under(job, zones, whole_polygons(layer.geometries))
    area, radii = layer.field_named("area", "crown_area"), crown_radii(layer)
    if area:
        shares: Array = np.minimum(stands.total(layer.numbers(area)) / zones.areas, 1)
        return shares
    if radii is None or not (radii > 0).any():
        job.info(tr("The trees have no crown size, so the cover stays empty."))
        return np.full(len(zones), np.nan)
    x, y, radii = (values[radii > 0, None] for values in (x, y, radii))
    return _share_under(
        job, zones, single_rings(x + radii * np.cos(_CIRCLE), y + radii * np.sin(_CIRCLE))
    )


def _share_under(job: Job, zones: Zones, crowns: Polygons) -> Array:
    each = boxes(crowns)
    lines = Grid.covering(around(each), _LINE_SPACING)
    tasks, members = [], []
    for block in lines.blocks(job.block_side(lines), each):
        near, over = (touching(b, lines.part(block).bounds) for b in (zones.boxes, each))
        members.append(near)
        tasks.append((block, subset(zones.polygons, near), subset(crowns, over)))
    covered = np.zeros(len(zones))
    results = job.stage("cover", tr("Measuring cover"), partial(_cover_block, lines), tasks, 0.6)
    for lengths, near in zip(results, members):
        covered[near] += np.array(lengths) * _LINE_SPACING
    shares: Array = np.minimum(covered / zones.areas, 1)
    return shares


def _cover_block(lines: Grid, task: tuple[Window, Polygons, Polygons]) -> list[float]:
    block, zones, crowns = task
    return list(covered_lengths(zones, crowns, lines, block).tolist())
