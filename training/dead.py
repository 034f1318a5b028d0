"""The model of dead crowns, from pictures of single crowns that people have judged."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy.optimize import minimize

from crownwise.core.arrays import Array
from crownwise.core.network.model import Layer, Model, load_model
from crownwise.core.raster.grid import Grid
from crownwise.core.species.dead import FEATURES, SIDE, crown_pictures, dead_odds, picture_features
from crownwise.core.trees.automatic.features import CELL

from .model import Batch, fit
from .pictures import (
    CROWN_PIXEL,
    CrownPicture,
    picture_folds,
    plain_view,
    read_crown_pictures,
    resized,
    spoilt,
)
from .runs import Run

UNTRAINED = Model(
    FEATURES,
    ("dead",),
    (
        *(Layer("down0", 16, 4, 2), Layer("encode0", 16)),
        *(Layer("down1", 32, 2, 2), Layer("encode1", 32)),
        *(Layer("down2", 48, 2, 2), Layer("encode2", 48)),
        Layer("head", 1, 1),
    ),
    {"bias": 0.0, "slope": 1.0},
)
_STEPS, _RATE, _BATCH = 1500, 0.015, 64
# Dead crowns are few, so they fill this share of a batch. The model's bias makes up for that.
_DEAD_SHARE = 0.35
_VIEWS = 16
_PIXEL = CELL / 2


def train(run: Run) -> None:
    pictures = read_crown_pictures(run.data)
    is_dead, fold = np.array([x.is_dead for x in pictures]), picture_folds(pictures)
    views = run.kept("crowns", lambda: np.array(run.each(_views, enumerate(pictures))))
    first = load_model(run.start) if run.start else UNTRAINED
    parts = [fold != number for number in range(-1, fold.max() + 1 if fold.any() else 0)]
    models = run.each(partial(_fit, run, first, np.array(views), is_dead), parts)
    # The log-odds are scaled to hold at sites that were left out.
    odds = np.zeros(len(pictures))
    for part, model in zip(parts[1:], models[1:]):
        odds[~part] = dead_odds(np.array([plain_view(x) for x in pictures])[~part], model)
    is_seen = ~np.isnan(odds)
    for number, (part, model) in enumerate(zip(parts, models), -1):
        if len(parts) > 1:
            model = replace(
                model, thresholds=_scaled(odds[part & is_seen], is_dead[part & is_seen])
            )
        model.save(run.model_file("dead", f"sites{number}" if number >= 0 else ""))


def _views(task: tuple[int, CrownPicture]) -> Array:
    """At several sizes and with more or less of its surroundings, so that neither gives it away."""
    rng, colours, views = np.random.default_rng(task[0]), task[1].colours, []
    for _ in range(_VIEWS):
        scale = CROWN_PIXEL / _PIXEL * rng.lognormal(-0.05, 0.25)
        rows, cols = (max(round(size * scale), 4) for size in colours.shape[:2])
        seen = spoilt(rng, resized(colours, rows, cols), np.ones((rows, cols), bool), 0.5)
        grid = Grid(0, 0, _PIXEL, rows, cols)
        inset = rng.uniform(0, 0.2) * rng.uniform(0.4, 1.3, 4) * [cols, rows, -cols, -rows]
        views.append(crown_pictures(seen, grid, (grid.bounds + _PIXEL * inset)[None])[0])
    return np.array(views)


def _fit(run: Run, first: Model, views: Array, is_dead: Array, used: Array) -> Model:
    rng, side = np.random.default_rng(0), SIDE // first.stride
    shares = used * np.where(
        is_dead, _DEAD_SHARE / is_dead.sum(), (1 - _DEAD_SHARE) / (~is_dead).sum()
    )

    def batch() -> Batch:
        chosen = rng.choice(len(views), _BATCH, p=shares / shares.sum())
        pictures = views[chosen, rng.integers(_VIEWS, size=_BATCH)]
        for turn in (np.s_[:, ::-1], np.s_[:, :, ::-1]):
            pictures = np.where(rng.random((_BATCH, 1, 1)) < 0.5, pictures[turn], pictures)
        pictures = pictures.swapaxes(1, 2) if rng.random() < 0.5 else pictures
        wanted = np.tile(is_dead[chosen, None, None, None], (side, side, 1)).astype(np.float32)
        return Batch(np.moveaxis(picture_features(pictures), 0, -1), wanted, np.ones_like(wanted))

    model = fit(first, batch, {"dead": 1.0}, run.scaled(_STEPS), _RATE, "Dead crowns")
    return replace(model, thresholds=UNTRAINED.thresholds)


def _scaled(odds: Array, is_dead: Array) -> dict[str, float]:
    def misfit(terms: Array) -> float:
        return float(
            np.logaddexp(0, np.where(is_dead, -1, 1) * (terms[0] + terms[1] * odds)).mean()
        )

    return dict(zip(("bias", "slope"), minimize(misfit, [0.0, 1.0]).x.round(3).tolist()))
