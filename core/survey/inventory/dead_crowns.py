"""Which of an inventory's crowns are dead, by the orthophoto, if the plots bear that out."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np
from scipy.special import expit

from ...engine.job import Job
from ...engine.stages import Stage
from ...inventory.plots import QUANTITIES
from ...layers.cruise.cruise import Cruise
from ...layers.tree_batch import batch_path
from ...layers.tree_map import TreeMap
from ...raster.grid import Window
from ...text import tr
from ..species.traits import DEAD_ODDS, Traits, measure_traits
from .crowns import crowns_near
from .units import Scan, chances_of_death

# The plots' stock may follow the live crowns so much worse than all, as by chance.
_LEEWAY = 1.05


def with_dead_crowns(job: Job, scan: Scan, cruise: Cruise) -> Scan:
    """Each crown without a `p_dead` of its own gets one.

    An image from autumn or winter shows healthy trees as dead, and is then not believed.
    """
    if not scan.survey.image:
        return scan
    traits = measure_traits(job, scan.survey, scan.trees)
    judged = replace(scan.trees, folder=job.folder / "judged", measures=None)
    job.stage(Stage.SPECIES, partial(_judge, traits, judged), judged.blocks)
    zones, values = cruise.plots.zones, cruise.values
    batch, crown, plot = crowns_near(job, judged, zones)
    known = (values[x] for x in ("basal_area", *QUANTITIES) if x in values)
    stock = max(known, key=lambda each: np.count_nonzero(each >= 0))
    sizes = (batch.columns["height"] ** 2 * batch.columns["diameter"])[crown]
    misfits = []
    for weights in (sizes * (1 - chances_of_death(batch)[crown]), sizes):
        sums = (np.bincount(plot, weights, len(zones)) / zones.areas)[stock >= 0]
        terms = np.c_[np.ones(len(sums)), sums]
        fitted = terms @ np.linalg.lstsq(terms, stock[stock >= 0], rcond=None)[0]
        misfits.append(np.linalg.norm(fitted - stock[stock >= 0]))
    if misfits[0] > _LEEWAY * misfits[1]:
        note = tr(
            "Crowns that look dead in the image are alive on the plots, so all count as alive. "
            "The image may be from another season or year."
        )
        job.info(note)
        return replace(scan, traits=traits)
    job.info(tr("Crowns that look dead in the image do not count as live timber."))
    return replace(scan, trees=judged, traits=traits)


def _judge(traits: Traits, judged: TreeMap, block: Window) -> None:
    batch, seen = traits.trees.batch(block), expit(traits.column(block, DEAD_ODDS).astype(float))
    given = batch.columns.get("p_dead", seen)
    batch.columns["p_dead"] = np.where(np.isnan(given), seen, given).round(3)
    batch.save(batch_path(judged.folder, block))
