"""Sample data to try the plugin on."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..io.frame import Frame, horizontal_crs
from ..io.geometry import point_wkb
from ..io.point_output import write_points
from ..io.vector_output import field_types, write_features
from ..samples.airborne import scan_from_above
from ..samples.forest import grow_forest, hillside
from ..settings.sample import SampleSettings
from ..text import tr
from ..tiling.feedback import Feedback
from ..tiling.point_store import Points
from .job import start_job

_CRS, _EAST, _NORTH = "EPSG:25832", 420_000.0, 5_310_000.0


@dataclass(frozen=True)
class SampleResult:
    points: Path
    #: The true trees.
    trees: Path


def make_sample(
    *, output: PathLike, settings: SampleSettings | None = None, feedback: Feedback | None = None
) -> SampleResult:
    """Write a generated forest into the folder `output`. The same seed gives the same files."""
    settings = settings or SampleSettings()
    result = SampleResult(Path(output) / "forest.laz", Path(output) / "forest_trees.gpkg")
    crs, random = horizontal_crs(_CRS), np.random.default_rng(settings.seed)
    with start_job([], [result.points, result.trees], settings, None, feedback) as job:
        with job.portion(0.2):
            stand = grow_forest(settings.size, random)
        with job.portion(0.6):
            job.check_cancelled()
            scan = scan_from_above(stand, settings.size, settings.density, hillside, random)
        job.check_cancelled()
        placed = Points(scan.x + _EAST, scan.y + _NORTH, scan.z, scan.classification, scan.returns)
        write_points(job.output(result.points), placed, crs)
        columns = {"tree_id": np.arange(1, len(stand) + 1), **stand.columns()}
        fields = field_types(columns)
        with write_features(job.output(result.trees), "point", crs, fields) as writer:
            writer.add(point_wkb(stand.x + _EAST, stand.y + _NORTH, Frame()), columns)
        job.info(
            tr("Generated {trees:,} trees and {points:,} points.").format(
                trees=len(stand), points=len(scan)
            )
        )
    return result
