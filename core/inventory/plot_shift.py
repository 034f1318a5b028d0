"""How far a plot sits off the canopy, how it is turned, and how sure that is."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import ndimage, special
from scipy.spatial import cKDTree

from ..arrays import Array
from ..assessment.shift import estimate_shift, likeness, visibility
from ..assessment.tree_set import TreeSet
from ..raster.reducers import first_of_each

_DRAWS = 20
_SAME_METRES = 1.5
_SURE_SHARE = 0.8
_FEWEST_STEMS = 5
# How far the map's trees lie from their stems: other stems do by the first, and tops by the last.
_SCATTERS = (0.3, 0.6, 1.0)
_CELL_METRES, _MOST_VOTERS, _PEAKS_PER_TURN, _POSES = 0.5, 80, 4, 60
# The chances that the map shows a stem, from the thinnest to the thickest.
_SHOWN = (0.05, 0.7)
# The odds beforehand that the plot lies on the searched part of the map at all.
_ODDS = 0.2
_SURE_PLACE = 0.95


class PlotShift(NamedTuple):
    east: float = np.nan
    north: float = np.nan
    #: The share of random samples of the stems that give the same shift, from 0 to 1.
    agreement: float = 0.0

    @property
    def is_sure(self) -> bool:
        return self.agreement >= _SURE_SHARE


def plot_shift(stems: TreeSet, tops: TreeSet, longest: float) -> PlotShift:
    """The stems are drawn again with replacement: a fit that hangs on a few of them wanders."""
    if len(stems) < _FEWEST_STEMS or not len(tops):
        return PlotShift()
    stems, rng = stems.in_order(), np.random.default_rng(0)
    best = estimate_shift(stems, tops, longest)
    if best.length == 0 and not best.is_clear:
        return PlotShift()
    draws = rng.integers(len(stems), size=(_DRAWS, len(stems)))
    others = np.array([estimate_shift(stems[draw], tops, longest).step for draw in draws])
    agreement = float(np.mean(np.hypot(*(others - best.step).T) <= _SAME_METRES))
    # A shift at the limit is only the way towards one that lies further off.
    return PlotShift(best.east, best.north, agreement if best.length < 0.98 * longest else 0.0)


class Placement(NamedTuple):
    """Turn the stems about the plot's centre, and put that centre at `centre`, as x + iy."""

    #: Degrees anticlockwise.
    turn: float = np.nan
    centre: complex = complex(np.nan, np.nan)
    #: The chance, from 0 to 1, that it is this place rather than another one or none.
    sureness: float = 0.0
    #: The stems that have a tree of the map beside them.
    pairs: int = 0

    @property
    def is_sure(self) -> bool:
        return self.sureness >= _SURE_PLACE

    def moved(self, places: Array) -> Array:
        """Places x + iy, counted from the plot's centre, on the map."""
        return self.centre + places * np.exp(1j * np.radians(self.turn))


