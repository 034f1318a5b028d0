"""The height at which stems are measured, and the points around it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..ranges import ranges
from ..raster.grid import Grid
from ..slices import slices
from .angles import places_of
from .box_sums import BoxSums
from .cylinders import ABOVE, BELOW, Belief, Cylinder, fit_cylinder, thinned, with_best_lean
from .ground import Terrain, flat_cells

_THINNING_METRES = 0.02
_HERB_METRES = 0.3
_MARGIN_METRES = 0.1
_FITTED_POINTS = 1500
_CUT_SHARE = 0.85
_STRIP_METRES, _STRIP_LENGTH = 0.2, 1e5


@dataclass(frozen=True)
class Level:
    """Breast height over the terrain, or the cone that one row of the range image sweeps."""

    terrain: Terrain
    breast_height: float
    #: The row's elevation in degrees; None follows the terrain.
    fixed_angle: float | None = None

    def at(self, places: Array) -> Array:
        if self.fixed_angle is None:
            return self.terrain.at(places) + self.breast_height
        return np.abs(places) * math.tan(math.radians(self.fixed_angle))

    def of(self, place: complex) -> float:
        return float(self.at(np.array([place]))[0])

    def band_boxes(self, xyz: Array) -> BoxSums:
        """The points from which stems are fitted, evened out to one for every two centimetres."""
        if self.fixed_angle is None:
            heights = self.breast_height - BELOW, self.breast_height + ABOVE
            xyz = xyz[self.terrain.roughly_between(xyz, *heights)]
        places, z = places_of(xyz), xyz[:, 2]
        up = z - self.at(places)
        near = np.flatnonzero((up > -BELOW) & (up < ABOVE))
        near = near[z[near] > self.terrain.at(places[near]) + _HERB_METRES]
        return BoxSums.of(xyz[near], 3 * [_THINNING_METRES])


class PlaceIndex:
    """Finds points by their place. Indices come in ascending order."""

    def __init__(self, places: Array) -> None:
        # Strips from west to east, each sorted from south to north.
        along = np.floor(places.real / _STRIP_METRES) * _STRIP_LENGTH + places.imag
        self._order = np.argsort(along, kind="stable")
        self._places, self._along = places, along[self._order]

    def pairs(self, centres: Array, reaches: Array) -> tuple[Array, Array]:
        """The numbers of the circles and of the points within them, circle by circle."""
        west, east = ((centres.real + side * reaches) // _STRIP_METRES for side in (-1, 1))
        circle, strips = ranges(west.astype(np.intp), east.astype(np.intp) + 1)
        middles = strips * _STRIP_LENGTH + centres.imag[circle]
        run, found = ranges(*self._along.searchsorted(middles + reaches[circle] * [[-1], [1]]))
        circle, found = circle[run], self._order[found]
        inside = np.abs(self._places[found] - centres[circle]) <= reaches[circle]
        return circle[inside], found[inside]

    def within(self, centre: complex, reach: float) -> Array:
        west, east = (math.floor((centre.real + x) / _STRIP_METRES) for x in (-reach, reach))
        middles = np.arange(west, east + 1) * _STRIP_LENGTH + centre.imag
        ends = self._along.searchsorted([middles - reach, middles + reach]).T.tolist()
        found = np.concatenate([self._order[first:last] for first, last in ends])
        out = self._places.take(found) - centre
        return np.sort(found[out.real**2 + out.imag**2 <= reach**2])

    def near(self, cylinder: Cylinder, margin: float) -> Array:
        """The points that could lie within `margin` of a cylinder, whatever their height."""
        return self.within(cylinder.centre, cylinder.radius + margin + abs(cylinder.lean) * ABOVE)

    def on(self, cylinder: Cylinder, z: Array, slack: float) -> Array:
        """The points on a cylinder's surface, given the z of all points."""
        near = self.near(cylinder, _MARGIN_METRES + cylinder.radius / 4)
        near = near[(z[near] > cylinder.z - BELOW) & (z[near] < cylinder.z + ABOVE)]
        return near[cylinder.touches(self._places[near], z[near], slack)]


