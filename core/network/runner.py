"""Running a model without a deep-learning library.

Weights and activations are fixed-point numbers whose sums fit a float32 exactly. So the order in
which a matrix product adds them makes no difference, and every block, thread and computer agrees.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..arrays import Array
from ..products import one_thread, product
from .model import ACTIVATION_STEPS, WEIGHT_STEPS, Layer, Model

_STRIP_VALUES = 1 << 18
_QUARTERS = (0, 0), (0, 1), (1, 0), (1, 1)
_INSIDE = np.s_[:, 1:-1, 1:-1]

#: Some rows of a layer's result, and their values (channels, cells).
Strips = Iterator[tuple[slice, Array]]


def run(model: Model, inputs: Array) -> Array:
    """From (inputs, rows, columns) to (outputs, rows, columns). Sides are multiples of the stride.

    Squares of the stride without data look like the land beyond the raster, wherever that ends.
    """
    squares = inputs[-1].reshape(-1, model.stride, inputs.shape[2] // model.stride, model.stride)
    is_empty = ~squares.any(axis=(1, 3))
    empty_rows, empty_cols = np.nonzero(is_empty)
    values = _with_rim(*inputs.shape)
    np.multiply(inputs, np.float32(ACTIVATION_STEPS), out=values[_INSIDE])
    np.rint(values, out=values)
    del inputs, squares
    waiting, added = list(model.layers), {layer.adds for layer in model.layers}
    kept: dict[str, Array] = {}
    with one_thread():
        while waiting:
            layer = waiting.pop(0)
            rows, cols = np.floor_divide(values[_INSIDE].shape[1:], layer.step).tolist()
            strips = _convolved(values, _kernel(model, layer), layer, bool(waiting))
            is_plain = not (layer.splits or layer.adds or layer.name in added)
            if is_plain and waiting and waiting[0].size == 1:
                # What lies between these two layers is large, and need never be whole.
                layer = waiting.pop(0)
                strips = _mixed(strips, _kernel(model, layer), bool(waiting))
            parts = 2 if layer.splits else 1
            values = (
                kept.pop(layer.adds)
                if layer.adds
                else _with_rim(layer.width, parts * rows, parts * cols)
            )
            for some, sums in strips:
                quarters = sums.reshape(parts**2, layer.width, -1, cols)
                for (down, across), quarter in zip(_QUARTERS, quarters):
                    own = slice(parts * some.start + down, parts * some.stop, parts)
                    cells = values[_INSIDE][:, own, across::parts]
                    if layer.adds:
                        cells += quarter
                    else:
                        cells[...] = quarter
            side = parts * rows // len(is_empty)
            squares = values[_INSIDE].reshape(layer.width, len(is_empty), side, -1, side)
            squares[:, empty_rows, :, empty_cols] = 0
            if layer.name in added:
                kept[layer.name] = values
    values *= np.float32(1 / ACTIVATION_STEPS)
    return values[_INSIDE]


def _with_rim(channels: int, rows: int, cols: int) -> Array:
    """Room for a layer's values, and a rim of zeros that the next convolution reads."""
    values = np.empty((channels, rows + 2, cols + 2), np.float32)
    values[:, [0, -1]] = values[:, :, [0, -1]] = 0
    return values


def _kernel(model: Model, layer: Layer) -> Array:
    """A row per output, with its bias last."""
    kernel, bias = model.weights[layer.name], model.weights[f"{layer.name}_bias"]
    return np.c_[kernel.T, bias * ACTIVATION_STEPS] / WEIGHT_STEPS


def _convolved(values: Array, kernel: Array, layer: Layer, is_cut_off: bool) -> Strips:
    """A few rows at a time, so that they stay in the cache. `values` are from `_with_rim`."""
    size, step = layer.size, layer.step
    rows, cols = np.floor_divide(values[_INSIDE].shape[1:], step).tolist()
    values = values if size > step else values[_INSIDE]
    squares = sliding_window_view(values, (1, size, size))[:, ::step, ::step, 0]
    windows = squares.transpose(3, 4, 0, 1, 2)
    strip = int(min(max(_STRIP_VALUES // (cols * max(kernel.shape)), 1), rows))
    gathered, sums, multiply = product(kernel, strip * cols)
    gathered[-1], zeros = 1, np.zeros(sums.shape[1], np.float32)
    taps = gathered[:-1, : strip * cols].reshape(size, size, -1, strip, cols)
    for start in range(0, rows, strip):
        count = min(strip, rows - start)
        taps[..., :count, :] = windows[..., start : start + count, :]
        multiply()
        np.rint(np.maximum(sums, zeros, out=sums) if is_cut_off else sums, out=sums)
        yield slice(start, start + count), sums[:, : count * cols]


def _mixed(strips: Strips, kernel: Array, is_cut_off: bool) -> Strips:
    """A convolution of single cells."""
    for rows, values in strips:
        count = values.shape[1]
        if rows.start == 0:
            given, sums, multiply = product(kernel, count)
            given[-1], zeros = 1, np.zeros(sums.shape[1], np.float32)
        given[:-1, :count] = values
        multiply()
        np.rint(np.maximum(sums, zeros, out=sums) if is_cut_off else sums, out=sums)
        yield rows, sums[:, :count]
