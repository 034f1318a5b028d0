"""The solid that a crown's points enclose, slice by slice.

A laser sees a crown as a hollow shell or as a thin scatter, so its voxels alone would measure
the point density. The envelope is how far the crown reaches in each direction at each level.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..ranges import run_starts
from .crown_points import CrownPoints

#: Directions in which the reach is measured; none is due north or south.
ANGLES = (np.arange(12) + 0.5) * np.pi / 6
# The crown ends with the lowest slice that has this share of the points of its fullest.
_BASE_SHARE = 0.1
# Points that scatter less than this around their middle are a trunk.
_TRUNK_CELLS = 0.7
_BRIDGING_ROUNDS = 3
# Reaches are whole numbers of these parts of a cell, so every block gets the same.
_PARTS = 256
_NO_REACH = -(1 << 20)
# Points' mean squared distance from the axis, in radii, in a filled and in a hollow crown.
_FILLED, _HOLLOW = 0.55, 0.7
# How far n points fall short of the outline, in radii: these times n ** (-2 / 3) and 1 / n.
_SHORT_IF_FILLED, _SHORT_ALWAYS = 1.0, 1.5
# The outermost point also overshoots by its ranging error: by so many cells among many points.
_OVERSHOOT, _HALF_OVERSHOOT_POINTS = 0.17, 25
# The share of a slice's taper between that point and mid-height, if hollow and if filled.
_TAPER_SHARES = (0.55, 0.25)


@dataclass(frozen=True)
class Envelopes:
    """One entry per slice, tree by tree and from the top down."""

    tree: Array
    level: Array
    #: Centimetres above the tree's foot.
    bottom: Array
    top: Array
    #: Shape (directions, slices), in cells from the centre of the peak's cell.
    reach: Array


def wrap_crowns(points: CrownPoints, thickness: int) -> Envelopes:
    """The reach of every crown in each slice of `thickness` centimetres."""
    top_level = np.maximum(points.height - 1, 0) // thickness
    depth = (top_level[points.tree] - points.z // thickness).clip(0)
    lengths = _crown_lengths(points, depth)
    firsts = np.cumsum(lengths) - lengths
    tree = np.repeat(np.arange(len(points)), lengths)
    level = top_level[tree] - (np.arange(len(tree)) - firsts[tree])
    order = np.flatnonzero(depth < lengths[points.tree])
    of_point = (firsts[points.tree] + depth)[order]
    by_slice = np.argsort(of_point)
    order, of_point = order[by_slice], of_point[by_slice]
    south, east, starts = points.south[order], points.east[order], run_starts(of_point)
    reach = np.full((len(ANGLES), len(tree)), _NO_REACH)
    for row, angle in zip(reach, ANGLES):
        along = south * np.float32(np.sin(angle)) + east * np.float32(np.cos(angle))
        row[of_point[starts]] = np.rint(np.maximum.reduceat(along, starts) * _PARTS)

    # Fill dents: widen each slice to what the crown reaches both above and below it.
    # These steps keep each running maximum inside one tree.
    steps = tree.astype(np.int64) * (-4 * _NO_REACH)
    from_above = np.maximum.accumulate(reach + steps, axis=1) - steps
    from_below = np.maximum.accumulate((reach - steps)[:, ::-1], axis=1)[:, ::-1] + steps
    reach = np.minimum(from_above, from_below).astype(np.int32)
    above, below = _neighbours(tree)
    inner = below - above == 2
    for _ in range(_BRIDGING_ROUNDS):
        np.maximum(reach, (reach[:, above] + reach[:, below]) >> 1, out=reach, where=inner)
    reach = _corrected(reach / _PARTS, tree, of_point, south, east)
    bottom, top = level * thickness, np.minimum((level + 1) * thickness, points.height[tree])
    lowest = np.zeros_like(bottom)
    lowest[of_point[starts]] = np.minimum.reduceat(points.z[order], starts)
    lasts = firsts + lengths - 1
    bottom[lasts] = np.minimum(lowest[lasts], top[lasts] - 1)
    return Envelopes(tree, level, bottom, top, reach)


def centres(reach: Array) -> tuple[Array, Array]:
    """South and east of the middle of each slice."""
    south, east = (2 * (reach * wave(ANGLES)[:, None]).mean(axis=0) for wave in (np.sin, np.cos))
    return south, east


def _crown_lengths(points: CrownPoints, depths: Array) -> Array:
    """In slices. Stray points and the stub of a trunk below a crown do not lengthen it."""
    deepest = int(depths.max(initial=0)) + 1
    places, size = points.tree * deepest + depths, len(points) * deepest
    counts, south, east, squares = (
        np.bincount(places, weights, size).reshape(-1, deepest)
        for weights in (None, points.south, points.east, points.south**2 + points.east**2)
    )
    is_wide = squares * counts - south**2 - east**2 > (_TRUNK_CELLS * counts) ** 2
    most = counts.max(axis=1, keepdims=True)
    full = (counts == most) | (is_wide & (counts >= _BASE_SHARE * most))
    return deepest - full[:, ::-1].argmax(axis=1)


def _neighbours(tree: Array) -> tuple[Array, Array]:
    """The slices above and below each; the slice itself at the ends of a crown."""
    index, continues = np.arange(len(tree)), tree[1:] == tree[:-1]
    return index - np.r_[False, continues], index + np.r_[continues, False]


def _corrected(reach: Array, tree: Array, of_point: Array, south: Array, east: Array) -> Array:
    """From how far the outermost points lie to how far the crown reaches at mid-slice.

    Points on a shell nearly mark the outline, and the farthest lies at the wider face of its
    slice. Points scattered through a crown fall well short of the outline.
    """
    radius, (middle_south, middle_east) = reach.mean(axis=0), centres(reach)
    apart = (south - middle_south[of_point]) ** 2 + (east - middle_east[of_point]) ** 2
    counts = np.bincount(of_point, minlength=len(tree))
    always = _SHORT_ALWAYS / np.maximum(counts, 2)
    if_filled = _SHORT_IF_FILLED / np.maximum(counts, 2) ** (2 / 3)
    on_outline = np.bincount(tree, counts * (radius * (1 + always)) ** 2).clip(1e-9)
    hollow = np.bincount(tree[of_point], apart) / on_outline
    filled = np.interp(hollow, (_FILLED, _HOLLOW), (1, 0))[tree]
    above, below = _neighbours(tree)
    taper = (reach - np.minimum(reach[:, above], reach[:, below])).clip(0)
    rim = radius * (always + filled * if_filled) - _OVERSHOOT * counts / (
        counts + _HALF_OVERSHOOT_POINTS
    )
    return reach + rim - taper * np.interp(filled, (0, 1), _TAPER_SHARES)
