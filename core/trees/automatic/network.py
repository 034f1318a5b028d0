"""The trained network, run without a deep-learning library.

It is a U-Net that works on cells of 1, 2, 4 and 8 m and answers on cells of 0.5 m. Weights and
activations are fixed-point numbers whose sums fit a float32 exactly. So the order in which a
matrix product adds them makes no difference, and every block, thread and computer agrees.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...arrays import Array
from ...products import one_thread, product
from .features import FEATURE_REACH, canopy_features

WEIGHTS_FILE = Path(__file__).with_name("weights.npz")
#: Rows and columns must be multiples of this.
STRIDE = 16
#: Offsets and sizes are answered in units of so many cells.
OFFSET_CELLS = 4.0
#: Steps per unit of an activation and of a weight.
ACTIVATION_STEPS, WEIGHT_STEPS = 128, 1024
_STRIP_VALUES = 1 << 18
_INSIDE = np.s_[:, 1:-1, 1:-1]

Weights = Mapping[str, Array]


class Answers(NamedTuple):
    """One raster each. All but `south`, `east` and `size` are log-odds."""

    #: The cell is the middle of a crown.
    centre: Array
    #: From the cell to the middle of its crown.
    south: Array
    east: Array
    #: The logarithm of that crown's radius.
    size: Array
    #: The cell lies in a crown.
    cover: Array
    #: It shows a roof, wire, hedge or rock.
    built: Array
    #: The crowns around it are too small for these cells.
    small: Array
    conifer: Array


@lru_cache(maxsize=8)
def load_weights(path: Path = WEIGHTS_FILE) -> Weights:
    with np.load(path, allow_pickle=False) as stored:
        return {name: stored[name].astype(np.float32) for name in stored.files}


def answers_for(heights: Array, corner: tuple[int, int], weights: Weights) -> Answers:
    """`corner` is the first cell's row and column in the world, to which coarse cells are fixed."""
    rims = [
        (first % STRIDE, -(first + size) % STRIDE) for first, size in zip(corner, heights.shape)
    ]
    wider = np.pad(heights, np.add(rims, FEATURE_REACH), constant_values=np.nan)
    known = np.s_[FEATURE_REACH:-FEATURE_REACH, FEATURE_REACH:-FEATURE_REACH]
    inner = tuple(slice(rim[0], rim[0] + size) for rim, size in zip(rims, heights.shape))
    return Answers(*(each[inner] for each in predict(canopy_features(wider)[known], weights)))


