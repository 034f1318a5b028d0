"""Score whole trees on simulated merged, mobile, single and drone scans."""

from __future__ import annotations

import argparse
import logging
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from crownwise.benchmarks.stem_plots import CAMPAIGNS, OTHERS, Tree
from crownwise.benchmarks.stem_scans import MATCH_METRES
from crownwise.benchmarks.structure_accuracy import read_features
from crownwise.core.arrays import Array
from crownwise.core.workflows import StemSettings, scan_stems

HEADER = (
    "| Scan | Stems | Found % | False % | DBH, cm | Diameters, cm | Height, m | Volume % |\n"
    + "|---" * 8
    + "|"
)
Errors = dict[str, Array]


class Reported(NamedTuple):
    """The trees of any program. Places are x + iy, and lengths metres."""

    places: Array
    dbh: Array
    height: Array
    volume: Array
    #: For each tree, rows of height and diameter.
    taper: Sequence[Array]


def run_crownwise(points: Path, folder: Path, radius: float) -> tuple[Reported, Array]:
    """Also gives each tree's `stems_ha`, `top_hidden` and `crown_base`."""
    stems, taper = folder / "stems.gpkg", folder / "taper.gpkg"
    scan_stems(points=points, stems=stems, taper=taper, settings=StemSettings(plot_radius=radius))
    return read_crownwise(stems, taper)


def read_crownwise(stems: Path, taper: Path) -> tuple[Reported, Array]:
    names = "tree_id", "dbh_cm", "height", "volume_m3", "stems_ha", "top_hidden", "crown_base"
    rows, levels = (
        read_features(stems, *names),
        read_features(taper, "tree_id", "height", "diameter_cm"),
    )
    tapers = [levels[levels[:, 2] == tree, 3:] * (1, 0.01) for tree in rows[:, 2]]
    return Reported(rows[:, :2] @ [1, 1j], rows[:, 3] / 100, rows[:, 4], rows[:, 5], tapers), rows[
        :, 6:
    ]


def errors_of(found: Reported, trees: Sequence[Tree], reached: Array, radius: float) -> Errors:
    """Of the stems from 10 cm within `radius`. A false stem of any size counts.

    Diameters count up to half the height, and heights where a point lies within 1 m of the tip.
    """
    apart = np.abs(np.array([tree.centre for tree in trees])[:, None] - found.places)
    pairs = {
        a: b
        for a, b in zip(*linear_sum_assignment(apart.clip(0, MATCH_METRES)))
        if apart[a, b] < MATCH_METRES
    }
    wanted = [n for n, x in enumerate(trees) if abs(x.centre) < radius and x.diameter >= 0.1]
    both = [(trees[n], pairs[n], reached[n]) for n in wanted if n in pairs]
    is_false = ~np.isin(np.arange(len(found.places)), [*pairs.values()])
    lower = [(x, found.taper[n][found.taper[n][:, 0] <= x.top / 2]) for x, n, _ in both]
    errors = {
        "found": [n in pairs for n in wanted],
        "false": is_false[np.abs(found.places) < radius],
        "number": [n for _, n, _ in both],
        "dbh": [100 * (found.dbh[n] - x.diameter) for x, n, _ in both],
        "taper": [e for x, rows in lower for e in 100 * (rows[:, 1] - 2 * x.radius_at(rows[:, 0]))],
        "height": [found.height[n] - x.top for x, n, _ in both],
        "reached": [is_reached for *_, is_reached in both],
        "volume": [found.volume[n] - x.volume for x, n, _ in both],
        "true_volume": [x.volume for x, *_ in both],
        "true_base": [x.crown_base if x.top == x.height else np.nan for x, *_ in both],
    }
    return {name: np.array(values) for name, values in errors.items()}


def rmse(errors: Array) -> float:
    known = errors[~np.isnan(errors)]
    return float(np.sqrt(np.mean(known**2))) if len(known) else np.nan


def joined(parts: Sequence[Errors]) -> Errors:
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def figures(errors: Errors) -> dict[str, float]:
    """The volume's RMSE is in per cent of the mean volume."""
    return {
        "found": 100 * errors["found"].mean(),
        "false": 100 * errors["false"].mean(),
        "dbh": rmse(errors["dbh"]),
        "taper": rmse(errors["taper"]),
        "height": rmse(errors["height"][errors["reached"] > 0]),
        "volume": 100 * rmse(errors["volume"]) / errors["true_volume"].mean(),
    }


def print_row(name: str, errors: Errors) -> None:
    row = "| {} | {} | {found:.1f} | {false:.1f} | {dbh:.1f} | {taper:.1f} "
    row += "| {height:.2f} | {volume:.1f} |"
    print(row.format(name, len(errors["found"]), **figures(errors)), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=int, default=[12, 13])
    seeds = parser.parse_args().seeds
    logging.disable(logging.WARNING)
    print(HEADER)
    pooled = []
    for number, (name, campaign) in enumerate({**CAMPAIGNS, **OTHERS}.items()):
        parts = []
        for seed in seeds:
            with tempfile.TemporaryDirectory() as folder:
                points = Path(folder) / "scan.las"
                trees, reached = campaign.write(points, 100 * seed + number)
                found, more = run_crownwise(points, Path(folder), campaign.radius)
            errors = errors_of(found, trees, reached, campaign.radius)
            _, hidden, base = more[errors["number"]].T
            parts.append(errors | {"hidden": hidden, "base": base - errors["true_base"]})
        print_row(name, joined(parts))
        pooled += parts * (name in CAMPAIGNS)
    errors = joined(pooled)
    print_row("All merged and mobile", errors)
    is_hidden, is_reached = errors["hidden"] > 0, errors["reached"] > 0
    print(f"Crown base: {rmse(errors['base']):.1f} m")
    print(f"Volume, % of its own: {100 * rmse(errors['volume'] / errors['true_volume']):.1f}")
    print(f"Heights not flagged: {np.sum(~is_hidden)}, {rmse(errors['height'][~is_hidden]):.2f} m")
    print(f"Heights flagged: {is_hidden.sum()}, {rmse(errors['height'][is_hidden]):.2f} m")
    print(f"Tops out of reach: {np.sum(~is_reached)}, flagged {np.sum(is_hidden & ~is_reached)}")


if __name__ == "__main__":
    main()
