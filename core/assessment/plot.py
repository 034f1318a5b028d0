"""Reference trees with their outline and rule: what detections are scored against."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from ..geometry.overlay import (
    ROUNDING,
    Check,
    SharedAreas,
    carry_on,
    meeting_boxes,
    points_in_shapes,
)
from ..geometry.shapes import Shapes
from ..settings.assessment import PairingSettings
from .pairing import Links, best_pairs, most_paired
from .rules import distances, possible_pairs
from .scores import Counts
from .tree_set import TreeSet

# An outline is often drawn through the outermost stems, which must stay inside.
_ON_OUTLINE = 0.01
_LEAST_DISPLACEMENT = 7.0
_DISPLACEMENT_IN_REACHES = 2.8
# Off the axes, along which rasters and planted rows run.
_FIRST_DIRECTION = 0.3
_DIRECTIONS, _DIRECTIONS_WHEN_LARGE, _LARGE = 8, 2, 20_000


class Outcomes(NamedTuple):
    """Where the matched and the missed reference trees and the false detections lie."""

    matched: Array
    false: Array
    missed: Array

    @property
    def counts(self) -> Counts:
        return Counts(*map(len, self))


@dataclass(frozen=True)
class PlotPairing:
    """The best pairing of a plot's reference trees with the detections that take part."""

    detected: TreeSet
    pairs: Links
    #: "matched", "missed" or "ignored".
    reference_status: Array
    #: "matched", "false" or "ignored".
    detected_status: Array
    #: The overlaps of crowns that were measured on the way.
    areas: SharedAreas


