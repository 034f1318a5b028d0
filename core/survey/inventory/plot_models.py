"""Fitting an inventory's models to its field plots."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygon_points import points_in_polygons
from ...groups import grouped
from ...inventory.allometry import with_roots
from ...inventory.estimator import Estimator
from ...inventory.likeness import Likeness
from ...inventory.plots import QUANTITIES
from ...inventory.predictors import NAMES
from ...inventory.stand_model import FEWEST_PLOTS
from ...layers.cruise.against_scan import LEAST_SCANNED
from ...layers.cruise.cruise import Cruise
from ...layers.cruise.plots import Plots
from ...layers.zones import Zones
from ...raster.reducers import first_of_each
from ...settings.inventory import InventorySettings
from ...text import tr
from ...words.quantities import TITLES
from .units import Scan, measure_whole

_ADVISED_PLOTS = 30
_FEWEST_CLUSTERS = 4
# Without clusters and stands, plots within a square of this side count as neighbours.
_NEIGHBOURHOOD, _TASK_METRES = 150.0, 128.0
#: Estimated like the `QUANTITIES`, where the plots have any.
DEAD = ("dead_stems", "dead_volume")
_LISTED = 20


@dataclass(frozen=True)
class PlotModels:
    estimators: dict[str, Estimator]
    #: The numbers of the plots behind each estimator.
    used: dict[str, Array]
    likeness: Likeness
    #: 0 if plots were left out singly.
    cluster_count: int
    plot_hectares: float
    #: For every plot: its centre, predictors and scanned hectares, the number of what is left out
    #: with it, its weight in the sample, and the stand that holds its centre, or -1.
    centres: Array
    predictors: Array
    hectares: Array
    groups: Array
    weights: Array
    stands: Array

    @cached_property
    def plots(self) -> Array:
        return np.unique(np.concatenate(list(self.used.values())))


def plot_quantities(values: dict[str, Array], settings: InventorySettings) -> dict[str, Array]:
    """Those of `QUANTITIES` and `DEAD` that some plot has."""
    found = dict(values)
    if "biomass_ha" in found:
        biomass = with_roots(found["biomass_ha"]) if settings.with_roots else found["biomass_ha"]
        carbon = biomass * settings.equations.carbon_fraction
        stated = found.get("carbon_ha", carbon)
        found["carbon_ha"] = (
            carbon if settings.with_roots else np.where(stated >= 0, stated, carbon)
        )
    names = [name for name in QUANTITIES if (found.get(name, np.zeros(0)) >= 0).any()]
    names += [name for name in DEAD if (found.get(name, np.zeros(0)) > 0).any()]
    return {name: found[name] for name in names}


def require_plots(plots: Plots, values: dict[str, Array], usable: Array | bool = True) -> None:
    if not values:
        raise FileError(
            plots.layer.path,
            tr("The plots have no values per hectare."),
            tr("Give their field trees, or columns such as stems_ha, basal_area and volume_ha."),
        )
    count = max(np.count_nonzero(usable & (each >= 0)) for each in values.values())
    if count < FEWEST_PLOTS:
        raise FileError(
            plots.layer.path,
            tr(
                "Only {count} of its {total} plots have values and lie in the survey, and an "
                "inventory needs at least {least}."
            ).format(count=count, total=len(plots), least=FEWEST_PLOTS),
            tr(
                "Add {more} or more, or check their CRS. Aim for {advised} plots, spread over "
                "all kinds of stand."
            ).format(more=FEWEST_PLOTS - count, advised=_ADVISED_PLOTS),
        )


def measure_zones(job: Job, scan: Scan, zones: Zones, chosen: Array) -> tuple[Array, Array]:
    """The hectares with data and the predictors of some small zones, each taken whole."""
    found = np.empty((len(chosen), 1 + len(NAMES)))
    if len(chosen):
        place = np.unique(zones.boxes[chosen, :2] // _TASK_METRES, axis=0, return_inverse=True)[1]
        members = [some for _, some in grouped(place.ravel())]
        tasks = [zones.polygons.subset(chosen[some]) for some in members]
        results = job.stage(Stage.PLOTS, partial(measure_whole, scan), tasks)
        found[np.concatenate(members)] = [row for rows in results for row in rows]
    return found[:, 0], found[:, 1:]


def fit_models(
    job: Job, scan: Scan, cruise: Cruise, stands: Zones | None, settings: InventorySettings
) -> PlotModels:
    plots, values = cruise.plots, plot_quantities(cruise.values, settings)
    hectares, predictors = measure_zones(job, scan, plots.zones, np.arange(len(plots)))
    usable = 10_000 * hectares >= LEAST_SCANNED * plots.zones.areas
    cause, action = tr("It is not in the survey."), tr("The plot is set aside.")
    cruise.findings.doubt_plots(plots.sheet.name, ~usable, cause, action, is_logged=False)
    if names := [plots.names[number] for number in np.flatnonzero(~usable)]:
        note = tr("{count} plots are not in the survey and are left out: {names}.")
        job.warn(note.format(count=len(names), names=", ".join(names[:_LISTED])))
    require_plots(plots, values, usable)
    usable &= np.any([each >= 0 for each in values.values()], axis=0)
    holders = _holders(plots.centres, stands)
    squares = np.unique(plots.centres // _NEIGHBOURHOOD, axis=0, return_inverse=True)[1].ravel()
    neighbours = np.where(holders >= 0, len(plots) + holders, squares) if stands else squares
    # By place, so that the order of the rows decides no fold.
    groups, cluster_count = np.argsort(np.lexsort(plots.centres.round(1).T)), 0
    if plots.clusters is not None and len(set(plots.clusters)) < len(plots):
        # A cluster can straddle a border, beyond which another error is shared.
        neighbours = plots.clusters * (holders.max() + 2) + holders
        count = len(set(plots.clusters[usable]))
        if count >= _FEWEST_CLUSTERS:
            groups, cluster_count = plots.clusters, count
        else:
            note = tr(
                "With fewer than {least} clusters, plots are left out singly, which makes the "
                "errors look too small."
            )
            job.warn(note.format(least=_FEWEST_CLUSTERS))
    estimators, used = {}, {}
    for name, each in values.items():
        job.check_cancelled()
        own = np.flatnonzero(usable & (each >= 0))
        if len(own) >= FEWEST_PLOTS and len(set(groups[own])) >= _FEWEST_CLUSTERS - 1:
            given = predictors[own], each[own], groups[own], neighbours[own]
            estimators[name], used[name] = Estimator.of(name, *given), own
    if lacking := [TITLES[name] for name in QUANTITIES if name not in estimators]:
        note = tr("Too few plots have these values, so they stay empty: {names}.")
        (job.warn if cruise.trees else job.info)(note.format(names=", ".join(lacking)))
    if usable.sum() < _ADVISED_PLOTS:
        note = tr("With only {count} plots the errors are themselves uncertain. Aim for {advised}.")
        job.warn(note.format(count=usable.sum(), advised=_ADVISED_PLOTS))
    size = float(np.median(plots.zones.areas[usable])) / 10_000
    weights = plots.stated.get("weight", np.ones(len(plots)))
    usual = np.median(weights[weights > 0]) if (weights > 0).any() else 1.0
    weights = np.where(weights > 0, weights, usual)
    each_plot = plots.centres, predictors, hectares, groups, weights, holders
    likeness = Likeness(predictors[usable])
    return PlotModels(estimators, used, likeness, cluster_count, size, *each_plot)


def _holders(centres: Array, stands: Zones | None) -> Array:
    """The smallest stand at each place. Without stands all land is one."""
    if stands is None:
        return np.zeros(len(centres), np.intp)
    plot, stand = points_in_polygons(centres[:, 0], centres[:, 1], stands.polygons, stands.boxes)
    found, first = np.full(len(centres), -1), first_of_each(plot, stands.areas[stand])
    found[plot[first]] = stand[first]
    return found
