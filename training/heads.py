"""The weights of `confidence` and `p_conifer`, fitted on plots that the network had not seen."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from crownwise.core.arrays import Array
from crownwise.core.network.model import WEIGHT_STEPS, Model
from crownwise.core.trees.automatic.candidates import accepted, find_candidates
from crownwise.core.trees.automatic.probabilities import tree_evidence

from .plots import IGNORED
from .real import Surveyed, conifer_flags, found_trees

Fold = tuple[str, ...]
_RIDGE = 1e-3
_CONFIDENCE_CLASSES = (0, 0.5, 0.6, 0.7, 0.8, 0.9, 1)


class Cases(NamedTuple):
    """A row per tree whose truth is known."""

    evidence: Array
    truth: Array
    set_name: Array
    #: The cluster or site of its plot.
    group: Array

    def where(self, chosen: Array) -> Cases:
        return Cases(*(values[chosen] for values in self))


def with_heads(models: Mapping[Fold, Model], places: list[Surveyed]) -> dict[Fold, Model]:
    """Complete each model from the sets that its network has seen, and print checks.

    `models` are by the sets that were left out of their training.
    """
    unseen = {name: model for fold, model in models.items() for name in fold}
    by_plot = [_cases(x, unseen.get(x.plot.set_name, models[()])) for x in places]
    cases = {
        x: Cases(*map(np.concatenate, zip(*(each[x] for each in by_plot)))) for x in by_plot[0]
    }
    completed = {}
    for fold, model in models.items():
        weights = dict(model.weights)
        for name, each in cases.items():
            seen = each.where(~np.isin(each.set_name, fold))
            # Plots without stems or species leave a model that is trained further as it was.
            if len(set(seen.truth)) == 2 or name not in weights:
                weights[name] = np.rint(_fit(seen, name == "p_conifer") * WEIGHT_STEPS)
        completed[fold] = replace(model, weights=weights)
    if unseen:
        _print_checks(cases)
    return completed


def _print_checks(cases: dict[str, Cases]) -> None:
    trees = cases["confidence"]
    chance = _left_out(trees, trees.set_name, balanced=False)
    print("\n| Confidence | Trees | Mean confidence | Paired with a stem |\n|---|---|---|---|")
    steps = zip(_CONFIDENCE_CLASSES, _CONFIDENCE_CLASSES[1:])
    classes = {f"{low:g} to {high:g}": (chance > low) & (chance <= high) for low, high in steps}
    for name, part in {
        **classes,
        **{x: trees.set_name == x for x in np.unique(trees.set_name)},
    }.items():
        if part.any():
            stated, true = chance[part].mean(), trees.truth[part].mean()
            print(f"| {name} | {part.sum()} | {stated:.2f} | {true:.2f} |")
    trees = cases["p_conifer"]
    shape_only = trees._replace(evidence=trees.evidence * [1, 1, 1, 0, 0])
    calls = [_left_out(trees, trees.group, True, given) > 0.5 for given in (trees, shape_only)]
    print("\n| Set | Trees | Conifers | Balanced accuracy | From a CHM |\n|---|---|---|---|---|")
    for name in np.unique(trees.set_name):
        kinds = [(trees.set_name == name) & (trees.truth == kind) for kind in (0, 1)]
        scores = [(np.mean(~call[kinds[0]]) + np.mean(call[kinds[1]])) / 2 for call in calls]
        print(
            f"| {name} | {np.sum(kinds)} | {kinds[1].sum()} | {scores[0]:.2f} | {scores[1]:.2f} |"
        )


def _cases(place: Surveyed, model: Model) -> dict[str, Cases]:
    plot, answers = place.plot, place.answers(model)
    candidates = find_candidates(answers, place.heights >= 0)
    found = found_trees(place, answers, accepted(candidates, model.thresholds))
    evidence = tree_evidence(
        answers, found.candidates, found.labels, place.heights, place.echoes, place.scale
    )
    partners = plot.box_partners(found.boxes) if plot.rings else plot.stem_partners(found.tops)
    # Crowns drawn on images leave many true trees out, so only stems can say that a tree is false.
    is_real = np.where((partners == IGNORED) | bool(plot.rings), np.nan, partners >= 0)
    truths = {
        "confidence": is_real,
        "p_conifer": np.r_[conifer_flags(plot.species), np.nan, np.nan][partners],
    }
    names = np.full(len(partners), plot.set_name), np.full(len(partners), plot.group)
    return {
        x: Cases(evidence[x], truth, *names).where(~np.isnan(truth)) for x, truth in truths.items()
    }


def _fit(cases: Cases, balanced: bool) -> Array:
    """A set counts by the root of its size. If `balanced`, both truths count alike within it."""
    _, number, size = np.unique(cases.set_name, return_inverse=True, return_counts=True)
    stratum = 2 * number + (cases.truth > 0) * balanced
    share = np.sqrt(size[number]) / np.bincount(stratum)[stratum]
    share /= share.sum()

    def cost(weights: Array) -> tuple[float, Array]:
        odds, slopes = cases.evidence @ weights, np.r_[0, weights[1:]]
        error = share @ (np.logaddexp(0, odds) - cases.truth * odds) + _RIDGE * slopes @ slopes
        return error, (share * (expit(odds) - cases.truth)) @ cases.evidence + 2 * _RIDGE * slopes

    return minimize(cost, np.zeros(cases.evidence.shape[1]), jac=True).x


def _left_out(cases: Cases, groups: Array, balanced: bool, given: Cases | None = None) -> Array:
    """Each tree's probability from the evidence `given`, with weights fitted without its group."""
    chance = np.zeros(len(groups))
    for group in np.unique(groups):
        own = groups == group
        chance[own] = expit((given or cases).evidence[own] @ _fit(cases.where(~own), balanced))
    return chance
