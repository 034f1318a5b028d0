"""Map trees on the benchmark tile, on ten of them, and on canopy height models."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from crownwise.core.settings.mapping import METHODS

from .measure import SHARED, Cost, in_turns, kept, measure, measure_algorithm, mosaic, report, tile

_JOIN = """
import sys, laspy
target, unclassify, *sources = sys.argv[1:]
with laspy.open(sources[0]) as first, laspy.open(target, "w", header=first.header) as writer:
    for source in sources:
        with laspy.open(source) as reader:
            for chunk in reader.chunk_iterator(1_000_000):
                if unclassify:
                    chunk.classification[:] = 1
                writer.write_points(chunk)
"""


def main() -> None:
    one, base = in_turns(lambda: map_trees(INPUT=tile()), 5)
    report("Yardstick: decoding the tile", base, base)
    report("Map trees, the tile", one, base, "3 times, 1 GB")
    for number, method in enumerate(list(METHODS)[1:], 1):
        case(f"The tile, {method}", "10 times", INPUT=tile(), METHOD=number)
    bare = kept("unclassified.laz", lambda path: join(path, [tile()], unclassify=True))
    case("The tile without classes", "8 times", INPUT=bare)
    joined = kept("ten_tiles.laz", lambda path: join(path, sorted(mosaic(10).glob("*.laz"))))
    case("Ten tiles", f"20 times, {tenfold(one)}", turns=3, INPUT=mosaic(10))
    case("Ten tiles as one file", tenfold(one), INPUT=joined)
    small = case("The tile's CHM, 3.6 million cells", CHM=chm("chm_1.tif", tile(), 0.5))
    case("Ten tiles' CHM", tenfold(small), CHM=chm("chm_10.tif", mosaic(10), 0.5))
    case(
        "The tile's CHM at 0.1 m, 90 million cells",
        "10 times, 600 MB",
        CHM=chm("fine.tif", tile(), 0.1),
    )
    case("1,065 points over kilometres", INPUT=SHARED / "data" / "formats" / "simple1_1.las")


def case(name: str, target: str = "", turns: int = 1, **inputs: object) -> Cost:
    cost, base = in_turns(lambda: map_trees(**inputs), turns)
    report(name, cost, base, target)
    return cost


def map_trees(**inputs: object) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        names = {"TOPS": "tops.gpkg", "CROWNS": "crowns.gpkg", "OUTPUT_CHM": "chm.tif"}
        return measure_algorithm(
            "maptrees", **inputs, **{k: Path(folder, n) for k, n in names.items()}
        )


def tenfold(one: Cost) -> str:
    return f"{11 * one.seconds:.0f} s, {1.25 * one.megabytes:.0f} MB"


def join(target: Path, sources: list[Path], unclassify: bool = False) -> None:
    measure([sys.executable, "-c", _JOIN, target, "yes" * unclassify, *sources])


def chm(name: str, points: Path, cell: float) -> Path:
    return kept(
        name, lambda path: measure_algorithm("buildchm", INPUT=points, RESOLUTION=cell, OUTPUT=path)
    )
