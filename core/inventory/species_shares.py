"""The species' shares of a stand's basal area, from its crowns if the plots bear them out."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .plots import FieldTrees
from .species import Species

_MOST_SPECIES = 24
_TRUSTS, _LEVELLINGS = np.linspace(0, 0.95, 11), 5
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
    """A mean of the crowns' shares and the plots'."""

    mean: Array
    #: The crowns' part in it, from 0 to 1.
    trust: float
    factors: Array | float = 1.0

    @classmethod
    def fit(cls, areas: Array, crowns: Array, weights: Array) -> Shares:
        """From each plot's basal area by species, and the shares that its crowns gave unseen."""
        mean = (weights @ areas + 1e-9) / (weights @ areas + 1e-9).sum()
        errors = np.array([misplaced(areas, cls(mean, trust)(crowns)) for trust in _TRUSTS])
        is_gain = errors.min() < (1 - _LEAST_GAIN) * errors[0]
        return cls(mean, float(_TRUSTS[errors.argmin() * is_gain]))

    def levelled(self, stock: Array, crowns: Array) -> Shares:
        """So that plots with these weighted basal areas and crowns get their true shares in all."""
        found = self
        for _ in range(_LEVELLINGS):
            given = stock @ found(crowns) / stock.sum()
            found = found._replace(factors=found.factors * self.mean / given)
        return found

    def __call__(self, crowns: Array) -> Array:
        """A stand without crowns gets the mean."""
        shares = self.factors * ((1 - self.trust) * self.mean + self.trust * crowns)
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
