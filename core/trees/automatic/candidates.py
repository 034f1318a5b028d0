"""The places where the network sees the middle of a crown."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree
from scipy.special import expit

from ...arrays import Array
from ...raster.morphology import EIGHT
from ...settings.automatic import AutomaticSettings
from ...slices import slices
from .network import OFFSET_CELLS, Answers

_LARGEST_RADIUS = 32.0
_FAINTEST_CENTRE = -2.4
# A middle's own cell points to within so many cells of itself. Peaks on the flank of a wide
# crown's middle point further, and would cut that crown up.
_USUAL_OFFSET = 1.8
# Log-odds taken from a middle where the network sees no crown, and for each further cell of offset.
_NO_CROWN_PENALTY, _OFFSET_PENALTY = 2.0, 0.7
# A middle belongs to a stronger one's crown within a share of its radius. The share grows with
# the radius, since a wide crown's lobes look like trees.
_SAME_CROWN = (8, 12), (0.7, 0.95)
# Of two rivals, the one with a radius e times as large is this much stronger.
_SIZE_RANK = 2.0
_USUAL_RADIUS, _ELBOW_ROOM = 4.5, 0.85
# The change of every candidate's log-odds over all sensitivities, and with half the scale.
_SENSITIVITY_SPAN, _PER_HALVING = 4.0, 0.8


@dataclass(frozen=True)
class Candidates:
    """One value per candidate, in reading order. Lengths are in the network's cells."""

    rows: Array
    cols: Array
    radius: Array
    #: The network's log-odds that the cell is a middle.
    strength: Array
    #: The network's chance, from the shape alone, that the tree is a conifer.
    conifer: Array

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def index(self) -> cKDTree:
        # Balancing would take longer than the searches do.
        return cKDTree(np.c_[self.rows, self.cols], balanced_tree=False, compact_nodes=False)

    def __getitem__(self, chosen: Array) -> Candidates:
        return Candidates(*(getattr(self, each.name)[chosen] for each in fields(self)))


def find_candidates(answers: Answers, allowed: Array) -> Candidates:
    """Among the `allowed` cells. Of two equal peaks the first in reading order is the stronger."""
    padded = np.pad(
        np.where(allowed, answers.centre, np.float32(-np.inf)), 1, constant_values=-np.inf
    )
    flat, width = padded.ravel(), padded.shape[1]
    first, end = width + 1, len(flat) - width - 1
    is_peak = flat[first:end] > _FAINTEST_CENTRE
    for step in np.array(EIGHT) @ (width, 1):
        beats = np.greater if step < 0 else np.greater_equal
        is_peak &= beats(flat[first:end], flat[first + step : end + step])
    cells = first + np.flatnonzero(is_peak)
    rows, cols = cells // width - 1, cells % width - 1
    radius = (OFFSET_CELLS * np.exp(answers.size[rows, cols].astype(float))).round(3)
    conifer, cover = (
        expit(v[rows, cols].astype(float)).round(3) for v in (answers.conifer, answers.cover)
    )
    offset = OFFSET_CELLS * np.hypot(
        answers.south[rows, cols], answers.east[rows, cols], dtype=float
    )
    astray = (offset - _USUAL_OFFSET).clip(0).round(3)
    strength = flat[cells] - _NO_CROWN_PENALTY * (1 - cover) - _OFFSET_PENALTY * astray
    found = Candidates(rows, cols, radius.clip(1, _LARGEST_RADIUS), strength, conifer)
    claim, is_wide = (
        np.interp(found.radius, *_SAME_CROWN) * found.radius,
        found.radius > _SAME_CROWN[0][0],
    )
    # Wide crowns are few, so only they are given a wide search.
    searches = (_neighbours(found, x, claim[x].max(initial=0)) for x in (is_wide, ~is_wide))
    own, other, apart = map(np.concatenate, zip(*searches))
    claims = (apart < claim[own]) & _outranks(found, own, other)
    # A candidate that is itself part of another's crown claims none.
    claims &= np.bincount(other[claims], minlength=len(found))[own] == 0
    return found[np.bincount(other[claims], minlength=len(found)) == 0]


def leniency(settings: AutomaticSettings, zoom: float = 1) -> float:
    """For `accepted`. Where crowns are narrow, faint ones are trees too."""
    narrowness = math.log2(zoom / settings.crown_scale)
    return _SENSITIVITY_SPAN * (settings.sensitivity - 0.5) + _PER_HALVING * narrowness


def accepted(found: Candidates, thresholds: Mapping[str, float], bonus: float = 0.0) -> Candidates:
    """The trees among the candidates, by a model's `thresholds`. `bonus` adds to the log-odds."""
    size = np.log(found.radius / _USUAL_RADIUS)
    merit = (
        found.strength
        + bonus
        + thresholds["size_bonus"] * size.clip(-0.4, 0.6)
        - thresholds["threshold"]
    )
    # A faint middle is more often a tree of its own among conifers, and a lobe among broadleaves.
    merit += thresholds["conifer_bonus"] * found.conifer
    # Without a weak candidate that has no rival, a patch of canopy would have no tree at all.
    is_alone = (merit <= 0) & (merit + thresholds["alone_bonus"] > 0) & (size > 0)
    own, other, apart = _neighbours(found, is_alone, _LARGEST_RADIUS)
    is_close = apart < _ELBOW_ROOM * (found.radius[own] + found.radius[other])
    is_alone[own[is_close & _outranks(found, other, own)]] = False
    return found[(merit > 0) | is_alone]


def _neighbours(found: Candidates, chosen: Array, reach: float) -> tuple[Array, Array, Array]:
    """Pairs of a chosen candidate and any other within `reach`, and their distance."""
    if not chosen.any():
        return np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0)
    near = found[chosen].index.sparse_distance_matrix(found.index, reach, output_type="ndarray")
    return np.flatnonzero(chosen)[near["i"]], near["j"], near["v"]


def _outranks(found: Candidates, these: Array, those: Array) -> Array:
    rank = found.strength + _SIZE_RANK * np.log(np.maximum(found.radius, _SAME_CROWN[0][0])).round(
        6
    )
    return (rank[these] > rank[those]) | (rank[these] == rank[those]) & (these < those)


def nearest_candidate(found: Candidates, shape: tuple[int, ...]) -> Array:
    """A raster with the number of the candidate that is nearest to each cell."""
    numbers = np.full(shape, -1, np.int32)
    numbers[found.rows, found.cols] = np.arange(len(found))
    rows, cols = ndimage.distance_transform_edt(numbers < 0, None, False, True)
    for some in slices(*shape):
        rows[some] = numbers.take(rows[some] * shape[1] + cols[some])
    numbers[...] = rows
    return numbers
