"""The network in PyTorch, its loss, and its export for `core.trees.automatic.network`."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from crownwise.core.arrays import Array
from crownwise.core.trees.automatic.features import FEATURE_COUNT
from crownwise.core.trees.automatic.network import WEIGHT_STEPS, Answers

from .examples import ANSWERS, FEATURES, WEIGHTS

_WIDTHS, _LAST_WIDTH = (16, 32, 48, 64), 32
_IMPORTANCE = {
    "centre": 6.0,
    "south": 1.0,
    "east": 1.0,
    "size": 0.5,
    "cover": 0.5,
    "built": 1.0,
    "small": 0.15,
    "conifer": 0.15,
}
_DECAY = 0.03
_MEASURES = ("south", "east", "size")


def _block(inputs: int, outputs: int, size: int, step: int = 1) -> nn.Sequential:
    convolution = nn.Conv2d(inputs, outputs, size, step, (size - step) // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.ModuleDict):
    def __init__(self) -> None:
        super().__init__()
        for level, (before, width) in enumerate(zip((FEATURE_COUNT, *_WIDTHS), _WIDTHS)):
            self[f"down{level}"] = _block(before, width, 2 if level else 4, 2)
            self[f"encode{level}"] = _block(width, width, 3)
        for level, (width, below) in enumerate(zip(_WIDTHS, _WIDTHS[1:])):
            self[f"up{level}"] = _block(below, 4 * width, 1)
            self[f"decode{level}"] = _block(width, width if level else _LAST_WIDTH, 3)
        self["refine"] = _block(_WIDTHS[1], _WIDTHS[1], 3)
        self["head"] = nn.Conv2d(_LAST_WIDTH, 4 * len(Answers._fields), 1)
        self.to(memory_format=torch.channels_last)

    def forward(self, features: torch.Tensor) -> torch.Tensor:
        """Both the features and the answers are (examples, rows, columns, layers)."""
        values, skipped = features.permute(0, 3, 1, 2), []
        for level in range(4):
            values = self[f"encode{level}"](self[f"down{level}"](values))
            skipped.append(values)
        for level in (2, 1, 0):
            finer = _unfolded(self[f"up{level}"](values)).permute(0, 3, 1, 2)
            values = self[f"decode{level}"](skipped[level] + finer)
            if level == 1:
                values = self["refine"](values)
        return _unfolded(self["head"](values))

    def exported(self) -> dict[str, Array]:
        """Whole numbers, with each normalisation folded into its convolution."""
        arrays = {}
        for name, block in self.eval().items():
            layer = block if name == "head" else nn.utils.fuse_conv_bn_eval(block[0], block[1])
            kernel = layer.weight.permute(2, 3, 1, 0).reshape(-1, layer.out_channels)
            for key, values in ((name, kernel), (f"{name}_bias", layer.bias)):
                arrays[key] = np.rint(values.detach().numpy() * WEIGHT_STEPS).astype(np.int32)
        return arrays


def _unfolded(values: torch.Tensor) -> torch.Tensor:
    count, _, rows, cols = values.shape
    quarters = values.permute(0, 2, 3, 1).reshape(count, rows, cols, 2, -1)
    return quarters.transpose(2, 3).reshape(count, 2 * rows, 2 * cols, -1)


def loss(network: Network, batch: Array) -> torch.Tensor:
    features = torch.from_numpy(np.ascontiguousarray(batch[..., FEATURES]))
    layers = torch.from_numpy(np.ascontiguousarray(np.moveaxis(batch, -1, 0)))
    given = network(features).movedim(-1, 0).contiguous().unbind()
    total = torch.zeros(())
    for name, answer, wanted, weight in zip(
        Answers._fields, given, layers[ANSWERS], layers[WEIGHTS]
    ):
        if name in _MEASURES:
            errors = functional.smooth_l1_loss(answer, wanted, reduction="none", beta=0.2)
        else:
            errors = functional.softplus(answer) - answer * wanted
        total = total + _IMPORTANCE[name] * (errors * weight).mean()
    return total


def fit(network: Network, batches: Callable[[], Array], steps: int, rate: float) -> None:
    """Kernels take orthogonalised steps (Muon), and the few other weights those of Adam."""
    kernels = [block[0].weight for name, block in network.train().items() if name != "head"]
    others = [x for x in network.parameters() if all(x is not kernel for kernel in kernels)]
    adam = torch.optim.Adam(others, fused=True)
    speeds, recent = [torch.zeros(kernel.shape) for kernel in kernels], []
    for step in range(steps):
        now = rate * min((step + 1) / 30, 1 - step / steps)
        network.zero_grad()
        error = loss(network, batches())
        error.backward()
        adam.param_groups[0]["lr"] = now / 2
        adam.step()
        with torch.no_grad():
            for kernel, speed in zip(kernels, speeds):
                speed.lerp_(kernel.grad, 0.07)
                kernel.mul_(1 - now * _DECAY).sub_(
                    _orthogonal(speed.lerp(kernel.grad, 0.07)), alpha=now
                )
        recent.append(error.item())
        if (step + 1) % 250 == 0:
            print(f"Step {step + 1} of {steps}: loss {np.mean(recent[-250:]):.4f}", flush=True)
    network.eval()


def _orthogonal(step: torch.Tensor) -> torch.Tensor:
    """With all singular values near 1, by a few Newton-Schulz rounds."""
    matrix = step.flatten(1)
    is_tall = matrix.shape[0] > matrix.shape[1]
    matrix = (matrix.T if is_tall else matrix) / (matrix.norm() + 1e-9)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return (matrix.T if is_tall else matrix).reshape(step.shape)
