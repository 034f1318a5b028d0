"""Time and score 3DFin beside Crownwise, on the same simulated scans.

Install 3DFin in an environment of its own (pip install 3DFin), and give that folder.
"""

from __future__ import annotations

import argparse
import configparser
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from crownwise.benchmarks import stem_trees
from crownwise.benchmarks.measure import Cost, measure, measure_algorithm
from crownwise.benchmarks.stem_plots import CAMPAIGNS
from crownwise.benchmarks.stem_trees import Reported

#: Its defaults are for sharper and denser scans, and leave the thinner stems without sections.
SETTINGS = {
    "advanced": {"maximum_height": 40, "section_wid": 0.1, "section_len": 0.25},
    "expert": {
        "number_of_points": 200,
        "verticality_scale_stripe": 0.15,
        "verticality_scale_stems": 0.15,
        "number_points_section": 20,
        "point_threshold": 50,
        "point_distance": 0.05,
        "m_number_sectors": 6,
        "circle_width": 0.04,
        "distance_to_axis": 0.75,
    },
}


def run_3dfin(environment: Path, points: Path, folder: Path) -> tuple[Reported, Cost]:
    """It gives no volume, so that is summed from its sound sections, with a cone to the top."""
    config = configparser.ConfigParser()
    config.read(next(environment.rglob("3DFinconfig.ini")))
    config.read_dict(SETTINGS)
    with open(folder / "settings.ini", "w", encoding="utf-8") as file:
        config.write(file)
    program, options = environment / "bin" / "3DFin", ("--normalize", "--export_txt")
    cost = measure([program, "cli", points, folder, folder / "settings.ini", *options])
    trees, diameters, outliers, sectors, levels = (
        np.loadtxt(folder / f"{points.stem}_{name}.txt", ndmin=2)
        for name in ("dbh_and_heights", "diameters", "outliers", "sector_perct", "sections")
    )
    least = 100 * config.getint("expert", "m_number_sectors") / 16
    is_sound = (diameters > 0) & (outliers < 0.3) & (sectors >= least)
    tapers = [np.c_[levels[0], row][sound] for row, sound in zip(diameters, is_sound)]
    volumes = []
    for height, rows in zip(trees[:, 0], tapers):
        steps, known = np.arange(0.05, height, 0.1), np.r_[rows[rows[:, 0] < height], [[height, 0]]]
        volume = np.sum(np.pi / 40 * np.interp(steps, *known.T) ** 2)
        volumes.append(volume if len(known) > 1 else np.nan)
    # It withholds a DBH unless three sections agree. Then any sound ones nearby stand in.
    near = [rows[np.abs(rows[:, 0] - 1.3) < 0.5, 1] for rows in tapers]
    dbh = np.where(trees[:, 1] > 0, trees[:, 1], [np.median(x) if len(x) else np.nan for x in near])
    return Reported(trees[:, 2:] @ [1, 1j], dbh, trees[:, 0], np.array(volumes), tapers), cost


def run_crownwise(points: Path, folder: Path) -> tuple[Reported, Cost]:
    """With labelled points, as 3DFin writes them too."""
    stems, taper = folder / "stems.gpkg", folder / "taper.gpkg"
    outputs = {"STEMS": stems, "TAPER": taper, "OUTPUT_POINTS": folder / "points.las"}
    cost = measure_algorithm("scanstems", INPUT=points, **outputs)
    return stem_trees.read_crownwise(stems, taper)[0], cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("environment", type=Path)
    runs: dict[str, Callable[[Path, Path], tuple[Reported, Cost]]] = {
        "Crownwise": run_crownwise,
        "3DFin": partial(run_3dfin, parser.parse_args().environment),
    }
    print(stem_trees.HEADER)
    for number, (kind, campaign) in list(enumerate(CAMPAIGNS.items()))[::3]:
        with tempfile.TemporaryDirectory() as folder:
            points = Path(folder) / "scan.laz"
            trees, reached = campaign.write(points, 1100 + number)
            for name, run in runs.items():
                found, cost = run(points, Path(folder))
                errors = stem_trees.errors_of(found, trees, reached, campaign.radius)
                stem_trees.print_row(f"{kind}, {name}", errors)
                share = np.mean(~np.isnan(errors["dbh"]))
                print(f"{cost.processor:.0f} CPU s, {cost.megabytes:.0f} MB, {share:.0%} with DBH")


if __name__ == "__main__":
    main()
