"""How two crowns lie to each other, and how well a crown was delineated."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..geometry.overlay import ROUNDING, Check, carry_on, chunks
from ..geometry.polygon_points import locate
from ..geometry.polygons import Edges
from ..geometry.shapes import Shapes, ratio
from ..ranges import ranges
from .pairing import Links, best_pairs

#: Each reads "the reference crown ... the detected one".
RELATIONS = (
    "disjoint",
    "touch",
    "overlap",
    "covers",
    "covered_by",
    "contains",
    "contained_by",
    "equal",
)
CLASSES = ("correct", "satisfactory", "merged", "split", "not_found", "false")
STRONG_OVERLAP = 0.5
_CORRECT_OVERLAP = 0.6
_SHARE_ROUNDING = 1e-9
# Outlines are tested at their corners and at least this often between them, in metres.
_TEST_SPACING = 0.6
_MOST_TESTS_PER_EDGE = 200
_FIRST_CORNERS = 8


class Overlaps(NamedTuple):
    """Areas per pair of crowns."""

    shared: Array
    reference: Array
    detected: Array

    @property
    def factor(self) -> Array:
        """OF: the share of the smaller crown that lies in the other."""
        return ratio(self.shared, np.minimum(self.reference, self.detected))

    @property
    def advanced_factor(self) -> Array:
        """AOF: the product of both crowns' shares."""
        return ratio(self.shared**2, self.reference * self.detected)

    @property
    def completeness(self) -> Array:
        """The share of the reference crown that lies in the detected one."""
        return ratio(self.shared, self.reference)

    @property
    def correctness(self) -> Array:
        """The share of the detected crown that lies in the reference."""
        return ratio(self.shared, self.detected)

    @property
    def iou(self) -> Array:
        return ratio(self.shared, self.reference + self.detected - self.shared)

    @property
    def strong(self) -> Array:
        return self.factor > STRONG_OVERLAP + _SHARE_ROUNDING


def weighted_distance(distance: Array, max_distance: float) -> Array:
    """WD: 1 for the same place, 0 from `max_distance` on."""
    return (1 - distance / max_distance).clip(0)


def relations(
    reference: Shapes, detected: Shapes, overlaps: Overlaps, reach: float, check: Check = carry_on
) -> Array:
    """The name of the relation of each `reference[i]` to `detected[i]`.

    Outlines within `reach` metres of each other count as coinciding.
    """
    found, reach = np.zeros((2, 3, len(reference)), dtype=bool), reach + ROUNDING
    sides = (reference, detected), (detected, reference)
    for side, (one, other) in enumerate(sides):
        beyond = (one.bounds - other.bounds) * [-1, -1, 1, 1]
        found[side, 1] = (beyond > reach + ROUNDING).any(axis=1)
    # Most crowns plainly overlap, which their boxes or a few of their corners show.
    for every in (_FIRST_CORNERS, 1):
        for side, (one, other) in enumerate(sides):
            inside, outside = found[side, 0], found[side, 1]
            crosses = (found[:, 0] | found[::-1, 1]).all(axis=0)
            is_open = ~np.where(overlaps.strong, crosses, found[:, 0].any(axis=0))
            chosen = np.flatnonzero(is_open & ((every == 1) | ~(inside | outside)))
            for some in chunks(one[chosen], other[chosen], check):
                numbers = chosen[some]
                origins = reference.bounds[numbers, :2]
                outline, rest = one[numbers].edges(origins), other[numbers].edges(origins)
                outline = Edges(*(values[::every] for values in outline))
                found[side][:, numbers] |= _course(outline, rest, reach, len(numbers))
    (reference_in, reference_out, _), (detected_in, detected_out, _) = found
    meet, strong = found[:, 2].any(axis=0), overlaps.strong
    holds, is_held = strong & ~detected_out & ~reference_in, strong & ~reference_out & ~detected_in
    tests = {
        "equal": holds & is_held,
        "covers": holds & meet,
        "contains": holds,
        "covered_by": is_held & meet,
        "contained_by": is_held,
        "overlap": strong | reference_in | detected_in,
        "touch": meet | (overlaps.shared > 0),
    }
    names = np.array([*tests, "disjoint"], object)
    return names[np.select(list(tests.values()), range(len(tests)), len(tests))]


def delineation_classes(
    links: Links,
    overlaps: Overlaps,
    reference_count: int,
    detected_count: int,
    check: Check = carry_on,
) -> tuple[Array, Array]:
    """The class of each reference crown and of each detected one, from their strong overlaps.

    A crown lies in another when over half of it does. One with a partner of its own elsewhere
    makes no merger or split.
    """
    a, b = links.reference, links.detected
    pairs = best_pairs(links, check=check)
    partner = np.full(reference_count, -1)
    partner[pairs.reference] = pairs.detected
    paired, half = partner[a] == b, STRONG_OVERLAP + _SHARE_ROUNDING
    held = (overlaps.shared > half * overlaps.reference) & (paired | (partner[a] < 0))
    piece = (overlaps.shared > half * overlaps.detected) & (paired | ~np.isin(b, pairs.detected))
    larger = np.maximum(overlaps.reference, overlaps.detected)
    rising_priority = {
        "satisfactory": paired,
        "correct": paired & (overlaps.shared >= (_CORRECT_OVERLAP - _SHARE_ROUNDING) * larger),
        "split": piece & (np.bincount(a, piece)[a] > 1),
        "merged": held & (np.bincount(b, held)[b] > 1),
    }
    of_reference = np.full(reference_count, "not_found", dtype=object)
    of_detected = np.full(detected_count, "false", dtype=object)
    for name, chosen in rising_priority.items():
        of_reference[a[chosen]] = of_detected[b[chosen]] = name
    return of_reference, of_detected


def _course(outline: Edges, other: Edges, reach: float, count: int) -> Array:
    """Per pair (3, n): whether the outline runs well inside, well outside, or along the other."""
    dx, dy = outline.x1 - outline.x0, outline.y1 - outline.y0
    steps = np.ceil(np.hypot(dx, dy) / _TEST_SPACING).clip(1, _MOST_TESTS_PER_EDGE).astype(np.intp)
    edge, step = ranges(np.zeros_like(steps), steps)
    along, owner = step / steps[edge], outline.owner[edge]
    x, y = outline.x0[edge] + along * dx[edge], outline.y0[edge] + along * dy[edge]
    inside, near = locate(owner, x, y, other, reach)
    states = (inside & ~near, ~inside & ~near, near)
    return np.array([np.bincount(owner[state], minlength=count) > 0 for state in states])
