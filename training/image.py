"""The model of orthophotos: trained on pictures of simulated stands, then on real images too."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace
from functools import partial

import numpy as np

from crownwise.core.arrays import Array
from crownwise.core.network.model import Model, u_net
from crownwise.core.trees.automatic.image import FEATURES, OUTPUTS, image_features
from crownwise.core.trees.automatic.network import OFFSET_CELLS

from .model import Batch, fit
from .photos import Photo, photo_folds, read_photos
from .pictures import photographed, read_crown_pictures, spoilt
from .runs import Run

UNTRAINED = Model(
    FEATURES,
    OUTPUTS,
    # The first size is that of the answers, and the way up ends one short of it.
    tuple(
        u_net(
            [(16, 16), (32, 32), (48, 48, 48), (64, 64), (64, 64)],
            [(64,), (48, 48), (32,)],
            len(OUTPUTS),
        )
    ),
    # Chosen on the plots that were left out. The first six are for an image alone.
    {
        "threshold": -0.7,
        "size_bonus": 0.7,
        "alone_bonus": 0.0,
        "conifer_bonus": 0.0,
        "confidence_bias": -0.05,
        "confidence_slope": 1.85,
        "least_trust": 0.15,
        "full_trust": 0.35,
        "image_share": 0.4,
        "conifer_share": 0.3,
        "outline_share": 1.1,
        "centre_bonus": 0.5,
        "close_conifer_bonus": 1.3,
        "cover_bonus": 1.4,
        "shade_bonus": 3.0,
    },
)
IMPORTANCE = {"centre": 6.0, "south": 1.0, "east": 1.0, "size": 1.0, "cover": 0.6}
_STANDS, _BATCH = 3000, 12
_FIRST_STEPS, _FIRST_RATE = 5000, 0.015
_SECOND_STEPS, _SECOND_RATE, _LAST_STEPS = 9500, 0.012, 6000
# The models that leave sites out are only a rough check, and train for a shorter time.
_SITE_STEPS = 4000
# The answers' cells along an example. Small plots fill the smaller ones better.
_SIDES = (48, 48, 48, 64)
# Examples in each batch of the second stage: with drawn crowns, with clicked trees, and simulated.
_DRAWN, _CLICKED, _SIMULATED = 8, 2, 1

Example = tuple[Array, Array]


def train(run: Run) -> None:
    photos = read_photos(run.data)
    colours, layers = simulated_stands(run, photos)
    first = run.first_model("image", lambda: _on_simulated(run, colours, layers))
    first = replace(first, thresholds=first.thresholds if run.start else UNTRAINED.thresholds)
    refined = partial(on_photos, run, colours, layers, photos)
    checks = run.each(
        lambda fold: refined(first, _SITE_STEPS if "site" in fold[0] else _SECOND_STEPS, fold),
        photo_folds(photos).items(),
    )
    # The model that ships goes on from one of those, to save time.
    refined([*checks, first][0], _LAST_STEPS, ("", set()))


def simulated_stands(run: Run, photos: list[Photo]) -> tuple[Array, Array]:
    """Their crowns are from sites without drawn ones, so that those sites can be left out."""
    sites, drawn = defaultdict(list), {photo.plot.site for photo in photos}
    stands: list[Example] = []
    for picture in read_crown_pictures(run.data):
        sites[picture.site].append(picture)
    worn = [own for site, own in sites.items() if site not in drawn and len(own) >= 20]

    def part(number: int) -> Array:
        if not stands:
            stands.extend(run.each(partial(photographed, sites=worn), range(run.scaled(_STANDS))))
        return np.stack([stand[number] for stand in stands])

    return run.kept("pictures", partial(part, 0)), run.kept("pictured", partial(part, 1))


def _of_stand(rng: np.random.Generator, colours: Array, layers: Array, side: int) -> Example:
    number, (row, col) = (
        rng.integers(len(colours)),
        rng.integers(layers.shape[1] - side + 1, size=2),
    )
    part = np.array(colours[number, 2 * row : 2 * (row + side), 2 * col : 2 * (col + side)])
    labels = layers[number, row : row + side, col : col + side].astype(np.float32)
    return spoilt(rng, part, np.ones(part.shape[:2], bool)), labels


def _batch(rng: np.random.Generator, examples: list[Example]) -> Batch:
    """Each example flipped and turned. Middles count more, most of all those of small crowns."""
    inputs, labels = [], []
    for colours, layers in examples:
        for axis in np.flatnonzero(rng.integers(2, size=2)):
            colours, layers = np.flip(colours, axis), np.flip(layers, axis)
            layers[..., 1 + axis] *= -1
        if rng.integers(2):
            colours, layers = colours.T, layers.swapaxes(0, 1)
            layers[..., [1, 2]] = layers[..., [2, 1]]
        inputs.append(np.moveaxis(image_features(colours), 0, -1))
        labels.append(layers)
    answers, weights = np.split(np.stack(labels), 2, axis=-1)
    smallness = (5 / OFFSET_CELLS * np.exp(-answers[..., 3])).clip(0.4, 2)
    weights[..., 0] *= np.where(weights[..., 3] > 0, smallness, 1) * (1 + 2 * answers[..., 0])
    return Batch(np.stack(inputs), answers, weights)


def _on_simulated(run: Run, colours: Array, layers: Array) -> Model:
    rng = np.random.default_rng(0)

    def batch() -> Batch:
        return _batch(rng, [_of_stand(rng, colours, layers, max(_SIDES)) for _ in range(_BATCH)])

    return fit(UNTRAINED, batch, IMPORTANCE, run.scaled(_FIRST_STEPS), _FIRST_RATE, "Pictures")


def on_photos(
    run: Run,
    colours: Array,
    layers: Array,
    photos: list[Photo],
    first: Model,
    steps: int,
    fold: tuple[str, set[str]],
) -> Model:
    """A site is drawn by the root of the number of its trees, and a photo by its part of them."""
    rng, (name, left_out), pools = np.random.default_rng(1), fold, []
    for is_drawn, count in ((True, _DRAWN), (False, _CLICKED)):
        own = [x for x in photos if x.is_drawn == is_drawn and x.plot.name not in left_out]
        trees = Counter[str]()
        for photo in own:
            trees[photo.plot.site] += len(photo.trees) + 5
        shares = np.array([(len(x.trees) + 5) / np.sqrt(trees[x.plot.site]) for x in own])
        pools += [(own, count, shares / shares.sum())] if own else []

    def batch() -> Batch:
        side = int(rng.choice(_SIDES))
        examples = [_of_stand(rng, colours, layers, side) for _ in range(_SIMULATED)]
        for own, count, shares in pools:
            examples += [own[n].example(rng, side) for n in rng.choice(len(own), count, p=shares)]
        return _batch(rng, examples)

    title = f"Without {name}" if name else "All images"
    model = fit(first, batch, IMPORTANCE, run.scaled(steps), _SECOND_RATE, title)
    model.save(run.model_file("image", name))
    return model
