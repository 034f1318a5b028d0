"""Combining the image line and the slice into one list of stems."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from .band import Band
from .cylinders import ABOVE, BELOW, LARGEST_RADIUS, Belief, Cylinder
from .line import find_edges, group_runs, line_cells
from .range_image import RangeImage
from .sight import Sight, look_at
from .slices import Shell

_HIDDEN_SPREAD_METRES = 0.1
_THINNEST_RUN_METRES = 0.015
_CLAIMED_SHARE = 0.85
_OVERLAP = 0.8
_SAME_STEM_METRES = 0.05
_HIDDEN_ARC_DEGREES = 120
_FAR_SIDE_SHARE, _CLEAR_RADIUS_METRES = 0.1, 0.06


@dataclass(frozen=True)
class Stem:
    """Lengths are metres, and NaN where the method that gives them did not find the stem."""

    cylinder: Cylinder
    quality: float
    rmse: float
    hidden: bool
    #: The points or pixels on it.
    support: int
    edge_diameter: float = math.nan
    slice_diameter: float = math.nan
    segment: int = 0

    def is_thick_enough(self, diameter: float) -> bool:
        return self.hidden or 2 * self.cylinder.radius > diameter


def slice_stems(shells: Sequence[Shell]) -> list[Stem]:
    """The result of the slice method on its own."""
    return distinct(
        [
            Stem(
                shell.cylinder,
                shell.quality,
                shell.rmse,
                shell.arc < _HIDDEN_ARC_DEGREES,
                shell.points,
                slice_diameter=2 * shell.cylinder.radius,
            )
            for shell in shells
        ]
    )


def are_seen_from_origin(shells: Sequence[Shell]) -> bool:
    """False if many clear stems have points on their far side, which takes another scanner."""
    far = [
        shell.far_side > _FAR_SIDE_SHARE
        for shell in shells
        if shell.arc >= _HIDDEN_ARC_DEGREES and shell.cylinder.radius > _CLEAR_RADIUS_METRES
    ]
    return sum(far) <= max(0.25 * len(far), 1)


def distinct(stems: Sequence[Stem]) -> list[Stem]:
    """Of stems that overlap, the one with the best support."""
    stems = sorted(stems, key=lambda stem: -stem.support * stem.quality)
    centres = np.array([stem.cylinder.centre for stem in stems], complex)
    radii = np.array([stem.cylinder.radius for stem in stems])
    kept = np.zeros(len(stems), bool)
    for number, (centre, radius) in enumerate(zip(centres, radii)):
        room = _OVERLAP * (radii[kept] + radius) + _SAME_STEM_METRES / 2
        kept[number] = (np.abs(centres[kept] - centre) > room).all()
    return [stem for stem, keep in zip(stems, kept) if keep]


class LineSearch:
    """Call `check` with each stem of the slice, then `search` with each of `runs`."""

    def __init__(self, image: RangeImage, segments: Array, band: Band, min_quality: float) -> None:
        self._image, self._segments, self._band = image, segments, band
        self._min_quality = min_quality
        cells = line_cells(image, segments, band.level)
        self._run_of = group_runs(image, segments, cells)
        self._edges = find_edges(image, cells, self._run_of)
        self._widths = self._edges.width
        self._centres = self._edges.centre(self._widths)
        self._places, self._z = image.points(cells)
        self._tree = cKDTree(np.c_[self._places.real, self._places.imag])
        self._sizes = np.bincount(self._run_of)
        self._claimed = np.zeros(len(self._sizes), np.intp)
        possible = (self._widths > _THINNEST_RUN_METRES) & (self._widths < 2 * LARGEST_RADIUS)
        self.runs = [run for run in np.argsort(-self._sizes, kind="stable") if possible[run]]
        self.found: list[Stem] = []

    def check(self, stem: Stem) -> None:
        """Keep a stem of the slice if the image bears it out."""
        sight = self._measured(stem.cylinder)
        if sight is not None:
            self._keep(sight, stem.slice_diameter)

    def search(self, run: int) -> None:
        """Keep the stem that a run belongs to, if there is one."""
        if self._claimed[run] > _CLAIMED_SHARE * self._sizes[run]:
            return
        radius = float(self._widths[run]) / 2
        hidden, spacing = self._edges.hidden[run], float(self._edges.spacing[run])
        belief = Belief(radius, _HIDDEN_SPREAD_METRES if hidden else 0.01 + spacing / 4)
        centre = complex(self._centres[run])
        # The outermost rays land in front of the tangent points, the more so the fewer they are.
        centre += centre / abs(centre) * math.sqrt(max(radius * spacing - spacing**2 / 4, 0))
        fit = self._band.grow(Cylinder(centre, float(self._edges.z[run]), radius), belief)
        sight = self._measured(fit) if fit else None
        if sight is not None:
            self._keep(sight, math.nan)

    def _measured(self, cylinder: Cylinder) -> Sight | None:
        """Fit the depth of the points and the width of the outline together."""
        sight = look_at(cylinder, self._image, self._segments)
        if sight is None or sight.quality < self._min_quality / 2:
            return None
        for _ in range(2):
            fit = sight.outline and self._band.refit(*sight.outline)
            sight = (fit and look_at(fit, self._image, self._segments)) or sight
        return sight if sight.is_stem(self._min_quality) else None

    def _keep(self, sight: Sight, slice_diameter: float) -> None:
        cylinder = sight.cylinder
        ids, counts = np.unique(self._segments.reshape(-1)[sight.on_line], return_counts=True)
        stem = Stem(cylinder, sight.quality, sight.rmse, sight.hidden, len(sight.hits))
        self.found.append(
            replace(
                stem,
                edge_diameter=sight.edge_diameter,
                slice_diameter=slice_diameter,
                segment=int(ids[counts.argmax()]),
            )
        )
        centre = cylinder.centre.real, cylinder.centre.imag
        near = np.array(self._tree.query_ball_point(centre, 2 * cylinder.radius + 0.1), np.intp)
        near = near[cylinder.touches(self._places[near], self._z[near])]
        self._claimed += np.bincount(self._run_of[near], minlength=len(self._sizes))


def stems_of_points(stems: Sequence[Stem], places: Array, z: Array) -> Array:
    """The number, from 1, of the stem whose measured piece each point lies on; else 0."""
    numbers = np.zeros(len(z), np.int32)
    tree = cKDTree(np.c_[places.real, places.imag], balanced_tree=False, compact_nodes=False)
    for number, cylinder in enumerate((stem.cylinder for stem in stems), 1):
        reach = 1.5 * cylinder.radius + abs(cylinder.lean) * ABOVE + 0.1
        centre = cylinder.centre.real, cylinder.centre.imag
        near = np.array(tree.query_ball_point(centre, reach), np.intp)
        near = near[(z[near] > cylinder.z - BELOW) & (z[near] < cylinder.z + ABOVE)]
        numbers[near[cylinder.touches(places[near], z[near], 1.5)]] = number
    return numbers
