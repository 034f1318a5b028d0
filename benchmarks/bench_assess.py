"""Assessing 100,000 crowns against 100,000, and calibrating one hectare."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np

from crownwise.benchmarks.measure import DATA, measure_algorithm, report
from crownwise.core.geometry.polygons import Polygons
from crownwise.core.io.frame import Frame, horizontal_crs
from crownwise.core.io.vectors.output import write_features
from crownwise.core.io.vectors.wkb import polygon_wkb
from crownwise.core.workflows import SampleSettings, make_sample

COUNT, PER_ROW, SPACING = 100_000, 400, 5.0
# About what a crown of 20 m2 has when it is traced from 0.5 m cells.
CORNERS = 44
BATCH = 5000


def crowns(name: str, seed: int, scatter: float) -> Path:
    """A closed canopy of lobed crowns that touch and overlap their neighbours."""
    path = DATA / "assess" / f"{name}.gpkg"
    if path.exists():
        return path
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"partial_{path.name}")
    partial.unlink(missing_ok=True)
    stand, own = np.random.default_rng(0), np.random.default_rng(seed)
    centres = np.c_[np.divmod(np.arange(COUNT), PER_ROW)] * SPACING + (500_000, 5_300_000)
    centres += stand.normal(0, 0.8, (COUNT, 2)) + own.normal(0, scatter, (COUNT, 2))
    heights = stand.uniform(15, 35, COUNT) + own.normal(0, 1, COUNT)
    angles = 2 * np.pi * (np.arange(CORNERS + 1) % CORNERS) / CORNERS
    with write_features(partial, "polygon", horizontal_crs("EPSG:25832"), {"height": float}) as out:
        for rows in np.split(np.arange(COUNT), COUNT // BATCH):
            lobes = 1 + 0.12 * np.sin(5 * angles + own.uniform(0, 7, (BATCH, 1)))
            radii = own.uniform(2, 3.4, (BATCH, 1)) * lobes
            x = centres[rows, :1] + radii * np.cos(angles)
            y = centres[rows, 1:] + radii * np.sin(angles)
            numbers = np.arange(BATCH + 1)
            polygons = Polygons(x.ravel(), y.ravel(), numbers * (CORNERS + 1), numbers)
            out.add(polygon_wkb(polygons, Frame()), {"height": heights[rows]})
    return partial.rename(path)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        cost = measure_algorithm(
            "assess",
            REFERENCE=crowns("reference", 1, 0.0),
            DETECTED=crowns("detected", 2, 1.0),
            MATCHES=out / "matches.gpkg",
            LINKS=out / "links.gpkg",
            REPORT=out / "assessment.html",
        )
        report("Assess 100,000 crowns against 100,000", cost, target="a third of 0.1.0's time")
        sample = make_sample(output=out, settings=SampleSettings(size=100.0))
        cost = measure_algorithm(
            "calibrate",
            INPUT=sample.points,
            REFERENCE=sample.trees,
            SETTINGS=out / "settings.json",
            REPORT=out / "calibration.html",
        )
        report("Calibrate on one hectare", cost, target="60 s")


if __name__ == "__main__":
    main()