def points_near(
    parts: Iterable[Array],
    centres: Array,
    reaches: Array,
    most: int,
    narrow: Callable[[Array], Array] = lambda xyz: xyz,
) -> Array:
    """Of points (n, 3) in parts, those in and near some circles: about `most` for each.

    `narrow` may leave out more of the points before they are counted.
    """
    low = centres - reaches * (1 + 1j)
    high, cell = centres + reaches * (1 + 1j), _STRIP_METRES
    corners = (
        low.real.min() - cell,
        low.imag.min() - cell,
        high.real.max() + cell,
        high.imag.max() + cell,
    )
    grid = Grid.covering(corners, cell)
    (south, west), (north, east) = grid.index(low.real, low.imag), grid.index(high.real, high.imag)
    circle, rows = ranges(north, south + 1)
    row, cells = ranges(rows * grid.cols + west[circle], rows * grid.cols + east[circle] + 1)
    owners = np.zeros(grid.rows * grid.cols, np.int32)
    owners[cells] = circle[row] + 1
    found = [np.empty((3, 0))]
    for xyz in parts:
        for some in slices(len(xyz), 2):
            near = np.flatnonzero(owners.take(flat_cells(grid, xyz[some, 0], xyz[some, 1])))
            found.append(narrow(xyz[some].T.take(near, axis=1).T).T)
    xyz = np.hstack(found).T
    owner = owners.take(flat_cells(grid, xyz[:, 0], xyz[:, 1]))
    return xyz[scrambled(xyz) * np.bincount(owner).take(owner) < most]


def scrambled(xyz: Array) -> Array:
    """A number from 0 to 1 for each point, as if drawn by lot, but the same in any order."""
    x, y, z = np.rint(xyz.T * 10_000).astype(np.int64)
    mixed = (x * 0x2545F4914F6CDD1D + y * 0x5851F42D4C957F2D + z * 0x14057B7EF767814F) >> 16
    return ((mixed * 0x369DEA0F31A53F85) >> 40 & 0xFFFFFF) / 0x1000000


class Band:
    """The points around a `Level`, indexed by place.

    `max_lean` is in degrees. `is_alone` tells that no range image will check the stems.
    """

    def __init__(
        self, boxes: BoxSums, level: Level, max_lean: float, is_alone: bool = False
    ) -> None:
        xyz = boxes.centroids()
        self.level, self.steepest = level, math.tan(math.radians(max_lean))
        self.places, self.z = places_of(xyz), xyz[:, 2]
        self.up = self.z - level.at(self.places)
        self._index, self.is_alone = PlaceIndex(self.places), is_alone
        #: How far below and above the level there are points: less in a cloud cut to a slice.
        self.low, self.high = -BELOW, ABOVE
        if is_alone and len(xyz):
            low, high = np.percentile(self.up, [0.2, 99.8])
            if low < 0 < high and high - low < _CUT_SHARE * (BELOW + ABOVE):
                self.low, self.high = float(low), float(high)

    def around(self, cylinder: Cylinder, margin: float) -> tuple[Array, Array]:
        """Place and z of the points inside a cylinder, or at most `margin` outside it."""
        near = self._index.near(cylinder, margin)
        near = near[cylinder.gap(self.places[near], self.z[near]) < margin]
        return self.places[near], self.z[near]

    def is_high(self, up: Array) -> Array:
        """Which heights above the level lie in about the top third of the band."""
        return up > self.high - (self.high - self.low) / (BELOW + ABOVE) * ABOVE / 2

    def grow(self, circle: Cylinder, belief: Belief) -> Cylinder | None:
        """The cylinder that continues a circle up and down."""
        places, z = self.around(circle, self.steepest * BELOW)
        within = np.abs(circle.gap(places, z)) < self.steepest * np.abs(z - circle.z) + 0.03
        return self.refit(with_best_lean(circle, places[within], z[within], self.steepest), belief)

    def refit(self, start: Cylinder, belief: Belief) -> Cylinder | None:
        places, z = self.around(start, _MARGIN_METRES)
        some = thinned(len(z), _FITTED_POINTS)
        fit = fit_cylinder(start, places[some], z[some], belief)
        if fit is None or abs(fit.lean) > self.steepest:
            return None
        return fit.at(self.level.of(fit.centre))