@dataclass(frozen=True)
class Plot:
    """Made by `Plot.of`. One or many plots; without an outline every detection counts."""

    reference: TreeSet
    outline: Shapes | None
    #: Its rule is never "automatic".
    settings: PairingSettings
    check: Check = carry_on

    @classmethod
    def of(
        cls,
        reference: TreeSet,
        outline: Shapes | None,
        settings: PairingSettings,
        check: Check = carry_on,
    ) -> Plot:
        """Leaves out the reference trees beyond the outline."""
        reference = reference.boxed() if settings.rule == "box_iou" else reference
        inside = _within(reference.xy, outline, _ON_OUTLINE, check)
        return cls(reference[inside].in_order(), outline, settings, check)

    @property
    def required(self) -> Array:
        """Which reference trees are large enough to count. Those of unknown size are."""
        trees, settings = self.reference, self.settings
        return ~((trees.dbh < settings.min_dbh) | (trees.height < settings.min_reference_height))

    def moved(self, step: Array) -> Plot:
        outline = None if self.outline is None else self.outline.moved(step)
        return replace(self, reference=self.reference.moved(step), outline=outline)

    def with_settings(self, **changes: Any) -> Plot:
        return replace(self, settings=replace(self.settings, **changes))

    def prepared(self, detected: TreeSet) -> TreeSet:
        """The detections in the order and shape that `pair` and `outcomes` expect."""
        return (detected.boxed() if self.settings.rule == "box_iou" else detected).in_order()

    def within_reach(self, detected: TreeSet, margin: float) -> TreeSet:
        """The detections that can count or pair, even if they are moved by up to `margin` metres.

        All of them where there is no outline, and where none is near.
        """
        if self.outline is None:
            return detected
        # Every reference tree stands within the outline, but its crown may reach beyond.
        gap = margin + self.settings.max_distance + self.reference.widest()
        is_near = np.zeros(len(detected), bool)
        boxes = self.outline.bounds, np.tile(detected.xy, 2)
        is_near[meeting_boxes(*boxes, gap + detected.widest(), self.check)[1]] = True
        return detected[is_near] if 0 < is_near.sum() < len(detected) else detected

    def pair(self, detected: TreeSet) -> PlotPairing:
        """As many matches and as few false detections as can be, then the closest pairs.

        One pairing always reaches both counts (the Mendelsohn-Dulmage theorem).
        """
        areas = SharedAreas()
        links, inside, liable = self._links(detected, areas)
        required = self.required
        worth = required[links.reference].astype(np.int64) + liable[links.detected]
        pairs = best_pairs(links.where(worth > 0), worth[worth > 0], self.check)
        of_reference, of_detected = _status(required, "missed"), _status(liable, "false")
        status = _status(required[pairs.reference], "matched")
        of_reference[pairs.reference] = of_detected[pairs.detected] = status
        inside[pairs.detected] = True
        pairs = pairs._replace(detected=(np.cumsum(inside) - 1)[pairs.detected])
        return PlotPairing(detected[inside], pairs, of_reference, of_detected[inside], areas)

    def outcomes(self, detected: TreeSet) -> Outcomes:
        """The same counts as `pair` gives, but faster, as it seeks no closest partners."""
        links, _, liable = self._links(detected)
        return self._outcomes(detected, links, liable)

    def outcomes_within(self, detected: TreeSet, reaches: Sequence[float]) -> list[Outcomes]:
        """When trees pair by each of these distances."""
        widest = self.with_settings(rule="distance", max_distance=max(reaches))
        links, _, liable = widest._links(detected)
        apart = distances(self.reference.xy[links.reference], detected.xy[links.detected])
        return [
            self._outcomes(detected, links.where(apart <= r + ROUNDING), liable) for r in reaches
        ]

    def _outcomes(self, detected: TreeSet, links: Links, liable: Array) -> Outcomes:
        self.check()
        required, xy = self.required, self.reference.xy
        wanted, excusing = (
            links.where(required[links.reference]),
            links.where(liable[links.detected]),
        )
        found = most_paired(wanted.reference, wanted.detected, len(xy))
        excused = most_paired(excusing.detected, excusing.reference, len(detected))
        return Outcomes(xy[found], detected.xy[liable & ~excused], xy[required & ~found])

    def displacements(self) -> Array:
        """Steps (n, 2) that take a detection out of reach of its own tree."""
        reach = self.settings.max_distance
        if self.settings.rule != "distance":
            radii = self.reference.radius[~np.isnan(self.reference.radius)]
            reach = float(np.median(radii)) if len(radii) else reach
        count = _DIRECTIONS if len(self.reference) < _LARGE else _DIRECTIONS_WHEN_LARGE
        angles = _FIRST_DIRECTION + 2 * np.pi * np.arange(count) / count
        length = max(_LEAST_DISPLACEMENT, _DISPLACEMENT_IN_REACHES * reach)
        return length * np.c_[np.cos(angles), np.sin(angles)]

    def chance(self, detected: TreeSet) -> Counts:
        """What luck would score: the mean counts with all detections moved aside."""
        counts = [self.outcomes(detected.moved(step)).counts for step in self.displacements()]
        return Counts(*np.mean(counts, axis=0).tolist())

    def _links(
        self, detected: TreeSet, areas: SharedAreas | None = None
    ) -> tuple[Links, Array, Array]:
        """The possible pairs, the detections in the outline, and those false if unpaired."""
        self.check()
        inside = _within(detected.xy, self.outline, ROUNDING, self.check)
        admitted = np.flatnonzero(inside | self.settings.across_outline)
        links = possible_pairs(self.reference, detected[admitted], self.settings, self.check, areas)
        liable = inside & ~(detected.height < self.settings.min_false_height)
        return links._replace(detected=admitted[links.detected]), inside, liable


def _status(counts: Array, name: str) -> Array:
    """`name` or "ignored". All trees share the two texts, which saves memory."""
    return np.array(["ignored", name], object)[counts.astype(np.intp)]


def _within(xy: Array, outline: Shapes | None, reach: float, check: Check) -> Array:
    inside = np.full(len(xy), outline is None)
    if outline is not None:
        inside[points_in_shapes(xy, outline, reach, check)[0]] = True
    return inside
