"""The model of canopy heights: trained on simulated stands, on real plots, and on rare shapes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import torch
from scipy.special import expit

from crownwise.core.arrays import Array
from crownwise.core.network.model import WEIGHT_STEPS, Model, load_model, u_net
from crownwise.core.trees.automatic.features import FEATURES as INPUTS
from crownwise.core.trees.automatic.network import Answers

from . import heads, real
from .examples import ANSWERS, FEATURES, WEIGHTS, favouring_small, mirrored, simulated
from .figures import close_cones, free_figures
from .model import MEASURES, Batch, Network, fit
from .plots import read_plots, set_folds
from .runs import Run
from .stands import Stand, crowded_stand, flat_stand, random_stand, seedling_stand

UNTRAINED = Model(
    INPUTS,
    Answers._fields,
    tuple(
        u_net(
            [(16, 16), (32, 32), (48, 48), (64, 64)],
            [(48,), (32, 32), (32,)],
            len(Answers._fields),
        )
    ),
    # Log-odds, chosen on the sets that were left out of the training.
    {"threshold": 0.05, "size_bonus": 0.8, "alone_bonus": 1.5, "conifer_bonus": 0.6},
)
IMPORTANCE = {
    "centre": 6.0,
    "south": 1.0,
    "east": 1.0,
    "size": 0.5,
    "cover": 0.5,
    "built": 1.0,
    "small": 0.15,
    "conifer": 0.15,
    "large": 0.2,
}
_STANDS, _BATCH = 2600, 6
_FIRST_STEPS, _FIRST_RATE = 12000, 0.015
_CROWDED_STANDS, _SECOND_STEPS, _SECOND_RATE = 250, 1500, 0.007
_LAST_STEPS, _LAST_RATE = 1000, 0.003
# Examples in each batch of the second stage: real ones, and crowded and any stands.
_REAL, _CROWDED, _GENERAL = 4, 2, 2
# In the last stage, a model's own earlier answers count so many times as much as a label.
_LOYALTY = 3.0
# Of the change of its weights this share is kept, which holds the new shapes and forgets less.
_STEP_TAKEN = 0.75
# Crowns fit drawn ones best if the logarithm of their radius is changed by this in the end.
_SIZE_SHIFT = -0.02
#: The second stage's model from which the shipped one is made. Runs differ by chance, and keeping
#: this one keeps the trees of usual forest as they are.
KEPT = Path(__file__).with_name("heights_kept.npz")

Sources = list[tuple[str, real.Labelled]]


def train(run: Run) -> None:
    places = [real.Surveyed.of(plot) for plot in read_plots(run.data)]
    examples = run.kept("stands", lambda: _stands(run, range(_STANDS), random_stand))
    seeds = range(_STANDS, _STANDS + _CROWDED_STANDS)
    crowded = run.kept("crowded", lambda: _stands(run, seeds, crowded_stand))
    flat = run.kept("flat", lambda: _stands(run, seeds[::2], flat_stand))
    seedlings = run.kept("seedlings", lambda: _stands(run, seeds[::3], seedling_stand))
    figures = run.kept("figures", lambda: np.array(run.each(free_figures, seeds)))
    rows = run.kept("rows", lambda: np.array(run.each(close_cones, seeds[::2])))
    giants = examples[examples[:, ::4, ::4, ANSWERS.stop - 1].any(axis=(1, 2))]
    first = run.first_model("heights", lambda: _on_simulated(run, examples))
    sources = [(x.plot.set_name, real.labelled(x, x.answers(first))) for x in places]
    sources = [source for source in sources if source[1].weights.south.any()]
    is_kept = not (run.fresh or run.start) and run.data == Run().data

    def trained(fold: tuple[str, ...]) -> Model:
        own = [source for source in sources if source[0] not in fold]
        name = f"Without {', '.join(fold)}" if fold else "All sets"
        is_made = is_kept and not fold
        return load_model(KEPT) if is_made else _on_plots(run, first, own, crowded, examples, name)

    folds = [(), *set_folds([place.plot for place in places])]
    models = heads.with_heads(dict(zip(folds, run.each(trained, folds))), places)
    # The last stage is held to the answers on real plots, so the models for checks need none.
    usual = [crowded, rows, rows, examples]
    rare = [pool for pool in (flat, seedlings, giants, figures, figures) if len(pool)]
    whole = load_model(KEPT) if is_kept else models[()]
    models[()] = _on_rare_shapes(run, whole, sources, usual, rare)
    for fold, model in models.items():
        model.save(run.model_file("heights", *fold[:1]))


def _stands(run: Run, seeds: range, grow: Callable[[np.random.Generator], Stand]) -> Array:
    stands = run.each(partial(simulated, grow=grow), seeds[: run.scaled(len(seeds))])
    return np.stack([example for stand in stands for example in stand])


def _as_batch(layers: Array) -> Batch:
    return Batch(layers[..., FEATURES], layers[..., ANSWERS], layers[..., WEIGHTS])


def _on_simulated(run: Run, examples: Array) -> Model:
    rng = np.random.default_rng(0)

    def batch() -> Batch:
        chosen = rng.integers(len(examples), size=_BATCH)
        return _as_batch(np.stack([mirrored(examples[n], rng.integers(8)) for n in chosen]))

    return fit(UNTRAINED, batch, IMPORTANCE, run.scaled(_FIRST_STEPS), _FIRST_RATE, "Simulated")


def _real_examples(rng: np.random.Generator, sources: Sources) -> list[Array]:
    """A set is drawn by the root of the number of its trees that the canopy bears out."""
    sizes, trees = Counter(name for name, _ in sources), Counter[str]()
    for name, source in sources:
        trees[name] += source.matched
    shares = np.array([np.sqrt(trees[name] + 1) / sizes[name] for name, _ in sources])
    plots = rng.choice(len(sources), _REAL, p=shares / shares.sum())
    return [real.random_example(rng, sources[number][1]) for number in plots]


def _on_plots(
    run: Run, first: Model, sources: Sources, crowded: Array, examples: Array, name: str
) -> Model:
    rng = np.random.default_rng(1)

    def batch() -> Batch:
        chosen = _real_examples(rng, sources)
        for pool, count in ((crowded, _CROWDED), (examples, _GENERAL)):
            chosen += list(pool[rng.integers(len(pool), size=count)])
        turned = np.stack([mirrored(each, rng.integers(8)) for each in chosen])
        return _as_batch(favouring_small(turned))

    return fit(first, batch, IMPORTANCE, run.scaled(_SECOND_STEPS), _SECOND_RATE, name)


def _on_rare_shapes(
    run: Run, model: Model, sources: Sources, usual: list[Array], rare: list[Array]
) -> Model:
    """It learns the `rare` pools from their labels, and is held to its own answers on the rest."""
    rng, before = np.random.default_rng(2), Network(model)
    is_odds = ~np.isin(model.outputs, MEASURES)

    def batch() -> Batch:
        pools = [
            usual[rng.integers(len(usual) - 1)],
            usual[-1],
            *(rare[n] for n in rng.integers(len(rare), size=2)),
        ]
        chosen = _real_examples(rng, sources)[1:] + [
            pool[rng.integers(len(pool))] for pool in pools
        ]
        inputs, answers, weights = _as_batch(
            favouring_small(np.stack([mirrored(x, rng.integers(8)) for x in chosen]))
        )
        with torch.no_grad():
            own = before(torch.from_numpy(np.ascontiguousarray(inputs))).numpy()
        # All but the last answer, which says whether these are giants.
        held = np.flatnonzero(~answers[:-2, ..., -1].any(axis=(1, 2)))
        small = np.s_[3, ..., model.outputs.index("small")]
        labels = answers[small].copy(), weights[small].copy()
        answers[held, ..., :-1] = np.where(is_odds, expit(own), own)[held, ..., :-1]
        in_crown = expit(own[held][..., [model.outputs.index("cover")]])
        counts = np.where(is_odds, 1, in_crown / 2) * inputs[held, ..., -1:]
        weights[held, ..., :-1] = _LOYALTY * counts[..., :-1]
        # Flat crowns must not make it blind to crowded saplings, so there the labels count.
        if labels[1].max() > 1:
            answers[small], weights[small] = labels
        return Batch(inputs, answers, weights)

    importance = IMPORTANCE | {"large": 0.6, "small": 0.4}
    taught = fit(model, batch, importance, run.scaled(_LAST_STEPS), _LAST_RATE, "Rare shapes", True)
    change = {x: taught.weights[x] - values for x, values in model.weights.items()}
    is_size = np.tile(np.array(model.outputs) == "size", 4)
    change["head_bias"] += is_size * round(_SIZE_SHIFT * WEIGHT_STEPS)
    weights = {x: np.rint(values + _STEP_TAKEN * change[x]) for x, values in model.weights.items()}
    return replace(model, weights=weights, thresholds=UNTRAINED.thresholds)
