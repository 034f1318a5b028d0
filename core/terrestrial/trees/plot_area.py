"""The land that a scan covers, and the part of it on which a single scan could see a stem."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...geometry.outlines import trace_outlines
from ...raster.grid import Grid
from ..angles import Polar, heading_of, hull_of, places_of
from ..box_sums import BoxSums
from ..ground import Terrain, flat_cells
from ..range_image import RangeImage

_CELL_METRES, _MOST_CELLS = 0.2, 600
_LOW_METRES, _SMOOTHING_METRES, _HOLE_METRES = 3.0, 1.5, 4.0
# Where the points are thinner than this share of those at the usual stem, stems get lost.
_LEAST_DENSITY = 0.06
_RING_METRES, _MOST_COLUMNS = 0.25, 5000
# A stem is found if it shows at three of these heights in a row, counted from breast height.
_LEVELS = np.arange(-3, 4) * 0.15
_LEAST_SEEN = 0.1


@dataclass(frozen=True)
class PlotArea:
    """Places are x + iy in metres."""

    grid: Grid
    inside: Array
    centre: complex

    @classmethod
    def of(cls, voxels: BoxSums, terrain: Terrain, stems: Array) -> PlotArea:
        """The land within the outline of the low points, without thinly scanned outskirts.

        With no `stems`, as for a single scan, the density of the points plays no part.
        """
        xyz = voxels.centroids()
        is_low = xyz[:, 2] - terrain.at(places_of(xyz)) < _LOW_METRES
        xy, counts = xyz[is_low, :2], voxels.counts[is_low]
        cell = max(_CELL_METRES, float(np.ptp(xy, axis=0).max()) / _MOST_CELLS)
        grid = Grid.covering((*xy.min(axis=0) - 1, *xy.max(axis=0) + 1), cell)
        x, y = grid.xy(*np.indices(grid.shape))
        ring = hull_of(places_of(xy))
        inside = np.full(grid.shape, len(ring) > 3)
        for start, step in zip(ring.tolist(), np.diff(ring).tolist()):
            # The voxels' middles lie a little within the outermost points.
            inside &= (y - start.imag) * step.real - (x - start.real) * step.imag > -0.05 * abs(
                step
            )
        if len(stems):
            cells = flat_cells(grid, *xy.T)
            amount = np.bincount(cells, counts, inside.size).reshape(grid.shape)
            amount, land = (
                ndimage.gaussian_filter(v, _SMOOTHING_METRES / cell) for v in (amount, inside * 1.0)
            )
            density = amount / land.clip(0.1)
            usual = np.median(density.take(flat_cells(grid, stems.real, stems.imag)))
            # Shadows between well scanned places belong to the plot.
            rim = math.ceil(_HOLE_METRES / cell) + 1
            dense = np.pad((density >= _LEAST_DENSITY * usual) & inside, rim)
            wider = ndimage.binary_fill_holes(
                ndimage.distance_transform_edt(~dense) * cell <= _HOLE_METRES
            )
            inside &= (ndimage.distance_transform_edt(wider) * cell > _HOLE_METRES)[
                rim:-rim, rim:-rim
            ]
        if not inside.any():
            return cls(grid, inside, 0j)
        return cls(grid, inside, complex(x[inside].mean(), y[inside].mean()))

    @classmethod
    def circle(cls, centre: complex, radius: float, within: PlotArea | None) -> PlotArea:
        """As far as it lies `within` other land. `radius` is in metres."""
        corner = (radius + 1) * np.array([-1, -1, 1, 1]) + [centre.real, centre.imag] * 2
        grid = Grid.covering(tuple(corner), radius / 150)
        x, y = grid.xy(*np.indices(grid.shape))
        inside = np.abs(x + 1j * y - centre) <= radius
        return cls(grid, inside & within.holds(x + 1j * y) if within else inside, centre)

    @property
    def size(self) -> float:
        """In square metres."""
        return float(self.inside.sum()) * self.grid.cell**2

    def holds(self, places: Array) -> Array:
        return self.inside.take(flat_cells(self.grid, places.real, places.imag))

    def outline(self) -> Array:
        """That of its largest piece, as a closed ring; empty if it has none."""
        pieces, count = ndimage.label(ndimage.binary_fill_holes(self.inside))
        if not count:
            return np.empty(0, complex)
        largest = pieces == np.bincount(pieces.ravel())[1:].argmax() + 1
        ring = trace_outlines(largest.astype(np.int32), self.grid)[1]
        return (ring.x + 1j * ring.y)[: ring.ring_starts[1]]


def in_view(image: RangeImage | None, xyz: Array, if_hidden: bool = False) -> Array:
    """Whether the scanner aimed rays at points (..., 3), and unless `if_hidden`, reached them.

    A scan without a range image may have seen any point.
    """
    if image is None:
        return np.ones(xyz.shape[:-1], bool)
    polar = Polar.of(xyz[..., 0] + 1j * xyz[..., 1], xyz[..., 2])
    cells, scanned = image.lattice.cells(*image.lattice.position(polar.azimuth, polar.elevation))
    is_free = (image.distance.take(cells) > polar.distance) | image.open_sky.take(cells)
    return scanned & (is_free | if_hidden)


def seen_shares(
    image: RangeImage, terrain: Terrain, area: PlotArea, diameters: Array, breast_height: float
) -> Array:
    """For each diameter, the share of a plot on which a single scan would have found such a stem.

    The scanner is at the origin, and lengths are metres. A stem counts as found if any part of
    its width shows near `breast_height`, so that thick stems are found on more of the plot.
    """
    lattice = image.lattice
    step = max(lattice.across, 360 / _MOST_COLUMNS)
    headings = heading_of(lattice.azimuth + step * np.arange(round(360 / step)))
    sizes = np.geomspace(0.03, 3, 12)
    x, y = area.grid.xy(*np.nonzero(area.inside))
    seen, whole = np.zeros(len(sizes)), 0.0
    for radius in np.arange(_RING_METRES / 2, np.hypot(x, y).max(initial=0), _RING_METRES):
        places = radius * headings
        z = terrain.at(places) + breast_height + _LEVELS[:, None]
        is_free = in_view(image, np.stack(np.broadcast_arrays(places.real, places.imag, z), -1))
        shows = (is_free[2:] & is_free[1:-1] & is_free[:-2]).any(axis=0).view(np.uint8)
        inside = area.holds(places)
        # A stem beside the tripod is in view, however steeply the scanner would have to look.
        shows |= radius < 1.5
        for number, size in enumerate(sizes):
            columns = min(math.degrees(size / radius), 90) / step
            found = ndimage.maximum_filter1d(shows, max(round(columns), 1), mode="wrap")
            seen[number] += radius * found[inside].sum() * min(columns * step / lattice.across, 1)
        whole += radius * inside.sum()
    return np.interp(diameters, sizes, seen / max(whole, 1e-9)).clip(_LEAST_SEEN)
