"""Fitting an inventory's models to its field plots."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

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
from ...layers.cruise.plots import Plots
from ...layers.zones import Zones
from ...settings.inventory import InventorySettings
from ...text import tr
from ...words.quantities import TITLES
from .units import Scan, measure_whole

_ADVISED_PLOTS = 30
_FEWEST_CLUSTERS = 4
_LEAST_SCANNED = 0.8
# Metres: a plot without trees under so high a canopy has lost its sheet.
_FOREST_CANOPY = 8.0
# Without clusters and stands, plots within a square of this side count as neighbours.
_NEIGHBOURHOOD, _TASK_METRES = 150.0, 512.0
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

    @property
    def plots(self) -> Array:
        return np.unique(np.concatenate(list(self.used.values())))


def plot_quantities(values: dict[str, Array], settings: InventorySettings) -> dict[str, Array]:
    """Those of `QUANTITIES` that some plot has."""
    found = dict(values)
    if "biomass_ha" in found:
        biomass = with_roots(found["biomass_ha"]) if settings.with_roots else found["biomass_ha"]
        carbon = biomass * settings.equations.carbon_fraction
        stated = found.get("carbon_ha", carbon)
        found["carbon_ha"] = (
            carbon if settings.with_roots else np.where(stated >= 0, stated, carbon)
        )
    return {name: found[name] for name in QUANTITIES if (found.get(name, np.zeros(0)) >= 0).any()}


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
    job: Job,
    scan: Scan,
    plots: Plots,
    values: dict[str, Array],
    stands: Zones | None,
    settings: InventorySettings,
) -> PlotModels:
    hectares, predictors = measure_zones(job, scan, plots.zones, np.arange(len(plots)))
    is_scanned = 10_000 * hectares >= _LEAST_SCANNED * plots.zones.areas
    is_empty = ~np.any([each > 0 for each in values.values()], axis=0)
    is_lost = is_scanned & is_empty & (predictors[:, NAMES.index("canopy_mean")] > _FOREST_CANOPY)
    for chosen, note in (
        (~is_scanned, tr("{count} plots are not in the survey and are left out: {names}.")),
        (is_lost, tr("{count} plots have no trees under a tall canopy and are left out: {names}.")),
    ):
        if names := [plots.names[number] for number in np.flatnonzero(chosen)]:
            job.warn(note.format(count=len(names), names=", ".join(names[:_LISTED])))
    usable = is_scanned & ~is_lost
    require_plots(plots, values, usable)
    clusters = plots.clusters
    neighbours = _neighbours(plots, stands) if clusters is None else clusters
    # By place, so that the order of the rows decides no fold.
    singly = np.argsort(np.lexsort(plots.centres.round(1).T))
    estimators, used, cluster_count = {}, {}, 0
    for name in QUANTITIES:
        job.check_cancelled()
        own = np.flatnonzero(usable & (values.get(name, np.full(len(plots), np.nan)) >= 0))
        if len(own) < FEWEST_PLOTS:
            job.warn(
                tr("Too few plots have this value, so it stays empty: {name}.").format(
                    name=TITLES[name]
                )
            )
            continue
        groups = singly[own]
        if clusters is not None and len(set(clusters[own])) >= _FEWEST_CLUSTERS:
            groups, cluster_count = clusters[own], max(cluster_count, len(set(clusters[own])))
        elif clusters is not None:
            job.warn(
                tr(
                    "With fewer than {least} clusters, plots are left out singly, which makes "
                    "the errors look too small."
                ).format(least=_FEWEST_CLUSTERS)
            )
        used[name] = own
        estimators[name] = Estimator.of(
            name, predictors[own], values[name][own], groups, neighbours[own]
        )
    if usable.sum() < _ADVISED_PLOTS:
        note = tr("With only {count} plots the errors are themselves uncertain. Aim for {advised}.")
        job.warn(note.format(count=usable.sum(), advised=_ADVISED_PLOTS))
    size = float(np.median(plots.zones.areas[usable])) / 10_000
    return PlotModels(estimators, used, Likeness(predictors[usable]), cluster_count, size)


def _neighbours(plots: Plots, stands: Zones | None) -> Array:
    """One number for the plots of a stand, or else of a square."""
    found = np.unique(plots.centres // _NEIGHBOURHOOD, axis=0, return_inverse=True)[1].ravel()
    if stands is not None and len(stands):
        x, y = plots.centres.T
        plot, stand = points_in_polygons(x, y, stands.polygons, stands.boxes)
        found[plot] = len(plots) + stand
    return found
