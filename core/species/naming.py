"""Naming the species of crowns from whichever traits each has, and checking that by area."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.stats import rankdata

from ..arrays import Array
from .classifier import Classifier, fit, folds

_CHECKS = 12
# Two species are alike if a tree of one looks more like it than a tree of the other less often.
_LEAST_APART = 0.72
# They are also alike if more than this share of one is named as the other.
_MISTAKEN = 2 / 3


class Named(NamedTuple):
    """Per crown: its likeliest class, that class's chance, and what its label would teach."""

    species: Array
    chance: Array
    worth: Array


@dataclass(frozen=True)
class Namer:
    """A classifier for all traits, and one for each source alone, where the other is missing."""

    classes: Array
    #: For each trait, whether it is from the image rather than from the heights.
    is_colour: Array
    #: By whether they use the heights and whether the image; the first that suits a crown counts.
    classifiers: dict[tuple[bool, bool], Classifier]

    @classmethod
    def fit(
        cls,
        traits: Array,
        is_colour: Array,
        labels: Array,
        areas: Array,
        sizes: Array,
        wanted: Array | None = None,
    ) -> Namer:
        """A label counts by the size of its crown, since those of small ones are often wrong.

        If only crowns with the `wanted` traits are to be named, no other classifier is fitted.
        """
        weights = (sizes / np.median(sizes)).clip(0.1, 1.5)
        classifiers, known = {}, _sources(traits, is_colour)
        for uses in ((True, True), (True, False), (False, True)):
            rows, columns = known[:, list(uses)].all(axis=1), np.where(is_colour, *uses[::-1])
            # A source that most labels lack would teach less than the other alone.
            if 2 * rows.sum() >= len(rows) > 0:
                classifiers[uses] = fit(
                    traits[np.ix_(rows, columns)], labels[rows], weights[rows], areas[rows]
                )
                if wanted is not None and _sources(wanted, is_colour)[:, list(uses)].all():
                    break
        return cls(np.unique(labels), is_colour, classifiers)

    def probabilities(self, traits: Array) -> Array:
        """(crowns, classes); NaN for a crown of which too little is known."""
        result, known = np.zeros((len(traits), len(self.classes))), _sources(traits, self.is_colour)
        waiting = np.ones(len(traits), bool)
        for uses, classifier in self.classifiers.items():
            rows = waiting & known[:, list(uses)].all(axis=1)
            given = traits[np.ix_(rows, np.where(self.is_colour, *uses[::-1]))]
            own = np.isin(self.classes, classifier.classes)
            result[np.ix_(rows, own)], waiting[rows] = classifier.probabilities(given), False
        result[waiting] = np.nan
        return result

    def named(self, traits: Array) -> Named:
        chances = self.probabilities(traits)
        ranked = np.sort(np.c_[np.zeros(len(chances)), chances], axis=1)
        species = np.where(np.isnan(ranked[:, -1]), "", self.classes[chances.argmax(axis=1)])
        return Named(species, ranked[:, -1], 1 - (ranked[:, -1] - ranked[:, -2]))


def _sources(traits: Array, is_colour: Array) -> Array:
    """Whether each crown has traits from the heights, and from the image (n, 2)."""
    known = np.isfinite(traits)
    return np.c_[known[:, ~is_colour].any(axis=1), known[:, is_colour].any(axis=1)]


@dataclass(frozen=True)
class Check:
    """The labelled crowns, each judged by a fit that has not seen its area."""

    classes: Array
    #: The number of each crown's true class, and the chances (crowns, classes) that it was given.
    truth: Array
    chances: Array
    area_count: int

    @classmethod
    def of(
        cls, traits: Array, is_colour: Array, labels: Array, areas: Array, sizes: Array
    ) -> Check:
        classes, truth = np.unique(labels, return_inverse=True)
        chances, fold = np.zeros((len(labels), len(classes))), folds(labels, areas, _CHECKS)
        for own in (fold == number for number in np.unique(fold)):
            namer = Namer.fit(
                traits[~own], is_colour, labels[~own], areas[~own], sizes[~own], traits[own]
            )
            chances[np.ix_(own, np.isin(classes, namer.classes))] = namer.probabilities(traits[own])
        kept = ~np.isnan(chances).any(axis=1)
        return cls(classes, truth[kept], chances[kept], len(np.unique(areas)))

    @property
    def confusion(self) -> Array:
        """Crowns by true class (rows) and named class (columns)."""
        count = len(self.classes)
        pairs = self.truth * count + self.chances.argmax(axis=1)
        return np.bincount(pairs, minlength=count**2).reshape(count, count)

    @property
    def accuracy(self) -> float:
        return float(np.trace(self.confusion) / max(len(self.truth), 1))

    @property
    def balanced_accuracy(self) -> float:
        """The mean over the classes of the share that is named rightly."""
        labelled = self.confusion.sum(axis=1)
        return float(
            (np.diag(self.confusion) / labelled.clip(1)).sum() / max(np.sum(labelled > 0), 1)
        )

    def alike(self) -> list[tuple[str, str]]:
        """The pairs of classes that can hardly be told apart."""
        pairs, taken = [], self.confusion / self.confusion.sum(axis=1, keepdims=True).clip(1)
        for first, second in combinations(np.unique(self.truth), 2):
            rows = np.isin(self.truth, (first, second))
            is_first, both = self.truth[rows] == first, self.chances[rows][:, [first, second]]
            ranks = rankdata((both[:, 0] + 1e-9) / (both[:, 1] + 1e-9))
            apart = (ranks[is_first].mean() - (is_first.sum() + 1) / 2) / (~is_first).sum()
            if apart < _LEAST_APART or max(taken[first, second], taken[second, first]) > _MISTAKEN:
                pairs.append((str(self.classes[first]), str(self.classes[second])))
        return pairs
