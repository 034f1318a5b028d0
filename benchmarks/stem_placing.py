"""Place real lists of stems, turned and shifted by lot, on real maps."""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from crownwise.benchmarks.measure import SHARED
from crownwise.benchmarks.structure_accuracy import read_features
from crownwise.core.arrays import Array
from crownwise.core.assessment.tree_set import TreeSet
from crownwise.core.inventory.plot_shift import place_plot
from crownwise.core.workflows import map_trees

_LONGEST_METRES, _RIGHT_METRES, _RIGHT_DEGREES = 20.0, 3.0, 15.0
Pair = tuple[TreeSet, TreeSet]


def _table(path: Path) -> Array:
    return np.genfromtxt(path, delimiter=",", names=True, encoding="utf-8")


def _trees(rows: Array, x: str, y: str, dbh: str, height: str) -> TreeSet:
    return TreeSet.of(np.c_[rows[x], rows[y]], None, dbh=rows[dbh], height=rows[height])


def scans_and_field_lists() -> Iterator[Pair]:
    folder = SHARED / "data" / "terrestrial" / "stem_lists"
    scans, field = _table(folder / "rioja_tls.csv"), _table(folder / "rioja_field.csv")
    for plot in np.unique(scans["id"]):
        yield tuple(_trees(x[x["id"] == plot], "x", "y", "dbh", "h") for x in (scans, field))  # type: ignore[misc]
    yield (
        _trees(_table(folder / "petawawa_lidar.csv"), "X", "Y", "DBH", "TH"),
        _trees(_table(folder / "petawawa_field.csv"), "Field_Xpj", "Field_Ypj", "DBH", "Ht"),
    )


def field_lists_and_airborne_tops() -> Iterator[Pair]:
    for plot in sorted((SHARED / "data" / "plots" / "quatre_montagnes").iterdir()):
        with tempfile.TemporaryDirectory() as folder:
            map_trees(points=plot / "points.laz", tops=Path(folder) / "tops.gpkg")
            tops = read_features(Path(folder) / "tops.gpkg", "height")
        stems = _trees(_table(plot / "stems.csv"), "x", "y", "dbh_cm", "height")
        yield stems, TreeSet.of(tops[:, :2], None, height=tops[:, 2])


def outcomes(pairs: list[Pair], step: int = 0, is_mirrored: bool = False) -> Array:
    """Per plot: whether it is sure, the metres and degrees that it is off, and its sureness.

    The stems of each plot are sought on the map of the plot `step` further on. A mirror
    image fits nowhere, whereas the plots of Rioja overlap and rightly fit their neighbours.
    """
    rng, rows = np.random.default_rng(1), []
    for number, (stems, _) in enumerate(pairs):
        tops, places = pairs[(number + step) % len(pairs)][1], stems.xy @ [1, 1j]
        own = (places - places.mean()) * np.exp(2j * np.pi * rng.random())
        own = own.conj() if is_mirrored else own
        turned = TreeSet.of(np.c_[own.real, own.imag], None, dbh=stems.dbh, height=stems.height)
        near = tops.xy.mean(axis=0) @ [1, 1j] + rng.normal(0, 4, 2) @ [1, 1j]
        placed = place_plot(turned, tops, near, _LONGEST_METRES)
        moved = placed.moved(own)
        turn = np.angle(np.vdot(places - places.mean(), moved - moved.mean()), deg=True)
        rows.append((placed.is_sure, abs(moved.mean() - places.mean()), abs(turn), placed.sureness))
    return np.array(rows)


def main() -> None:
    logging.disable(logging.WARNING)
    print("| Stems and map | Plots | Best fit right | Sure | Sure, but wrong | Sure, mirrored |")
    print("|---" * 6 + "|")
    for name, source in (
        ("Ground scans on field lists", scans_and_field_lists),
        ("Field lists on airborne tops", field_lists_and_airborne_tops),
    ):
        pairs = list(source())
        is_sure, metres, degrees, _ = outcomes(pairs).T
        is_right = (metres < _RIGHT_METRES) & (degrees < _RIGHT_DEGREES)
        others = np.concatenate([outcomes(pairs, step, True) for step in (0, 5, 9)])
        counts = len(pairs), is_right.sum(), int(is_sure.sum()), int(is_sure[~is_right].sum())
        print(
            "|", name, *(f"| {n}" for n in counts), f"| {others[:, 0].sum():.0f} of {len(others)} |"
        )


if __name__ == "__main__":
    main()
