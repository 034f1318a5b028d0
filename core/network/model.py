"""A network as data. The numpy runner and the training in PyTorch both read this description."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..arrays import Array

#: The version of the model file.
FORMAT = 1
#: Steps per unit of an activation and of a weight. Both are whole numbers.
ACTIVATION_STEPS, WEIGHT_STEPS = 128, 1024
_DESCRIPTION = "description"


class Layer(NamedTuple):
    """A convolution of the layer before it. All but the last are cut off at zero."""

    name: str
    #: The channels of its result.
    width: int
    #: It reads so many cells across, and moves on by `step` of them.
    size: int = 3
    step: int = 1
    #: Whether each cell gives four, of half the side.
    splits: bool = False
    #: The earlier layer whose result is added to its own.
    adds: str = ""

    @property
    def kernel_rows(self) -> int:
        return self.width * (4 if self.splits else 1)


@dataclass(frozen=True, eq=False)
class Model:
    """All that is needed to run a network, and to train it further."""

    #: The names of the channels. The last input is 1 where there is data, and 0 elsewhere.
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    layers: tuple[Layer, ...]
    #: The numbers with which its answers are turned into results.
    thresholds: Mapping[str, float] = field(default_factory=dict)
    #: In `WEIGHT_STEPS`. Under a layer's name its kernel (rows x columns x inputs, outputs), and
    #: with "_bias" its biases. Other names hold the weights of steps that follow the network.
    weights: Mapping[str, Array] = field(default_factory=dict)

    @property
    def stride(self) -> int:
        """Input cells along the side of its coarsest cell."""
        return int(np.prod([layer.step for layer in self.layers]))

    def save(self, path: Path) -> None:
        description = {
            "format": FORMAT,
            "inputs": self.inputs,
            "outputs": self.outputs,
            "layers": [layer._asdict() for layer in self.layers],
            "thresholds": dict(self.thresholds),
        }
        arrays = {name: np.rint(values).astype(np.int32) for name, values in self.weights.items()}
        np.savez_compressed(path, **{_DESCRIPTION: np.array(json.dumps(description))}, **arrays)


@lru_cache(maxsize=16)
def load_model(path: Path) -> Model:
    with np.load(path, allow_pickle=False) as stored:
        told = json.loads(str(stored[_DESCRIPTION])) if _DESCRIPTION in stored.files else {}
        if told.get("format") != FORMAT:
            raise ValueError(f"{path} is not a model file of format {FORMAT}.")
        weights = {x: stored[x].astype(np.float32) for x in stored.files if x != _DESCRIPTION}
    layers = tuple(Layer(**layer) for layer in told["layers"])
    return Model(tuple(told["inputs"]), tuple(told["outputs"]), layers, told["thresholds"], weights)


def u_net(down: Sequence[Sequence[int]], up: Sequence[Sequence[int]], outputs: int) -> list[Layer]:
    """Each entry holds the widths of the layers at one cell size, which doubles on the way `down`.

    On the way `up` each size starts from its own result on the way down. The answers are on
    cells of half the last size.
    """
    layers = []
    for level, (first, *others) in enumerate(down):
        layers.append(Layer(f"down{level}", first, 2 if level else 4, 2))
        layers += [Layer(f"encode{level}_{n}", width) for n, width in enumerate(others)]
    for level, widths in zip(range(len(down) - 2, -1, -1), up):
        skipped = f"encode{level}_{len(down[level]) - 2}"
        layers.append(Layer(f"up{level}", down[level][-1], 1, splits=True, adds=skipped))
        layers += [Layer(f"decode{level}_{n}", width) for n, width in enumerate(widths)]
    return [*layers, Layer("head", outputs, 1, splits=True)]
