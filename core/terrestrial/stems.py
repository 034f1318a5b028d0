"""Combining the image line and the slice into one list of stems."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..raster.reducers import first_of_each
from .angles import Polar
from .band import Band, Level, PlaceIndex
from .connectivity import segments_of_points
from .cylinders import LARGEST_RADIUS, Belief, Cylinder
from .line import find_edges, group_runs, line_cells
from .range_image import RangeImage
from .sight import Sight, look_at
from .slices import Shell

_HIDDEN_SPREAD_METRES = 0.1
_THINNEST_RUN_METRES = 0.015
_CLAIMED_SHARE = 0.85
_KEPT_SUPPORT = 0.92
_OVERLAP = 0.8
_APART_METRES, _FLANK_METRES, _SLIVER_METRES = 0.025, 0.1, 0.07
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
    #: Whether only a part of its width shows, so that it may be thicker than it seems.
    partial: bool = False
    #: Whether it is too thin for the scan's noise, so that its diameter is unknown.
    is_vague: bool = False

    def is_thick_enough(self, diameter: float) -> bool:
        return self.partial or 2 * self.cylinder.radius > diameter


def slice_stems(shells: Sequence[Shell], min_quality: float) -> list[Stem]:
    """The result of the slice method on its own."""
    stems = [
        Stem(
            shell.cylinder,
            shell.quality,
            shell.rmse,
            shell.arc < _HIDDEN_ARC_DEGREES,
            shell.points,
            slice_diameter=2 * shell.cylinder.radius,
        )
        for shell in shells
        if shell.is_stem(min_quality)
    ]
    return distinct(stems)


def line_stems(image: RangeImage, segment_ids: Array, level: Level) -> list[Stem]:
    """The result of the image line on its own: a stem between the edge points of each run."""
    cells = line_cells(image, segment_ids, level, reach=0.0)
    runs = group_runs(image, segment_ids, cells)
    edges, sizes = find_edges(image, cells, runs), np.bincount(runs)
    segments = segment_ids.reshape(-1)[cells[first_of_each(runs)]]
    values = edges.centre(edges.diameter), edges.z, edges.diameter, edges.hidden, sizes, segments
    return [
        Stem(
            Cylinder(centre, z, diameter / 2, lean=complex(math.nan)),
            math.nan,
            math.nan,
            hidden,
            size,
            diameter,
            segment=segment,
            partial=hidden,
        )
        for centre, z, diameter, hidden, size, segment in zip(*(v.tolist() for v in values))
    ]


def cross_checked(stems: Sequence[Stem], sliced: Sequence[Stem]) -> list[Stem]:
    """Each stem with the diameter that the slice method gave it, if any."""
    centres = np.array([stem.cylinder.centre for stem in sliced], complex)
    checked = []
    for stem in stems:
        same = np.flatnonzero(np.abs(centres - stem.cylinder.centre) < stem.cylinder.radius)
        diameter = sliced[same[0]].slice_diameter if len(same) else math.nan
        checked.append(replace(stem, slice_diameter=diameter))
    return checked


def are_seen_from_origin(shells: Sequence[Shell], min_quality: float) -> bool:
    """False if many clear stems have points on their far side, which takes another scanner."""
    far = [
        shell.far_side > _FAR_SIDE_SHARE
        for shell in shells
        if shell.is_stem(min_quality)
        and shell.arc >= _HIDDEN_ARC_DEGREES
        and shell.cylinder.radius > _CLEAR_RADIUS_METRES
    ]
    return sum(far) <= max(0.25 * len(far), 1)


def distinct(stems: Sequence[Stem]) -> list[Stem]:
    """Of stems that overlap, the one with the best support."""
    stems = sorted(stems, key=lambda stem: -stem.support * stem.quality)
    centres = np.array([stem.cylinder.centre for stem in stems], complex)
    radii = np.array([stem.cylinder.radius for stem in stems])
    kept = np.zeros(len(stems), bool)
    for number, (centre, radius) in enumerate(zip(centres, radii)):
        room = (radii[kept] + radius) * (1 if stems[number].hidden else _OVERLAP) + _APART_METRES
        # A sliver beside a stem is most likely its other flank, seen past a nearer one.
        room += _FLANK_METRES if stems[number].partial and radius < _SLIVER_METRES else 0
        kept[number] = (np.abs(centres[kept] - centre) > room).all()
    return [stem for stem, keep in zip(stems, kept) if keep]


class LineSearch:
    """Call `check` with each shell of the slice, then `search` with each of `runs`."""

    def __init__(
        self, image: RangeImage, segment_ids: Array, band: Band, min_quality: float
    ) -> None:
        self._image, self._segment_ids, self._band = image, segment_ids, band
        self._min_quality = min_quality
        cells = line_cells(image, segment_ids, band.level)
        self._run_of = group_runs(image, segment_ids, cells)
        self._edges = find_edges(image, cells, self._run_of)
        self._widths = self._edges.width
        self._centres = self._edges.centre(self._widths)
        places, self._z = image.points(cells)
        self._index = PlaceIndex(places)
        self._sizes = np.bincount(self._run_of)
        self._claimed = np.zeros(len(self._sizes), np.intp)
        possible = (self._widths > _THINNEST_RUN_METRES) & (self._widths < 2 * LARGEST_RADIUS)
        self.runs = [run for run in np.argsort(-self._sizes, kind="stable") if possible[run]]
        self.found: list[Stem] = []

    def check(self, shell: Shell) -> None:
        """Keep a stem of the slice if the image confirms it, or is too sparse to refute it."""
        if self._confirm(shell.cylinder) or not shell.is_beyond_doubt:
            return
        places, z = self._band.around(shell.cylinder, 0.0)
        ids = segments_of_points(self._image, self._segment_ids, Polar.of(places, z))
        segment = int(np.bincount(ids, ids > 0, 1).argmax())
        stem = Stem(shell.cylinder, shell.quality, shell.rmse, False, shell.points, segment=segment)
        self.found.append(stem)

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
        if fit is not None:
            self._confirm(fit)

    def _confirm(self, cylinder: Cylinder) -> bool:
        """Fit a cylinder to its outline in the image, and keep it if the rays agree with it."""
        sight = look_at(cylinder, self._image, self._segment_ids)
        if sight is None or sight.quality < self._min_quality / 2:
            return False
        for _ in range(2):
            fit = self._band.refit(*sight.outline) if sight.outline else None
            after = look_at(fit, self._image, self._segment_ids) if fit else None
            if after is None or after.support < _KEPT_SUPPORT * sight.support:
                break
            sight = after
        is_stem = sight.is_stem(self._min_quality)
        if is_stem:
            self._keep(sight)
        return is_stem

    def _keep(self, sight: Sight) -> None:
        ids, counts = np.unique(self._segment_ids.reshape(-1)[sight.on_line], return_counts=True)
        self.found.append(
            Stem(
                sight.cylinder,
                sight.quality,
                sight.rmse,
                sight.hidden,
                len(sight.hits),
                sight.edge_diameter,
                segment=int(ids[counts.argmax()]),
                partial=sight.hidden and not sight.whole,
            )
        )
        np.add.at(self._claimed, self._run_of[self._index.on(sight.cylinder, self._z, 1)], 1)


def stems_of_points(stems: Sequence[Stem], places: Array, z: Array) -> Array:
    """The number, from 1, of the stem whose measured piece each point lies on; else 0."""
    numbers, index = np.zeros(len(z), np.int32), PlaceIndex(places)
    for number, stem in enumerate(stems, 1):
        numbers[index.on(stem.cylinder, z, 1.5)] = number
    return numbers
