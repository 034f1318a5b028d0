"""Drawing plots that span the forest, each with a known chance.

The places are ordered so that neighbours are alike, and a systematic sample is taken along that
order. Each plot so comes from another kind of forest, and another part of it.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Array
from ..stands.cells import Sums

# A model's error grows with the timber, so heavy stands get more plots (Neyman's allocation):
# by this power of the stock, to which this share of its mean is added for bare land.
_GROWTH, _LIFT = 0.6, 0.1
# How much the stock, the height, the cover, the trees and the conifers count, beside the place.
_WEIGHTS = (2.0, 1.0, 0.7, 0.7, 0.7)
# A trait that varies less than this is not blown up to count as much as the others.
_LEAST_SPREADS = (0.05, 1.0, 5.0, 1.0, 10.0)


@dataclass(frozen=True)
class Places:
    """Plots that could be laid out."""

    xy: Array
    sums: Sums
    cluster: Array

    def __getitem__(self, chosen: Array) -> Places:
        sums = Sums(*(each[chosen] for each in self.sums))
        return Places(self.xy[chosen], sums, self.cluster[chosen])

    @property
    def stock(self) -> Array:
        """The mean square of the canopy's height, which follows the timber."""
        return np.asarray(self.sums.height_2 / self.sums.land.clip(1))


class Drawn(NamedTuple):
    #: The numbers of the places that get a plot.
    chosen: Array
    #: The share of the land that each of them, and each existing plot, stands for.
    shares: Array
    old_shares: Array


def draw_plots(
    places: Places,
    is_allowed: Array,
    old: Places,
    count: int,
    counts_old: bool,
    rng: np.random.Generator,
) -> Drawn:
    """`count` new plots; with `counts_old`, fewer by the kinds of forest that `old` plots cover.

    Each of `places` stands for the same area. That of a place where no plot may lie goes to the
    most alike where one may. With clusters, the number of plots is only near `count`.
    """
    traits, old_traits = np.split(_traits(places, old), [len(places.xy)])
    allowed = np.flatnonzero(is_allowed)
    hosts = cKDTree(np.r_[traits[allowed], old_traits]).query(traits)[1]
    hosts[allowed] = np.arange(len(allowed))
    land, old_land = np.split(np.bincount(hosts, None, len(allowed) + len(old.xy)), [len(allowed)])
    land, old_land = land.astype(float), old_land.clip(1).astype(float)
    chosen, weights = np.empty(0, np.intp), np.empty(0)
    if len(allowed):
        unit = np.unique(places.cluster[allowed], return_inverse=True)[1]
        mass = land * (places.stock[allowed] / max(places.stock.mean(), 1e-9) + _LIFT) ** _GROWTH
        masses = np.bincount(unit, mass)
        middles = np.array([np.bincount(unit, mass * x) / masses for x in traits[allowed].T]).T
        members = np.average(np.bincount(unit), weights=masses)
        wanted, free = math.ceil(count / members - 1e-9), np.arange(len(masses))
        if len(old.xy):
            kinds = wanted + (0 if counts_old else math.ceil(len(old.xy) / members))
            kind = _kinds(middles, masses, min(kinds, len(masses)), rng)
            own = kind[cKDTree(middles).query(old_traits)[1]]
            wanted -= len(set(own)) * counts_old
            # Unless the new plots need the room, an old one stands for its kind of forest.
            if np.count_nonzero(~np.isin(kind, own)) >= wanted:
                free = np.flatnonzero(~np.isin(kind, own))
                old_land += np.bincount(kind[unit], land)[own] / np.bincount(own)[own]
        chance = np.zeros(len(masses))
        chance[free] = chances(masses[free], wanted)
        taken = free[systematic(middles[free], chance[free], rng)]
        picked = np.flatnonzero(np.isin(unit, taken))
        chosen, weights = allowed[picked], land[picked] / chance[unit[picked]]
    total = weights.sum() + old_land.sum()
    return Drawn(chosen, weights / total, old_land / total)


def chances(masses: Array, count: int) -> Array:
    """In proportion to `masses` but at most 1, and `count` in all if there are so many."""
    found = np.ones(len(masses))
    is_sure = np.full(len(masses), count >= len(masses))
    while not is_sure.all():
        found = np.where(is_sure, 1, masses * (count - is_sure.sum()) / masses[~is_sure].sum())
        if found.max() <= 1:
            break
        is_sure = found >= 1
    return found.clip(0, 1)


def systematic(traits: Array, chance: Array, rng: np.random.Generator) -> Array:
    """The numbers of a sample in which each row has its `chance`. These sum to a whole number."""
    order = _ordered(traits, chance, round(chance.sum()), rng)
    marks = np.floor(np.r_[0, np.cumsum(chance[order])].round(9) + rng.random())
    return np.asarray(order[np.diff(marks) > 0])


def _kinds(traits: Array, masses: Array, count: int, rng: np.random.Generator) -> Array:
    """For each row, one of `count` groups of like rows and like mass."""
    order, kind = _ordered(traits, masses, count, rng), np.zeros(len(masses), np.intp)
    kind[order] = (np.cumsum(masses[order]) - masses[order] / 2) / masses.sum() * count
    return kind


def _ordered(traits: Array, masses: Array, count: int, rng: np.random.Generator) -> Array:
    """The rows, halved again and again along the direction in which they differ most.

    The `count` last groups run by the first trait, up and down in turn. A start that is early in
    one is then late in the next, and so the sample's mean of that trait comes out right.
    """
    waiting, done = [(np.arange(len(masses)), count)], [np.empty(0, np.intp)]
    while waiting:
        rows, parts = waiting.pop()
        if parts < 2 or len(rows) < 2:
            by_stock = np.lexsort((rng.random(len(rows)), traits[rows, 0].round(2)))
            done.append(rows[by_stock[:: 1 if len(done) % 2 else -1]])
            continue
        own = traits[rows] - np.average(traits[rows], 0, masses[rows])
        direction = np.linalg.eigh(own.T @ (own * masses[rows, None]))[1][:, -1]
        direction *= np.sign(direction[np.abs(direction).argmax()])
        rows = rows[np.argsort(own @ direction, kind="stable")]
        sums = np.cumsum(masses[rows])
        cut = int(np.abs(sums[:-1] - sums[-1] * (parts // 2) / parts).argmin()) + 1
        waiting += [(rows[cut:], parts - parts // 2), (rows[:cut], parts // 2)]
    return np.concatenate(done)


def _traits(places: Places, old: Places) -> Array:
    """A row for each of both, in units in which a difference of 1 matters alike."""
    both = Sums(*map(np.concatenate, zip(places.sums, old.sums)))
    figures, stock = both.figures(), np.r_[places.stock, old.stock]
    values = np.c_[
        np.sqrt(stock / max(stock.mean(), 1e-9)),
        np.nan_to_num(figures["canopy_height"]),
        np.nan_to_num(figures["cover_pct"]),
        np.sqrt(np.nan_to_num(figures["trees_ha"])),
        np.nan_to_num(figures["conifer_cover"], nan=50),
    ]
    xy = np.r_[places.xy, old.xy]
    spreads = np.maximum(values.std(axis=0), _LEAST_SPREADS)
    return np.c_[values / spreads * _WEIGHTS, (xy - xy.mean(axis=0)) / max(*xy.std(axis=0), 1)]
