"""The mapped trees of an inventory, with their estimates."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...inventory.species import Species
from ...inventory.tree_model import USUAL_DBH_ERROR, estimate, fit_dbh
from ...layers.cruise.cruise import Cruise
from ...layers.tree_batch import TreeBatch
from ...layers.tree_estimates import tell_accuracy
from ...layers.tree_map import TreeMap, write_trees
from ...raster.grid import Window
from ...text import tr
from ...trees.measures.leaf_type import BROADLEAF, CONIFER
from .stand_trees import Composition
from .units import crowns_of

_DECIMALS = 3


def save_estimated_trees(
    job: Job, path: PathLike, found: TreeMap, cruise: Cruise, composition: Composition | None
) -> None:
    fit = None
    if composition and len((near := composition.crowns).paired):
        fit = fit_dbh(crowns_of(near.batch).only(near.paired), near.stems.dbh)
    ranked = composition.ranked if composition and not fit else None
    if ranked:
        note = tr(
            "No field trees can be paired with crowns, so the mapped trees get the diameters of "
            "the plots' thickest trees, by rank. One tree's error is taken as {error:.0%}."
        )
        job.info(note.format(error=USUAL_DBH_ERROR))
    else:
        tell_accuracy(job, fit)
    species = composition.trees.species if composition and cruise.knows_leaf_types else ()
    kinds = [*(Species(x, group=x) for x in (BROADLEAF, CONIFER)), *species]

    def estimated(batch: TreeBatch, block: Window) -> TreeBatch:
        crowns, columns = crowns_of(batch), dict(batch.columns)
        kind = crowns.is_conifer.astype(np.intp)
        if composition and composition.sizer.species.learnt and species:
            chances = composition.sizer.species.of_block(block, batch, np.arange(len(kind)))
            kind = 2 + chances.argmax(axis=1)
            columns["species"] = np.array([each.name for each in kinds])[kind]
            columns["p_species"] = chances.max(axis=1).round(_DECIMALS)
        values = estimate(crowns, kind, kinds, cruise.allometry, fit or ranked, bool(ranked))
        columns |= {name: each.round(_DECIMALS) for name, each in values.items()}
        return replace(batch, columns=columns)

    batches = job.track(Stage.WRITE_TREES, found.batches(), len(found.blocks))
    trees = map(estimated, batches, found.blocks)
    write_trees(job.output(path), "point", found.frame, trees, job.check_cancelled, job.later)
