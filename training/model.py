"""Any `Model` in PyTorch: built from its description, trained, and exported again."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from crownwise.core.arrays import Array
from crownwise.core.network.model import WEIGHT_STEPS, Model

_DECAY = 0.03
#: The length of a kernel's rows after a training. The rates suit it.
_ROW_LENGTH = 2.0
#: The outputs that are not log-odds.
MEASURES = ("south", "east", "size")


class Batch(NamedTuple):
    """Each is (examples, rows, columns, channels)."""

    inputs: Array
    answers: Array
    weights: Array


class Network(nn.ModuleDict):
    """Each layer but the last is normalised as it learns. Without weights it starts at random."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.model, before = model, len(model.inputs)
        for layer in model.layers:
            is_last, rim = layer is model.layers[-1], (layer.size - layer.step) // 2
            steps = [
                nn.Conv2d(before, layer.kernel_rows, layer.size, layer.step, rim, bias=is_last)
            ]
            steps += [] if is_last else [nn.BatchNorm2d(layer.kernel_rows), nn.ReLU(inplace=True)]
            self[layer.name], before = nn.Sequential(*steps), layer.width
        if model.weights:
            self._take_weights()
        self.to(memory_format=torch.channels_last).eval()

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        """Both the inputs and the answers are (examples, rows, columns, channels)."""
        values = inputs.permute(0, 3, 1, 2)
        kept: dict[str, torch.Tensor] = {}
        for layer in self.model.layers:
            values = self[layer.name](values)
            if layer.splits:
                count, _, rows, cols = values.shape
                quarters = values.permute(0, 2, 3, 1).reshape(count, rows, cols, 2, -1)
                finer = quarters.transpose(2, 3).reshape(count, 2 * rows, 2 * cols, -1)
                values = finer.permute(0, 3, 1, 2)
            values = kept[layer.name] = values + kept[layer.adds] if layer.adds else values
        return values.permute(0, 2, 3, 1)

    def exported(self) -> Model:
        """With each normalisation folded into its convolution."""
        weights = dict(self.model.weights)
        for name, steps in self.eval().items():
            layer = nn.utils.fuse_conv_bn_eval(*steps[:2]) if len(steps) > 1 else steps[0]
            kernel = layer.weight.permute(2, 3, 1, 0).reshape(-1, layer.out_channels)
            for key, values in ((name, kernel), (f"{name}_bias", layer.bias)):
                weights[key] = np.rint(values.detach().numpy() * WEIGHT_STEPS)
        return replace(self.model, weights=weights)

    @torch.no_grad()
    def normalise_for(self, inputs: Array) -> None:
        """Measure what each normalisation sees of `inputs`, without changing any answer."""

        def measure(norm: nn.BatchNorm2d, given: tuple[torch.Tensor]) -> None:
            gain = norm.weight / torch.sqrt(norm.running_var + norm.eps)
            variance, mean = torch.var_mean(given[0], (0, 2, 3))
            norm.bias += gain * (mean - norm.running_mean)
            norm.weight.copy_(gain * torch.sqrt(variance + norm.eps))
            norm.running_mean.copy_(mean)
            norm.running_var.copy_(variance)

        hooks = [x[1].register_forward_pre_hook(measure) for x in self.values() if len(x) > 1]
        self.eval()(torch.from_numpy(inputs))
        for hook in hooks:
            hook.remove()

    @torch.no_grad()
    def _take_weights(self) -> None:
        for name, steps in self.items():
            kernel, bias = (
                torch.from_numpy(self.model.weights[x] / WEIGHT_STEPS)
                for x in (name, f"{name}_bias")
            )
            if len(steps) > 1:
                gain = kernel.norm(dim=0).clamp(min=1e-4) / _ROW_LENGTH
                kernel = kernel / gain
                steps[1].weight.copy_(gain)
            steps[min(len(steps) - 1, 1)].bias.copy_(bias)
            shape = steps[0].weight.permute(2, 3, 1, 0).shape
            steps[0].weight.copy_(kernel.reshape(shape).permute(3, 2, 0, 1))


def fit(
    model: Model,
    batches: Callable[[], Batch],
    importance: Mapping[str, float],
    steps: int,
    rate: float,
    name: str = "",
    is_gentle: bool = False,
) -> Model:
    """Train `model` further, or from the start if it has no weights.

    `importance` weighs the error of each output. Kernels take orthogonalised steps (Muon), and the
    few other weights those of Adam. If `is_gentle`, the normalisations stay as they are.
    """
    torch.manual_seed(0)
    network = Network(model)
    if model.weights:
        some = [batches().inputs for _ in range(6)]
        network.normalise_for(np.concatenate([x for x in some if x.shape == some[0].shape]))
    kernels = [each[0].weight for each in network.train(not is_gentle).values() if len(each) > 1]
    others = [x for x in network.parameters() if all(x is not kernel for kernel in kernels)]
    adam = torch.optim.Adam(others, fused=True)
    speeds, recent = [torch.zeros(kernel.shape) for kernel in kernels], []
    for step in range(steps):
        now = rate * min((step + 1) / 30, 1 - step / steps)
        network.zero_grad()
        error = _loss(network, batches(), importance)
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
        if (step + 1) % 500 == 0:
            print(
                f"{name}: step {step + 1} of {steps}, loss {np.mean(recent[-500:]):.4f}", flush=True
            )
    return network.exported()


def answers_of(model: Model, inputs: Array) -> Array:
    """PyTorch's, for inputs and answers (channels, rows, columns) as the numpy runner has them."""
    with torch.no_grad():
        given = torch.from_numpy(np.ascontiguousarray(np.moveaxis(inputs, 0, -1))[None])
        return np.moveaxis(Network(model)(given)[0].numpy(), -1, 0)


def _loss(network: Network, batch: Batch, importance: Mapping[str, float]) -> torch.Tensor:
    given = network(torch.from_numpy(np.ascontiguousarray(batch.inputs)))
    layers = (torch.from_numpy(np.ascontiguousarray(np.moveaxis(x, -1, 0))) for x in batch[1:])
    total = torch.zeros(())
    for name, answer, wanted, weight in zip(
        network.model.outputs, given.movedim(-1, 0).contiguous().unbind(), *layers
    ):
        if name in MEASURES:
            errors = functional.smooth_l1_loss(answer, wanted, reduction="none", beta=0.2)
        else:
            errors = functional.softplus(answer) - answer * wanted
        total = total + importance[name] * (errors * weight).mean()
    return total


def _orthogonal(step: torch.Tensor) -> torch.Tensor:
    """With all singular values near 1, by a few Newton-Schulz rounds."""
    matrix = step.flatten(1)
    is_tall = matrix.shape[0] > matrix.shape[1]
    matrix = (matrix.T if is_tall else matrix) / (matrix.norm() + 1e-9)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return (matrix.T if is_tall else matrix).reshape(step.shape)