def place_plot(
    stems: TreeSet,
    tops: TreeSet,
    near: complex,
    longest: float,
    check: Callable[[], None] = lambda: None,
) -> Placement:
    """Where on a map a pattern of stems lies, turned by any angle.

    Parameters
    ----------
    stems : in metres from the plot's centre
    tops : the trees of the map, as tops or as stems, in metres
    near, longest : the centre lies within `longest` metres of `near`, which is x + iy
    check : called now and then; it raises to cancel
    """
    if len(stems) < _FEWEST_STEMS or len(tops) < _FEWEST_STEMS:
        return Placement()
    stems = stems.in_order()
    stems = stems[np.argsort(-visibility(stems), kind="stable")[:_MOST_VOTERS]]
    own = stems.xy @ [1, 1j]
    radius = float(np.abs(own).max())
    tops = tops[np.abs(tops.xy @ [1, 1j] - near) < longest + radius + 3].in_order()
    if len(tops) < _FEWEST_STEMS:
        return Placement()
    others, index = tops.xy @ [1, 1j] - near, cKDTree(tops.xy - (near.real, near.imag))
    # Each tree's share of the land, so that a clump on the map does not fit every pattern.
    crowd = min(8, len(tops) - 1)
    room = np.pi * index.query(index.data, crowd + 1)[0][:, -1].clip(1) ** 2 / crowd
    room = np.minimum(room, 2 * np.median(room))
    alike = likeness(stems.height[:, None], tops.height)
    alike /= alike.mean(axis=1, keepdims=True).clip(0.4)
    # A map of tops has fewer trees than the plot, and they are mostly the thick ones.
    expected = _SHOWN[1] * np.pi * radius**2 / np.median(room)
    fading = np.array([1, 2, 3, 5, 8])[:, None]
    choices = _SHOWN[0] + (_SHOWN[1] - _SHOWN[0]) * visibility(stems) ** (fading / 2)
    shown = choices[min(np.count_nonzero(choices.sum(axis=1) > expected), len(choices) - 1)]

    # For each turn, every stem votes for the centres that would put it on a tree of the map.
    half, poses = math.ceil(longest / _CELL_METRES), []
    votes = (shown[:, None] * alike * np.log1p(room / 6)).ravel()
    for turn in np.exp(2j * np.pi * np.linspace(0, 1, math.ceil(8 * radius) + 8, endpoint=False)):
        check()
        steps = (others - turn * own[:, None]).ravel()
        inside = np.abs(steps) < longest
        x, y = (
            np.rint(steps[inside].view(float).reshape(-1, 2).T / _CELL_METRES).astype(np.intp)
            + half
        )
        count = np.bincount(x * (2 * half + 1) + y, votes[inside], (2 * half + 1) ** 2)
        count = count.reshape(2 * half + 1, -1).astype(np.float32)
        density = ndimage.gaussian_filter(count, 0.7 / _CELL_METRES, truncate=2.5)
        x, y = np.nonzero(density == ndimage.maximum_filter(density, 5))
        best = np.argsort(-density[x, y], kind="stable")[:_PEAKS_PER_TURN]
        centres = (x[best] - half + 1j * (y[best] - half)) * _CELL_METRES
        poses += [(vote, turn, centre) for vote, centre in zip(density[x, y][best], centres)]
    _, turns, centres = map(np.array, zip(*sorted(poses, key=lambda pose: -pose[0])[:_POSES]))

    # The best poses are refined, and weighed by how much likelier than chance their pairs are.
    fits = []
    for scatter in _SCATTERS[::-1]:
        for _ in range(6):
            moved = centres[:, None] + turns[:, None] * own
            apart, top = index.query(np.stack([moved.real, moved.imag], -1))
            gain = shown * room[top] * np.take_along_axis(alike.T, top, 0)
            gain *= np.exp(-((apart / scatter) ** 2) / 2) / (2 * np.pi * scatter**2)
            # A tree of the map serves only one stem.
            keys = (np.arange(len(top))[:, None] * len(others) + top).ravel()
            is_first = np.isin(np.arange(top.size), first_of_each(keys, -gain.ravel()))
            gain *= is_first.reshape(top.shape)
            paired = gain / (gain + 1 - shown) + 1e-9
            total = paired.sum(axis=1)
            here, there = ((paired * x).sum(axis=1) / total for x in (own, others[top]))
            twist = (paired * (own - here[:, None]).conj() * others[top]).sum(axis=1)
            turns = np.exp(1j * np.angle(twist))
            centres = there - turns * here
        # The share of all poses that fit about as well as this one.
        blur = scatter / np.sqrt(total.clip(1))
        share = 2 * (blur / longest) ** 2 * blur / (np.sqrt(2 * np.pi) * np.std(own).clip(1))
        evidence = np.log(gain + 1 - shown).sum(axis=1) + np.log(share * _ODDS / len(_SCATTERS))
        fits.append((evidence, turns, centres, (paired > 0.5).sum(axis=1)))
    evidence, turns, centres, pairs = map(np.concatenate, zip(*fits))
    order = np.argsort(-evidence, kind="stable")
    gaps = np.abs(centres[order, None] - centres[order])
    gaps += np.abs(turns[order, None] - turns[order]) * np.std(own)
    rivals = evidence[order][~np.tril(gaps < 2 * _SAME_METRES, -1).any(axis=1)]
    sureness = math.exp(rivals[0] - special.logsumexp(np.r_[rivals, 0]))
    best = order[0]
    turn = float(np.degrees(np.angle(turns[best])))
    return Placement(turn, complex(near + centres[best]), sureness, int(pairs[best]))