def predict(features: Array, weights: Weights) -> Answers:
    """From `canopy_features` of a raster whose sides are multiples of `STRIDE`."""
    has_data = features[..., -1].reshape(-1, STRIDE, features.shape[1] // STRIDE, STRIDE)
    is_empty = ~has_data.any(axis=(1, 3))

    def clear(values: Array) -> None:
        """Squares without data then look like the land beyond the raster, wherever that ends."""
        (rows, cols), side = np.nonzero(is_empty), values.shape[1] // len(is_empty)
        values.reshape(len(values), len(is_empty), side, -1, side)[:, rows, :, cols] = 0

    def layer(name: str, values: Array, size: int, step: int = 1) -> Array:
        kernel = _kernel(weights, name)
        result = _with_rim(len(kernel), *np.floor_divide(values[_INSIDE].shape[1:], step))
        for rows, sums in _strips(values, kernel, size, step):
            np.rint(sums, out=result[_INSIDE][:, rows])
        clear(result[_INSIDE])
        return result

    values, skipped = _with_rim(features.shape[2], *features.shape[:2]), []
    np.multiply(np.moveaxis(features, -1, 0), np.float32(ACTIVATION_STEPS), out=values[_INSIDE])
    np.rint(values, out=values)
    del features, has_data
    with one_thread():
        for level in range(4):
            values = layer(f"down{level}", values, 2 if level else 4, 2)
            values = layer(f"encode{level}", values, 3)
            skipped.append(values)
        skipped.pop()
        for level, names in ((2, ["decode2"]), (1, ["decode1", "refine"]), (0, [])):
            _add_finer(values, _kernel(weights, f"up{level}"), skipped[-1][_INSIDE])
            values = skipped.pop()
            clear(values[_INSIDE])
            for name in names:
                values = layer(name, values, 3)
        answers = _answers(values, weights)
    clear(answers)
    return Answers(*answers)


def _with_rim(channels: int, rows: int, cols: int) -> Array:
    """Room for a layer's values, and a rim of zeros that the next convolution reads."""
    values = np.empty((channels, rows + 2, cols + 2), np.float32)
    values[:, [0, -1]] = values[:, :, [0, -1]] = 0
    return values


def _answers(values: Array, weights: Weights) -> Array:
    """The last two layers in one pass, since what lies between them is the largest array."""
    shape = values[_INSIDE].shape[1:]
    answers = np.empty((len(Answers._fields), *np.multiply(shape, 2)), np.float32)
    kernel = _kernel(weights, "decode0")
    most = _strip_rows(kernel, *shape) * shape[1]
    given, head, multiply = product(_kernel(weights, "head"), most)
    given[-1] = 1
    for rows, sums in _strips(values, kernel, 3, 1):
        count = sums[0].size
        np.rint(sums.reshape(-1, count), out=given[:-1, :count])
        multiply()
        np.rint(head, out=head)
        head *= np.float32(1 / ACTIVATION_STEPS)
        finished = head[:, :count].reshape(-1, *sums.shape[1:])
        for cells, quarter in _quarters(finished, rows, answers):
            cells[...] = quarter
    return answers


def _add_finer(coarse: Array, kernel: Array, fine: Array) -> None:
    """Add what a layer makes of the `coarse` cells to the `fine` ones, while it is in the cache."""
    for rows, sums in _strips(coarse, kernel, 1, 1):
        for cells, quarter in _quarters(np.rint(sums, out=sums), rows, fine):
            cells += quarter


def _kernel(weights: Weights, name: str) -> Array:
    """A row per output, with its bias last."""
    return np.c_[weights[name].T, weights[f"{name}_bias"] * ACTIVATION_STEPS] / WEIGHT_STEPS


def _quarters(coarse: Array, rows: slice, fine: Array) -> Iterator[tuple[Array, Array]]:
    """Each coarse cell holds the channels of four fine cells. Yields those cells and channels."""
    for (down, across), quarter in zip(np.ndindex(2, 2), coarse.reshape(4, -1, *coarse.shape[1:])):
        yield fine[:, 2 * rows.start + down : 2 * rows.stop : 2, across::2], quarter


def _strips(values: Array, kernel: Array, size: int, step: int) -> Iterator[tuple[slice, Array]]:
    """Convolve `values` from `_with_rim` a few rows at a time, and cut off at zero."""
    rows, cols = np.floor_divide(values[_INSIDE].shape[1:], step).tolist()
    values = values if size > step else values[_INSIDE]
    squares = sliding_window_view(values, (1, size, size))[:, ::step, ::step, 0]
    windows = squares.transpose(3, 4, 0, 1, 2)
    strip = _strip_rows(kernel, rows, cols)
    gathered, sums, multiply = product(kernel, strip * cols)
    gathered[-1], zeros = 1, np.zeros(sums.shape[1], np.float32)
    taps = gathered[:-1, : strip * cols].reshape(size, size, -1, strip, cols)
    for start in range(0, rows, strip):
        count = min(strip, rows - start)
        taps[..., :count, :] = windows[..., start : start + count, :]
        multiply()
        np.maximum(sums, zeros, out=sums)
        yield slice(start, start + count), sums[:, : count * cols].reshape(-1, count, cols)


def _strip_rows(kernel: Array, rows: int, cols: int) -> int:
    return int(min(max(_STRIP_VALUES // (cols * max(kernel.shape)), 1), rows))
