"""The height at which stems are measured, and the points around it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from .angles import places_of
from .box_sums import BoxSums
from .cylinders import ABOVE, BELOW, Belief, Cylinder, fit_cylinder, thinned, with_best_lean
from .ground import Terrain

_THINNING_METRES = 0.02
_HERB_METRES = 0.3
_MARGIN_METRES = 0.1
_FITTED_POINTS = 1500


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
        places, z = places_of(xyz), xyz[:, 2]
        up = z - self.at(places)
        near = np.flatnonzero((up > -BELOW) & (up < ABOVE))
        near = near[z[near] > self.terrain.at(places[near]) + _HERB_METRES]
        return BoxSums.of(xyz[near], 3 * [_THINNING_METRES])


class PlaceIndex:
    """Finds points by their place. Indices come in ascending order."""

    def __init__(self, places: Array) -> None:
        self._places = places
        xy = np.c_[places.real, places.imag]
        self._tree = cKDTree(xy, balanced_tree=False, compact_nodes=False)

    def within(self, centre: complex, reach: float) -> Array:
        found = self._tree.query_ball_point((centre.real, centre.imag), reach)
        return np.sort(np.array(found, np.intp))

    def near(self, cylinder: Cylinder, margin: float) -> Array:
        """The points that could lie within `margin` of a cylinder, whatever their height."""
        return self.within(cylinder.centre, cylinder.radius + margin + abs(cylinder.lean) * ABOVE)

    def on(self, cylinder: Cylinder, z: Array, slack: float) -> Array:
        """The points on a cylinder's surface, given the z of all points."""
        near = self.near(cylinder, _MARGIN_METRES + cylinder.radius / 4)
        near = near[(z[near] > cylinder.z - BELOW) & (z[near] < cylinder.z + ABOVE)]
        return near[cylinder.touches(self._places[near], z[near], slack)]


class Band:
    """The points around a `Level`, indexed by place."""

    def __init__(self, boxes: BoxSums, level: Level, max_lean: float) -> None:
        xyz = boxes.centroids()
        self.level, self.steepest = level, math.tan(math.radians(max_lean))
        self.places, self.z = places_of(xyz), xyz[:, 2]
        self._index = PlaceIndex(self.places)

    def around(self, cylinder: Cylinder, margin: float) -> tuple[Array, Array]:
        """Place and z of the points inside a cylinder, or at most `margin` outside it."""
        near = self._index.near(cylinder, margin)
        near = near[cylinder.gap(self.places[near], self.z[near]) < margin]
        return self.places[near], self.z[near]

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
