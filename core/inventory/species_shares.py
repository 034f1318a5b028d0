"""The species' shares of a stand's basal area, from its crowns if the plots bear them out."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .plots import FieldTrees
from .species import Species

_MOST_SPECIES = 24
_TRUSTS = np.linspace(0, 1, 11)
# The crowns must take this share off the error of the mean shares, or else it may be luck.
_LEAST_GAIN = 0.04


def pooled_species(trees: FieldTrees, others: tuple[str, str]) -> FieldTrees:
    """With the species sorted by basal area. The rarest of very many become the `others`,
    which are the names for broadleaves and for conifers."""
    areas = np.bincount(trees.kind, trees.basal_area, len(trees.species))
    order = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas)]
    species = [trees.species[number] for number in order[:_MOST_SPECIES]]
    numbers = np.zeros(len(areas), np.intp)
    numbers[order] = np.arange(len(order))
    for name, group in zip(others, ("broadleaf", "conifer")):
        rare = [
            n for n in order[_MOST_SPECIES:] if trees.species[n].is_conifer == (group[0] == "c")
        ]
        if rare:
            numbers[rare] = len(species)
            species.append(Species(name, group=group))
    return replace(trees, kind=numbers[trees.kind], species=tuple(species))


class Shares(NamedTuple):
    """The plots' mean shares, moved by what the crowns show beyond their own mean."""

    mean: Array
    crowns_mean: Array
    #: From 0, where the crowns are not used, to 1.
    trust: float

    @classmethod
    def fit(cls, areas: Array, crowns: Array, weights: Array) -> Shares:
        """From each plot's basal area by species, and the shares that its crowns gave unseen."""
        stock, seen = weights * areas.sum(axis=1), crowns.any(axis=1)
        mean = (weights @ areas + 1e-9) / (weights @ areas + 1e-9).sum()
        ways = [cls(mean, stock @ crowns / max(stock @ seen, 1e-9), float(x)) for x in _TRUSTS]
        errors = np.array([misplaced(areas, way(crowns)) for way in ways])
        return ways[errors.argmin() if errors.min() < (1 - _LEAST_GAIN) * errors[0] else 0]

    def __call__(self, crowns: Array) -> Array:
        """A stand without crowns gets the mean."""
        moved = self.trust * (crowns - self.crowns_mean) * crowns.any(axis=1, keepdims=True)
        shares = np.maximum(self.mean + moved, 0.02 * self.mean)
        return shares / shares.sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class SharesCheck:
    """Each plot's shares without its fold: by the crowns, and by the mean alone."""

    held_out: Array
    by_mean: Array

    @classmethod
    def of(cls, areas: Array, crowns: Array, weights: Array, fold: Array) -> SharesCheck:
        held_out, by_mean = np.empty((2, *areas.shape))
        for own in (fold == number for number in np.unique(fold)):
            rest = Shares.fit(areas[~own], crowns[~own], weights[~own])
            held_out[own], by_mean[own] = rest(crowns[own]), rest.mean
        return cls(held_out, by_mean)


def misplaced(areas: Array, shares: Array) -> float:
    """The mean share of a plot's basal area (plots, species) that `shares` give to another."""
    stock = areas.sum(axis=1, keepdims=True)
    wrong = np.abs(areas / stock.clip(1e-12) - shares).sum(axis=1) / 2
    return float(wrong @ (stock[:, 0] > 0) / max(np.count_nonzero(stock), 1))
