"""From the voxels of a block to its trees, each a stack of measured slices."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..geometry.polygons import Polygons, single_rings
from ..ranges import run_starts
from ..raster.grid import Grid, Window
from ..settings.structure import Crown3dSettings
from .contours import draw_contours
from .crown_points import gather_points
from .descent import TopVoxels, trees_of_voxels
from .envelopes import wrap_crowns
from .tops import Tops
from .voxels import Voxels, centimetres

_LEVEL_BITS = 12
# What shows of a crown from above may be little. At these heights it has at least these radii (m).
_LEAST_RADIUS = (2.0, 15.0), (1.0, 2.2)
# A crown may reach so many times its radius from its top, and so many metres more.
_REACH_RADII, _REACH_MORE = 1.3, 1.0


class Slices(NamedTuple):
    """Tree by tree and from the top down. Heights are metres above the tree's foot."""

    #: Index into the trees.
    tree: Array
    level: Array
    bottom: Array
    top: Array
    area: Array


@dataclass(frozen=True)
class Crowns3d:
    """The trees whose peaks lie in a block."""

    #: Names a tree in every block, and sorts the peaks in reading order, the higher first.
    keys: Array
    x: Array
    y: Array
    columns: dict[str, Array]
    slices: Slices
    contours: Polygons
    #: The key of every voxel's tree, in the margin too; -1 where it has none.
    voxel_keys: Array

    def only(self, kept: Array) -> Crowns3d:
        """The trees chosen by a mask. `voxel_keys` still names the others."""
        chosen = np.flatnonzero(kept[self.slices.tree])
        slices = Slices(*(values[chosen] for values in self.slices))
        slices = slices._replace(tree=(np.cumsum(kept) - 1)[slices.tree])
        columns = {name: values[kept] for name, values in self.columns.items()}
        tops = self.keys[kept], self.x[kept], self.y[kept]
        return Crowns3d(*tops, columns, slices, self.contours.subset(chosen), self.voxel_keys)


def find_crowns(
    voxels: Voxels,
    ground: Array,
    tops: Tops,
    settings: Crown3dSettings,
    place: tuple[Grid, Window, Window],
) -> Crowns3d:
    """Divide the `voxels` among the `tops`, and measure the crowns whose tops lie in a block.

    `ground` holds elevations in metres. `place` is the whole grid, the window that `voxels` and
    `ground` cover, and the block.
    """
    grid, window, block = place

    # The tops on the voxels' grid, the highest first and at most one in a voxel.
    own_grid, levels = voxels.grid, centimetres(tops.height) // voxels.thickness
    down, across = own_grid.index(tops.x, tops.y)
    order = np.lexsort((tops.x, -tops.y, -tops.height))
    order = order[own_grid.whole.holds(down, across)[order]]
    order = order[np.sort(np.unique(tree_keys(own_grid, down, across, levels)[order], True)[1])]
    tops = tops.only(order)
    radius = np.maximum(tops.radius, np.interp(tops.height, *_LEAST_RADIUS))
    reach = np.minimum(_REACH_RADII * radius + _REACH_MORE, settings.max_radius) / own_grid.cell
    seeds = TopVoxels(down[order], across[order], levels[order], reach)

    of_voxel, height = trees_of_voxels(voxels, seeds, settings), centimetres(tops.height)
    points = gather_points(voxels, of_voxel, seeds, height, ground)
    rows, cols = seeds.row + window.row, seeds.col + window.col
    keys = tree_keys(grid, rows, cols, seeds.level)
    counts = np.bincount(points.tree, minlength=len(points)) - 1
    is_tree = (height >= max(settings.min_height * 100, 1)) & (counts > 0)
    envelopes = wrap_crowns(points, voxels.thickness)
    del points
    own = is_tree & block.holds(rows, cols)
    outlines, covered = draw_contours(envelopes, seeds.row, seeds.col)
    traced = np.flatnonzero(own[envelopes.tree])
    (south, east), owner = outlines.rings(traced), envelopes.tree[traced, None]
    contours = single_rings(*grid.xy(rows[owner] + south, cols[owner] + east))
    trees, tree = np.unique(envelopes.tree[traced], return_inverse=True)
    bottom, top = envelopes.bottom[traced] / 100, envelopes.top[traced] / 100
    slices = Slices(tree, envelopes.level[traced], bottom, top, contours.areas())
    foot = np.nan_to_num(ground[seeds.row[trees], seeds.col[trees]])
    columns = {
        "height": height[trees] / 100,
        "ground_elevation": centimetres(foot) / 100,
        **crown_columns(slices, height[trees] / 100),
        "overtopped": covered[trees],
        "point_count": counts[trees],
    }
    voxel_keys = np.append(np.where(is_tree, keys, -1), -1)[of_voxel]
    return Crowns3d(
        keys[trees], tops.x[trees], tops.y[trees], columns, slices, contours, voxel_keys
    )


def tree_keys(grid: Grid, rows: Array, cols: Array, levels: Array) -> Array:
    """The `keys` of trees whose peaks lie in these voxels of the whole grid."""
    return ((rows * grid.cols + cols + 1) << _LEVEL_BITS) - 1 - levels


def diameters(areas: Array) -> Array:
    """Of circles with these areas."""
    return 2 * np.sqrt(areas / np.pi)


def crown_columns(slices: Slices, height: Array) -> dict[str, Array]:
    starts = run_starts(slices.tree)
    # Of equally wide slices the highest counts.
    widest = np.lexsort((-slices.area.round(4), slices.tree))[starts]
    base = np.minimum.reduceat(slices.bottom, starts)
    return {
        "crown_base": base,
        "crown_length": height - base,
        "max_diameter": diameters(slices.area[widest]),
        "widest_height": (slices.bottom + slices.top)[widest] / 2,
        "volume": np.add.reduceat(slices.area * (slices.top - slices.bottom), starts),
    }
