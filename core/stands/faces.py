"""From the faces that the borders enclose to stands without slivers."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..geometry.polygons import Polygons
from ..groups import components
from ..raster.reducers import first_of_each
from .borders import nearest_on
from .cells import CELL, Sums
from .patches import Links

# A face that is narrower than this on average, in metres, is a sliver.
_SLIVER_WIDTH = 4.0
# Square metres. A larger hole in the data, such as a lake, is left out of its stand.
_LARGEST_HOLE = 1000.0
_ON_LINE = 1e-5


def face_links(faces: Polygons, given: Array) -> tuple[Links, Array]:
    """The borders between faces that share their vertices, and the perimeter of each face."""
    numbers = np.arange(len(faces.polygon_starts) - 1)
    edges = faces.edges(numbers, numbers + 1)
    lengths = np.hypot(edges.x1 - edges.x0, edges.y1 - edges.y0)
    middles = np.c_[edges.x0 + edges.x1, edges.y0 + edges.y1] / 2
    order = np.lexsort(middles.T)
    twins = np.flatnonzero((middles[order[1:]] == middles[order[:-1]]).all(axis=1))
    one, other = order[twins], order[twins + 1]
    length, fixed = lengths[one], np.zeros(len(one))
    if len(given) and len(one):
        apart = np.hypot(*(nearest_on(middles[one], given, CELL)[0] - middles[one]).T)
        fixed = length * (apart < _ON_LINE)
    links = Links(edges.owner[one], edges.owner[other], length - fixed, 0 * length, fixed)
    return links.pooled(), np.bincount(edges.owner, lengths)


def stands_of_faces(
    sums: Sums, areas: Array, links: Links, perimeters: Array, least_area: float
) -> Array:
    """The stand of each face, or -1 for land that was not scanned.

    A small face joins the neighbour with which it has the longest border. Only a sliver does so
    across a given border, and a sliver with no neighbour is dropped.
    """
    outer = perimeters - sum(
        np.bincount(end, links.length + links.fixed, len(areas)) for end in links[:2]
    )
    is_thin = 2 * areas < _SLIVER_WIDTH * perimeters
    is_hole = (areas < min(least_area, _LARGEST_HOLE)) & (outer < _ON_LINE)
    is_kept = (sums.land > areas / 4) | is_thin | is_hole
    links = Links(*(each[is_kept[links.first] & is_kept[links.second]] for each in links))
    stand = np.arange(len(areas))
    while True:
        is_thin = 2 * areas < _SLIVER_WIDTH * perimeters
        ends, others = np.r_[links.first, links.second], np.r_[links.second, links.first]
        free, fixed = np.tile(links.length, 2), np.tile(links.fixed, 2)
        may = np.flatnonzero(is_thin[ends] | ((areas[ends] < least_area) & (free > CELL)))
        if not len(may):
            break
        # Slivers go first, and each to the land on its own side of a given border.
        may = may[is_thin[ends[may]]] if is_thin[ends[may]].any() else may
        crosses = fixed[may] > free[may]
        best = may[first_of_each(ends[may], crosses, -free[may], -fixed[may])]
        group = components(len(areas), ends[best], others[best])
        within = group[links.first] == group[links.second]
        shared = np.bincount(group[links.first], within * (links.length + links.fixed), len(areas))
        areas, perimeters = np.bincount(group, areas), np.bincount(group, perimeters)
        perimeters -= 2 * shared[: len(areas)]
        links = links._replace(first=group[links.first], second=group[links.second]).pooled()
        stand = group[stand]
    is_kept &= ~is_thin[stand]
    stand[is_kept] = np.unique(stand[is_kept], return_inverse=True)[1]
    return np.where(is_kept, stand, -1)
