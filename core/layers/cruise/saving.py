"""Writing the stems and the problems of a cruise."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...inventory.plots import FieldTrees, tree_values
from ...io.vectors import BATCH_FEATURES, field_types, point_wkb, write_features
from ...text import tr
from ..saving import save_table
from .cruise import Cruise
from .findings import Problem

_DECIMALS = 4
_BATCH = 4 * BATCH_FEATURES


def save_field_stems(job: Job, path: PathLike, cruise: Cruise) -> None:
    trees, measured = cast(FieldTrees, cruise.trees), cast(FieldTrees, cruise.measured)
    frame, names = cruise.plots.layer.frame, np.array(cruise.plots.names)
    if unplaced := np.count_nonzero(np.isnan(trees.xy[:, 0])):
        note = tr("{count} field trees have no position. They count, but are not on the map.")
        job.warn(note.format(count=unplaced))

    def columns_of(some: Array) -> dict[str, Array]:
        own = trees[some]
        numbers = {"dbh_cm": own.dbh, "height": own.height, "stems_ha": own.per_hectare}
        numbers |= tree_values(own, cruise.allometry)
        for name in ("biomass_kg", "carbon_kg") * cruise.lacks_biomass:
            numbers[name] = np.full(len(own), np.nan)
        ids, in_sheet = (
            cruise.findings.cells(own.row, "id"),
            cruise.findings.sheet_of(own.row)[1] + 1,
        )
        is_known = np.array([bool(each.group) or cruise.knows_leaf_types for each in own.species])
        return {
            "tree_id": some + 1,
            "plot_id": names[own.plot],
            "tree_no": np.array([given or str(n) for given, n in zip(ids, in_sheet.tolist())], str),
            "species": own.label,
            "leaf_type": np.where(
                is_known[own.kind], np.where(own.is_conifer, "conifer", "broadleaf"), ""
            ),
            **{name: values.round(_DECIMALS) for name, values in numbers.items()},
            "height_filled": np.isnan(measured.height[some]) & ~np.isnan(own.height),
        }

    starts = range(0, len(trees), _BATCH)
    form = "point", frame.crs, field_types(columns_of(np.arange(0))), job.check_cancelled
    with write_features(job.output(path), *form) as writer:
        for start in job.track(Stage.WRITE_TREES, starts, len(starts)):
            some = np.arange(start, min(start + _BATCH, len(trees)))
            is_placed = ~np.isnan(trees.xy[some, 0])
            x, y = trees.xy[some[is_placed]].T
            points = iter(point_wkb(x, y, frame))
            writer.add([next(points) if placed else None for placed in is_placed], columns_of(some))


def save_problems(job: Job, path: PathLike, cruise: Cruise) -> None:
    fields = dict.fromkeys(Problem._fields, str) | {"line": int}
    rows = cruise.findings.problems
    save_table(job, path, fields, [{name: [getattr(x, name) for x in rows] for name in fields}])
