"""The rules that say which detection may be which reference tree."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..errors import CrownwiseError
from ..geometry.overlay import (
    ROUNDING,
    Check,
    SharedAreas,
    area_limits,
    carry_on,
    intersection_areas,
    meeting_boxes,
    meeting_in_parts,
    points_in_shapes,
    shared_box_areas,
)
from ..geometry.shapes import Shapes
from ..settings.assessment import PairingSettings
from ..text import tr
from .pairing import Links
from .topology import Overlaps
from .tree_set import TreeSet

CROWN_RULES = ("overlap", "iou", "box_iou")


def rule_for(chosen: str, reference_crowns: bool, detected_crowns: bool) -> str:
    """The rule that "automatic" stands for; any other is checked against the data."""
    if chosen == "automatic":
        if reference_crowns:
            return "overlap" if detected_crowns else "inside"
        return "distance"
    if chosen in CROWN_RULES and not (reference_crowns and detected_crowns):
        raise CrownwiseError(
            tr("Pairing by overlap needs crowns on both sides. Pair by distance instead.")
        )
    if chosen == "inside" and not (reference_crowns or detected_crowns):
        raise CrownwiseError(
            tr("Both layers hold points, so none can lie in a crown. Pair by distance instead.")
        )
    return chosen


def possible_pairs(
    reference: TreeSet,
    detected: TreeSet,
    settings: PairingSettings,
    check: Check = carry_on,
    areas: SharedAreas | None = None,
) -> Links:
    """By `settings.rule`, which is not "automatic", and the height tolerance.

    The costs of overlaps are exact only with `areas`, which keeps what was measured for them.
    """
    if settings.rule == "distance" or not (len(reference) and len(detected)):
        reach = settings.max_distance
        a, b = meeting_boxes(np.tile(reference.xy, 2), np.tile(detected.xy, 2), reach, check)
        apart = distances(reference.xy[a], detected.xy[b])
        links = Links(a, b, apart / reach).where(apart <= reach + ROUNDING)
    elif settings.rule in CROWN_RULES and reference.crowns and detected.crowns:
        least = None if settings.rule == "overlap" else settings.min_iou
        crowns = reference.crowns, detected.crowns
        meeting = meeting_in_parts(crowns[0].bounds, crowns[1].bounds, check=check)
        parts = (_overlapping(*crowns, a, b, least, check, areas) for a, b in meeting)
        links = Links(*map(np.concatenate, zip(*parts)))
    else:
        # Stems in detected crowns where both exist, otherwise tops in reference crowns.
        if detected.crowns and (reference.has_points or not reference.crowns):
            a, b = points_in_shapes(reference.xy, detected.crowns, check=check)
        elif reference.crowns:
            b, a = points_in_shapes(detected.xy, reference.crowns, check=check)
        else:
            raise ValueError("neither side has crowns")
        apart = distances(reference.xy[a], detected.xy[b])
        links = Links(a, b, apart / max(apart.max(initial=0), 1.0))
    if not (settings.height_tolerance or settings.height_percent):
        return links
    known = reference.height[links.reference]
    allowed = np.fmax(settings.height_tolerance, settings.height_percent / 100 * known)
    return links.where(~(np.abs(detected.height[links.detected] - known) > allowed + ROUNDING))


def distances(first: Array, second: Array) -> Array:
    return np.hypot(*(first - second).T)


def _overlapping(
    reference: Shapes,
    detected: Shapes,
    a: Array,
    b: Array,
    min_iou: float | None,
    check: Check,
    areas: SharedAreas | None,
) -> Links:
    """Of the pairs `reference[a]`, `detected[b]`: strong overlaps, or those of `min_iou`."""

    def passes(shared: Array) -> Array:
        overlaps = Overlaps(shared, reference.areas[a], detected.areas[b])
        return overlaps.strong if min_iou is None else overlaps.iou >= min_iou - 1e-9

    def may_pass(at_most: Array) -> Array:
        smaller = np.minimum(reference.areas[a], detected.areas[b])
        return np.flatnonzero(passes(np.minimum(at_most + ROUNDING, smaller)))

    kept = may_pass(shared_box_areas(reference.bounds, a, detected.bounds, b))
    a, b = a[kept], b[kept]
    shared, at_most = area_limits(reference[a], detected[b], check)
    kept = may_pass(at_most)
    a, b, shared = a[kept], b[kept], shared[kept]
    if areas is None:
        unsure = ~passes(shared)
        shared[unsure] = intersection_areas(reference[a[unsure]], detected[b[unsure]], check)
    else:
        shared = areas.of(reference[a], detected[b], check)
    iou = Overlaps(shared, reference.areas[a], detected.areas[b]).iou
    return Links(a, b, 1 - iou).where(passes(shared))
