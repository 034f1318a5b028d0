"""The outline of each crown in each slice. Where two would overlap, a straight line parts them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..ranges import ranges, run_starts
from ..raster.reducers import highest
from .envelopes import ANGLES, Envelopes, centres

# The corners of an outline lie half way between the directions of its envelope.
_STEP = ANGLES[1] - ANGLES[0]
_SOUTH, _EAST = (wave(ANGLES - _STEP / 2)[:, None] for wave in (np.sin, np.cos))
# In cells: an outline's least radius, and the least distance of a side from its centre.
_LEAST_RADIUS, _LEAST_SLACK = 0.72, 0.25
_TINY = 1e-5


class Contours(NamedTuple):
    """One per envelope, in cells."""

    #: The centre, from the middle of the cell of its tree's top.
    south: Array
    east: Array
    #: Shape (corners, slices): from the centre to each corner.
    rays: Array

    def rings(self, chosen: Array) -> tuple[Array, Array]:
        """South and east (slices, corners + 1) of closed rings, anticlockwise on the map."""
        order = -np.arange(len(ANGLES) + 1) % len(ANGLES)
        rays = self.rays[:, chosen]
        south, east = (self.south[chosen] + rays * _SOUTH), (self.east[chosen] + rays * _EAST)
        return south[order].T, east[order].T


def draw_contours(envelopes: Envelopes, rows: Array, cols: Array) -> tuple[Contours, Array]:
    """Also which tops lie under another tree's contour. They stand in `rows` and `cols`."""
    # Each corner is as far out as the sides that face its way allow.
    reach = envelopes.reach + (_LEAST_RADIUS - envelopes.reach.mean(axis=0)).clip(0)
    south, east = centres(reach)
    slack = reach - south * np.sin(ANGLES)[:, None] - east * np.cos(ANGLES)[:, None]
    slack = slack.clip(_LEAST_SLACK).astype(np.float32)
    rays = np.full_like(slack, np.inf)
    for turn in range(-3, 3):
        allowed = np.roll(slack, -turn, 0) / np.float32(np.cos((turn + 0.5) * _STEP))
        np.minimum(rays, allowed, out=rays)
    contours, firsts = Contours(south, east, rays), run_starts(envelopes.tree)

    # Neighbours are parted in each slice in which they meet.
    widest = contours.rays.max(axis=0, initial=0)
    extent = highest(envelopes.tree, np.hypot(*contours[:2]) + widest, len(rows), 0)
    pairs = cKDTree(np.c_[rows, cols]).query_pairs(2 * extent.max(initial=0), output_type="ndarray")
    steps = np.array([v[pairs[:, 1]] - v[pairs[:, 0]] for v in (rows, cols)])
    near = np.hypot(*steps) < extent[pairs].sum(axis=1)
    # Each pair from both sides: `steps` lead from the top of `own` to that of `other`.
    (own, other), steps = np.r_[pairs[near], pairs[near, ::-1]].T, steps[:, near]
    steps = np.hstack([steps, -steps])
    top = envelopes.level[firsts]
    bottom = top + 1 - np.diff(firsts, append=len(widest))

    pair, level = ranges(
        np.maximum(bottom[own], bottom[other]), np.minimum(top[own], top[other]) + 1
    )
    first, second = ((firsts + top)[trees][pair] - level for trees in (own, other))
    between = steps[:, pair] + [v[second] - v[first] for v in contours[:2]]
    meet = np.hypot(*between) < widest[first] + widest[second]
    _part(contours.rays, first[meet], second[meet], between[:, meet])

    pair, level = ranges(np.maximum(top[own] + 1, bottom[other]), top[other] + 1)
    above = (firsts + top)[other][pair] - level
    is_under = _holds(contours, above, *-steps[:, pair])
    return contours, np.bincount(own[pair[is_under]], minlength=len(rows)) > 0


def _part(rays: Array, own: Array, other: Array, between: Array) -> None:
    """Shorten the rays of each `own` slice at a line across the way to the `other`'s centre.

    The line divides that way in the proportion in which the two reach along it.
    """
    order = np.argsort(own, kind="stable")
    own, other, between = own[order], other[order], between[:, order]
    # Two centres in one place are parted from north to south.
    between[1] += _TINY * np.sign(other - own) * (np.hypot(*between) < _TINY / 2)
    apart = np.hypot(*between)
    south, east = (between / apart).astype(np.float32)
    facing = _SOUTH.astype(np.float32) * south + _EAST.astype(np.float32) * east
    ahead, back = (
        (rays.take(slices, axis=1) * toward).max(axis=0, initial=0)
        for slices, toward in ((own, facing), (other, -facing))
    )
    limits = (apart * ahead / (ahead + back)).astype(np.float32) / np.maximum(facing, 1e-9)
    starts = run_starts(own)
    rays[:, own[starts]] = np.minimum(rays[:, own[starts]], np.minimum.reduceat(limits, starts, 1))


def _holds(contours: Contours, slices: Array, south: Array, east: Array) -> Array:
    """Whether each slice holds a place, which is given from its tree's top."""
    south, east = south - contours.south[slices], east - contours.east[slices]
    corner, turn = np.divmod(np.arctan2(south, east), _STEP)
    before, after = (
        contours.rays[(corner.astype(np.intp) + n) % len(ANGLES), slices] for n in (0, 1)
    )
    side = before * after * np.sin(_STEP) / (before * np.sin(turn) + after * np.sin(_STEP - turn))
    return np.hypot(south, east) < side
