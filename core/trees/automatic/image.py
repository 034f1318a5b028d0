"""What the image's network sees and answers. Training uses the same code."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...network.model import Model, load_model
from ...network.runner import run
from ...paths import SharedPath
from ...raster.colours import LOGS, bands_of
from .network import HEIGHT_MODEL, blur

IMAGE_MODEL: Path = SharedPath(__file__).with_name("image.npz")
FEATURES = ("contrast", "green_over_red", "green_over_blue", "data")
#: As in `Answers`, on cells twice as wide as the image's.
OUTPUTS = ("centre", "south", "east", "size", "cover")
# Brightness is held against that of so many squares across, each of so many cells.
_SQUARES, _SQUARE = 9, 8


class Models(NamedTuple):
    """The files of the two networks. Benchmarks give those that have not seen their plots."""

    height_file: Path = HEIGHT_MODEL
    image_file: Path = IMAGE_MODEL

    @property
    def heights(self) -> Model:
        return load_model(self.height_file)

    @property
    def image(self) -> Model:
        return load_model(self.image_file)


SHIPPED = Models()


def image_features(colours: Array) -> Array:
    """The `FEATURES` of packed colours, whose sides are multiples of 8. Exposure changes none."""
    bands = bands_of(colours)
    red, green, blue = (LOGS.take(band) for band in bands[:3])
    features = np.empty((len(FEATURES), *colours.shape), np.float32)
    features[-1] = colours > 0
    features[0], features[1], features[2] = red + green, 5 * (green - red), 3 * (green - blue)
    features[:-1] *= features[-1]
    shape = len(colours) // _SQUARE, _SQUARE, -1, _SQUARE
    total, count = (
        ndimage.uniform_filter(v.reshape(shape).sum(axis=1).sum(axis=2), _SQUARES, mode="constant")
        for v in (features[0], features[-1])
    )
    features[0].reshape(shape)[...] -= (total / count.clip(0.01))[:, None, :, None]
    features[0] *= features[-1]
    return features


def image_answers(colours: Array, model: Model) -> Array:
    """The `OUTPUTS` (5, rows / 2, columns / 2), with NaN where the image has no data."""
    rows, cols = (size // 2 for size in colours.shape)
    whole = np.pad(colours, [(0, -size % model.stride) for size in colours.shape])
    answers = run(model, image_features(whole))
    # Leaves and shadows give a crown's middle several peaks.
    for name in ("centre", "size"):
        blur(answers, OUTPUTS.index(name), 1 / 4)
    answers = answers[:, :rows, :cols]
    seen = colours > 0
    answers[:, ~(seen[::2, ::2] | seen[1::2, ::2] | seen[::2, 1::2] | seen[1::2, 1::2])] = np.nan
    return answers
