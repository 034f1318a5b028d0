"""Timing whole processes, for the bench_*.py modules."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
#: Inputs are generated here once and kept.
DATA = Path(os.environ.get("CROWNWISE_BENCH_DATA", ROOT / "build" / "bench"))
_DECODE = (
    "import sys, laspy\n"
    "with laspy.open(sys.argv[1]) as file:\n"
    "    for chunk in file.chunk_iterator(1_000_000): pass"
)
# A process's peak memory starts from its parent's, so a small one starts the command.
_LAUNCH = """
import os, sys, time
start = time.perf_counter()
to_stderr = [(os.POSIX_SPAWN_DUP2, 2, 1)]
pid = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=to_stderr)
_, status, usage = os.wait4(pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)
sys.exit(bool(status))
"""


class Cost(NamedTuple):
    seconds: float
    #: Peak resident memory.
    megabytes: float
    #: Seconds on all cores together, which other work on the machine changes least.
    processor: float = 0.0


def measure(command: Sequence[object]) -> Cost:
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCH, *map(str, command)], capture_output=True, check=False
    )
    if done.returncode:
        sys.exit(done.stderr.decode(errors="replace"))
    return Cost(*map(float, done.stdout.split()))


def measure_algorithm(name: str, **parameters: object) -> Cost:
    pairs = [f"{key}={value}" for key, value in parameters.items()]
    return measure([ROOT / "scripts" / "qgis-process", "run", f"crownwise:{name}", "--", *pairs])


def mosaic(tiles: int = 1) -> Path:
    """The folder with that many benchmark tiles."""
    folder = DATA / f"mosaic_{tiles}"
    if not folder.exists():
        source = SHARED / "data" / "scenes" / "survey_4_tiles" / "bcts_2.laz"
        partial = folder.with_suffix(".partial")
        tool = SHARED / "tools" / "make_mosaic.py"
        measure([sys.executable, tool, source, partial, "--tiles", tiles])
        partial.rename(folder)
    return folder


def tile() -> Path:
    return mosaic() / "tile_00.laz"


def kept(name: str, make: Callable[[Path], object]) -> Path:
    if not (DATA / name).exists():
        DATA.mkdir(parents=True, exist_ok=True)
        make(DATA / f"partial_{name}")
        (DATA / f"partial_{name}").rename(DATA / name)
    return DATA / name


def decoding(points: Path | None = None) -> Cost:
    """A process that only decodes these points, or else the tile."""
    return measure([sys.executable, "-c", _DECODE, points or tile()])


def yardstick() -> Cost:
    return min(decoding() for _ in range(3))


def in_turns(run: Callable[[], Cost], turns: int) -> tuple[Cost, Cost]:
    """The medians of `run` and of the yardstick, which so meet the same ups and downs."""
    costs, yardsticks = [], [decoding()]
    for _ in range(turns):
        costs.append(run())
        yardsticks.append(decoding())
    return median_low(costs), median_low(yardsticks)


def report(case: str, cost: Cost, relative_to: Cost | None = None, target: str = "") -> None:
    ratio = f"{cost.seconds / relative_to.seconds:.1f}" if relative_to else ""
    seconds = f"{cost.seconds:.{1 + (cost.seconds < 1)}f}"
    processor = f"{cost.processor:.1f}" if cost.processor else ""
    megabytes = f"{cost.megabytes:.0f}" if cost.megabytes else ""
    print(
        "|",
        " | ".join([case, seconds, ratio, processor, megabytes, target]),
        "|",
        flush=True,
    )
