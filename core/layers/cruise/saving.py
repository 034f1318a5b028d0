"""Writing the trees of field plots."""

from __future__ import annotations

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...inventory.allometry import Allometry
from ...inventory.plots import tree_values
from ...io.vectors import field_types, point_wkb, write_features
from ...text import tr
from .values import MeasuredPlots

_DECIMALS = 4


def save_field_stems(
    job: Job, path: PathLike, measured: MeasuredPlots, allometry: Allometry
) -> None:
    trees, frame = measured.trees, measured.plots.layer.frame
    numbers = {
        "dbh_cm": trees.dbh,
        "height": trees.height,
        "stems_ha": measured.per_hectare,
        **tree_values(trees, allometry),
    }
    columns = {
        "tree_id": np.arange(1, len(trees) + 1),
        "plot_id": np.array(measured.plots.names)[trees.plot],
        "tree_no": trees.ids,
        "species": trees.label,
        "leaf_type": np.where(trees.is_conifer, "conifer", "broadleaf"),
        **{name: values.round(_DECIMALS) for name, values in numbers.items()},
        "height_filled": measured.is_filled,
    }
    is_placed = ~np.isnan(trees.xy).any(axis=1)
    if not is_placed.all():
        note = tr("{count} field trees have no position. They count, but are not on the map.")
        job.warn(note.format(count=np.count_nonzero(~is_placed)))
    points = iter(point_wkb(trees.xy[is_placed, 0], trees.xy[is_placed, 1], frame))
    with write_features(job.output(path), "point", frame.crs, field_types(columns)) as writer:
        writer.add([next(points) if placed else None for placed in is_placed], columns)
