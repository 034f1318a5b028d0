"""How well the detected crowns fit the reference crowns."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Array
from ..geometry.overlay import (
    Check,
    SharedAreas,
    area_limits,
    carry_on,
    meeting_in_parts,
    shared_box_areas,
)
from ..geometry.shapes import Shapes
from ..raster.reducers import first_of_each
from .pairing import Links
from .rules import distances
from .topology import STRONG_OVERLAP, Overlaps, delineation_classes, relations

_CROWNS_AT_ONCE = 5000

#: Takes a piece of work and returns what gives its result. It may do the work meanwhile.
Start = Callable[[Callable[[], Array]], Callable[[], Array]]


def later(work: Callable[[], Array]) -> Callable[[], Array]:
    """The `Start` that does nothing meanwhile."""
    return work


@dataclass(frozen=True)
class CrownFit:
    """Each reference crown beside its counterpart: its partner, or else the best overlap."""

    #: The detection's number, or -1 where none is near.
    counterpart: Array
    overlaps: Overlaps
    relation: Array
    reference_class: Array
    detected_class: Array
    #: For each detection the reference crown with which it shares most, if strongly; else -1.
    overlapped: Array


def fit_crowns(
    reference: Shapes,
    detected: Shapes,
    pairs: Links,
    tolerance: float,
    check: Check = carry_on,
    areas: SharedAreas | None = None,
    start: Start = later,
) -> CrownFit:
    """The overlap, relation and class of each crown, given the `pairs` that were matched.

    Outlines within `tolerance` metres coincide. `areas` has the overlaps measured so far.
    """
    counterpart, areas, parts = np.full(len(reference), -1), areas or SharedAreas(), []
    counterpart[pairs.reference] = pairs.detected
    for a, b in meeting_in_parts(reference.bounds, detected.bounds, tolerance, check):
        at_most = shared_box_areas(reference.bounds, a, detected.bounds, b)
        half = STRONG_OVERLAP * np.minimum(reference.areas[a], detected.areas[b])
        close = np.flatnonzero(at_most > half)
        at_most[close] = area_limits(reference[a[close]], detected[b[close]], check)[1]
        needed = (at_most > half) | (counterpart[a] < 0) | (counterpart[a] == b)
        own, other = a[needed], b[needed]
        parts.append((own, other, areas.of(reference[own], detected[other], check)))
    a, b, shared = map(np.concatenate, zip(*parts))
    overlaps = Overlaps(shared, reference.areas[a], detected.areas[b])
    strong = overlaps.strong
    classes = delineation_classes(
        Links(a, b, 1 - overlaps.iou).where(strong),
        Overlaps(*(each[strong] for each in overlaps)),
        len(reference),
        len(detected),
        check,
    )
    apart = distances(reference.centroids[a], detected.centroids[b])
    best = first_of_each(a, -shared.round(6), apart)
    best = best[counterpart[a[best]] < 0]
    counterpart[a[best]] = b[best]
    own = counterpart[a] == b
    fit = Overlaps(
        np.bincount(a[own], shared[own], len(reference)).astype(float),
        reference.areas,
        np.r_[detected.areas, 0][counterpart],
    )

    def related(rows: Array) -> Array:
        shares = Overlaps(*(each[rows] for each in fit))
        return relations(reference[rows], detected[counterpart[rows]], shares, tolerance, check)

    relation = np.full(len(reference), "disjoint", dtype=object)
    rows = np.flatnonzero(counterpart >= 0)
    batches = np.array_split(rows, 2 * (len(rows) // _CROWNS_AT_ONCE + 1))
    others = [start(partial(related, batch)) for batch in batches[1::2]]
    for batch in batches[::2]:
        relation[batch] = related(batch)
    for batch, result in zip(batches[1::2], others):
        relation[batch] = result()
    most = np.flatnonzero(strong)[first_of_each(b[strong], -shared[strong].round(6))]
    overlapped = np.full(len(detected), -1)
    overlapped[b[most]] = a[most]
    return CrownFit(counterpart, fit, relation, *classes, overlapped)
