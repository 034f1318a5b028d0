"""Train the models into build/training, with further ones that have not seen some of the data."""

from __future__ import annotations

import argparse
import logging
import shutil
from importlib import import_module
from pathlib import Path

import numpy as np
import torch

from crownwise.core.network.model import load_model

from .model import answers_of
from .runs import ROOT, Run

#: Each model, which is trained by the module of its name, and where the plugin keeps it.
SHIPPED = {
    "heights": ROOT / "core/trees/automatic/heights.npz",
    "image": ROOT / "core/trees/automatic/image.npz",
    "dead": ROOT / "core/species/dead.npz",
}


def install(run: Run, name: str) -> None:
    """Put a model into the plugin, with PyTorch's answers for the test of the numpy runner."""
    shutil.copy(run.model_file(name), SHIPPED[name])
    model = load_model(run.model_file(name))
    south, east = np.indices((2 * model.stride, 3 * model.stride))
    waves = [0.5 * np.sin(south / (2 + n) + n) * np.cos(east / 3) for n in range(len(model.inputs))]
    inputs = np.array([*waves[:-1], 1 + 0 * east], np.float16)
    answers = answers_of(model, inputs.astype(np.float32)).astype(np.float16)
    np.savez_compressed(ROOT / f"tests/network/{name}_answers.npz", inputs=inputs, answers=answers)


def main() -> None:
    usual = Run()
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("models", nargs="*", default=list(SHIPPED), help=f"any of: {', '.join(SHIPPED)}")
    add("--data", type=Path, default=usual.data, help="the folder with `plots` and `images`")
    add("--folder", type=Path, default=usual.folder, help="where the models are written")
    add("--start", type=Path, help="a model file to train further, for one model")
    add("--resume", action="store_true", help="keep the last training on simulated stands")
    add("--fresh", action="store_true", help="do not build on the kept model of heights")
    add("--effort", type=float, default=usual.effort, help="a factor on the number of steps")
    add("--threads", type=int, default=usual.threads, help="they do not change the weights")
    add("--install", action="store_true", help="replace the plugin's models with the results")
    given = vars(parser.parse_args())
    names, installs = given.pop("models"), given.pop("install")
    if not set(names) <= set(SHIPPED) or (given["start"] and len(names) > 1):
        parser.error(f"choose from {', '.join(SHIPPED)}, and only one with --start")
    logging.disable(logging.WARNING)
    # With more threads, sums and so the weights would differ from computer to computer.
    torch.set_num_threads(1)
    run = Run(**given)
    run.folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        import_module(f"{__package__}.{name}").train(run)
        if installs:
            install(run, name)


if __name__ == "__main__":
    main()
