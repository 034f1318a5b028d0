"""One run of the training: where it reads and writes, and how long it goes on."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from crownwise.core.arrays import Array
from crownwise.core.network.model import Model, load_model

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Run:
    #: The folder that holds `plots` and `images`.
    data: Path = SHARED / "data"
    folder: Path = ROOT / "build" / "training"
    #: A model file to go on from, in place of the training on simulated stands.
    start: Path | None = None
    #: Whether the simulations and first models of an earlier run in `folder` are kept.
    resume: bool = False
    #: Whether the model of heights is made from nothing, rather than from the one that is kept.
    fresh: bool = False
    #: A factor on the numbers of steps and of simulated stands.
    effort: float = 1.0
    threads: int = 2

    def model_file(self, name: str, without: str = "") -> Path:
        return self.folder / (f"{name}_without_{without}.npz" if without else f"{name}.npz")

    def scaled(self, count: int) -> int:
        return max(round(self.effort * count), 2)

    def each(self, work: Callable[[Task], Result], tasks: Iterable[Task]) -> list[Result]:
        with ThreadPoolExecutor(self.threads) as threads:
            return list(threads.map(work, tasks))

    def kept(self, name: str, make: Callable[[], Array]) -> Array:
        """A large array, read from the disk as it is needed."""
        path = self.folder / f"{name}.npy"
        if not (self.resume and path.exists()):
            np.save(path, make())
        return np.load(path, mmap_mode="r")

    def first_model(self, name: str, make: Callable[[], Model]) -> Model:
        """The one that real data then refines."""
        path = self.start or self.model_file(f"{name}_simulated")
        if not (self.start or (self.resume and path.exists())):
            make().save(path)
        return load_model(path)
