"""Train the default method: on simulated stands, then on those and the reference plots together.

Writes the plugin's weights, the answers that a test compares with, and in build/training the
weights that have not seen some of the sets, which `make accuracy` scores.
"""

from __future__ import annotations

import argparse
import copy
import logging
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import torch

from crownwise.core.arrays import Array
from crownwise.core.trees.automatic.features import canopy_features
from crownwise.core.trees.automatic.network import WEIGHTS_FILE, Weights

from . import heads, real
from .examples import favouring_small, mirrored, simulated
from .model import Network, fit
from .plots import FOLDS, LEFT_OUT, ROOT, read_plots, weights_without

_STANDS, _BATCH = 2000, 6
_FIRST_STEPS, _FIRST_RATE = 7000, 0.015
_CROWDED_STANDS, _SECOND_STEPS, _SECOND_RATE = 250, 1200, 0.007
# Examples in each batch of the second stage: real ones, crowded stands and any stands.
_REAL, _CROWDED, _GENERAL = 4, 2, 2
# How often each set is drawn: by its size, and by how well its labels fit the canopy.
_SHARES = {
    "chablais3": 0.6,
    "idtrees": 1.7,
    "luquillo": 2.5,
    "neon_boxes": 2.2,
    "neon_stems": 0.8,
    "perm_uav": 0.7,
    "quatre_montagnes": 2.5,
    "traunstein": 0.8,
}


def _on_simulated(examples: Array) -> Network:
    torch.manual_seed(0)
    network, rng = Network(), np.random.default_rng(0)

    def batch() -> Array:
        chosen = rng.integers(len(examples), size=_BATCH)
        return np.stack([mirrored(examples[number], rng.integers(8)) for number in chosen])

    fit(network, batch, _FIRST_STEPS, _FIRST_RATE)
    return network


def _on_plots(
    first: Network, examples: Array, crowded: Array, sources: list[tuple[str, real.Labelled]]
) -> Network:
    network, rng = copy.deepcopy(first), np.random.default_rng(1)
    sizes = Counter(name for name, _ in sources)
    shares = np.array([_SHARES[name] / sizes[name] for name, _ in sources])

    def batch() -> Array:
        plots = rng.choice(len(sources), _REAL, p=shares / shares.sum())
        chosen = [real.random_example(rng, sources[number][1]) for number in plots]
        for pool, count in ((crowded, _CROWDED), (examples, _GENERAL)):
            chosen += list(pool[rng.integers(len(pool), size=count)])
        return favouring_small(np.stack([mirrored(each, rng.integers(8)) for each in chosen]))

    fit(network, batch, _SECOND_STEPS, _SECOND_RATE)
    return network


def _usable(network: Network) -> Weights:
    return {name: values.astype(np.float32) for name, values in network.exported().items()}


def _save_answers(network: Network) -> None:
    """For two smooth crowns, one of them beside NoData."""
    south, east = np.indices((32, 48)) / 2
    heights = np.maximum(
        20 - 3 * np.hypot(south - 7, east - 6), 16 - np.hypot(south - 9, east - 16) ** 2 / 4
    )
    heights = np.where(east < 20, heights.clip(0), np.nan).astype(np.float32)
    answers = network(torch.from_numpy(canopy_features(heights)[None])).detach().numpy()[0]
    np.savez_compressed(
        ROOT / "tests/trees/network_answers.npz",
        heights=heights,
        answers=answers.astype(np.float16),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--resume", action="store_true", help="keep the last simulated training")
    resume = parser.parse_args().resume
    logging.disable(logging.WARNING)
    # With more threads, sums and so the weights would differ from computer to computer.
    torch.set_num_threads(1)
    places = [real.Surveyed.of(plot) for plot in read_plots()]
    LEFT_OUT.mkdir(parents=True, exist_ok=True)
    if not resume:
        stands = [each for seed in range(_STANDS) for each in simulated(seed)]
        np.save(LEFT_OUT / "examples.npy", stands)
        seeds = range(_STANDS, _STANDS + _CROWDED_STANDS)
        np.save(LEFT_OUT / "crowded.npy", [x for seed in seeds for x in simulated(seed, True)])
        torch.save(_on_simulated(np.stack(stands)).state_dict(), LEFT_OUT / "simulated.pt")
    examples, crowded = (
        np.load(LEFT_OUT / x, mmap_mode="r") for x in ("examples.npy", "crowded.npy")
    )
    first = Network()
    first.load_state_dict(torch.load(LEFT_OUT / "simulated.pt", weights_only=True))
    weights = _usable(first)
    sources = [(x.plot.set_name, real.labelled(x, x.answers(weights))) for x in places]
    sources = [source for source in sources if source[1].weights.south.any()]

    def train_without(fold: tuple[str, ...]) -> None:
        network = _on_plots(first, examples, crowded, [x for x in sources if x[0] not in fold])
        np.savez_compressed(
            weights_without(fold[0]) if fold else WEIGHTS_FILE, **network.exported()
        )
        if not fold:
            _save_answers(network)

    with ThreadPoolExecutor(2) as threads:
        list(threads.map(train_without, [(), *FOLDS]))
    heads.add_to_weights(places)


if __name__ == "__main__":
    main()
