"""The mapped trees of an inventory, with their estimates."""

from __future__ import annotations

from typing import cast

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...inventory.plots import FieldTrees
from ...inventory.species import Species
from ...inventory.tree_model import Crowns, LocalFit, estimate
from ...io.vectors import field_types, point_wkb, write_features
from ...layers.cruise.cruise import Cruise
from ...layers.tree_batch import TreeBatch
from ...layers.tree_estimates import local_fit, tell_accuracy
from ...layers.tree_map import TreeMap
from ...trees.measures.leaf_type import BROADLEAF, CONIFER
from .units import Scan, crowns_of

_AROUND_PLOT = np.array([-8.0, -8.0, 8.0, 8.0])
_DECIMALS = 3


def save_estimated_trees(
    job: Job,
    path: PathLike,
    scan: Scan,
    found: TreeMap,
    cruise: Cruise,
) -> None:
    fit = _fit(job, scan, cruise) if cruise.measured else None
    tell_accuracy(job, fit)

    def columns_of(batch: TreeBatch) -> dict[str, Array]:
        crowns = crowns_of(batch)
        kinds = [Species(x, group=x) for x in (BROADLEAF, CONIFER)]
        values = estimate(crowns, crowns.is_conifer.astype(np.intp), kinds, cruise.allometry, fit)
        return {**batch.columns, **{name: v.round(_DECIMALS) for name, v in values.items()}}

    frame, fields = found.frame, field_types(columns_of(next(found.batches())))
    with write_features(
        job.output(path), "point", frame.crs, fields, job.check_cancelled
    ) as writer:
        for batch in job.track(Stage.WRITE_TREES, found.batches(), len(found.blocks)):
            ids = batch.columns["tree_id"]
            writer.add(point_wkb(batch.x, batch.y, frame), columns_of(batch), ids)


def _fit(job: Job, scan: Scan, cruise: Cruise) -> LocalFit | None:
    boxes = cruise.plots.zones.boxes + _AROUND_PLOT
    tracked = job.track(Stage.PLOTS, boxes, len(boxes))
    parts = [crowns_of(scan.trees.within(tuple(box))) for box in tracked]
    crowns = Crowns(*map(np.concatenate, zip(*parts)))
    once = np.unique(crowns.xy, axis=0, return_index=True)[1]
    return local_fit(
        job,
        crowns.only(once),
        cast(FieldTrees, cruise.measured),
        cruise.findings.sheets[0].table.path,
    )
