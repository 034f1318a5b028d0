"""Field plots with their trees and their values per hectare."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygon_points import points_in_polygons
from ...inventory.allometry import Allometry
from ...inventory.plot_shift import PlotShift, plot_shift
from ...inventory.plots import FieldTrees, filled_heights, ring_radii, stand_values
from ...io.field_names import find_field
from ...io.vectors import file_of
from ...settings.inventory import PlotSettings
from ...text import tr
from .equations import warn_of_idle_equations
from .field_trees import read_field_trees, species_groups
from .plots import Plots

# Metres. The crew saw where a tree on the border stands; its rounded position may not say so.
_BORDER = 0.05
_AROUND_PLOT = 4.0
_LISTED = 20
_STATED = {
    "stems_ha": ("stemsha", "nha", "treesha", "stemsperha", "tph"),
    "basal_area": ("basalarea", "gha", "baha", "basalaream2ha", "grundflache"),
    "volume_ha": ("volumeha", "vha", "volumem3ha", "vorrat"),
    "biomass_ha": ("biomassha", "agbha", "biomasstha"),
    "carbon_ha": ("carbonha", "carbontha"),
}


@dataclass(frozen=True)
class MeasuredPlots:
    plots: Plots
    #: Those that count, with the missing heights filled.
    trees: FieldTrees
    #: For each tree: the stems per hectare that it stands for, and whether its height was filled.
    per_hectare: Array
    is_filled: Array
    #: For each plot. Values of one without trees are those it states itself, or else 0.
    values: dict[str, Array]

    def measured_trees(self) -> FieldTrees:
        """With only the heights that were measured."""
        return replace(self.trees, height=np.where(self.is_filled, np.nan, self.trees.height))


def stated_values(plots: Plots) -> dict[str, Array]:
    """The values per hectare that the plots carry in fields of their own."""
    names = {key: find_field(plots.layer.fields, usual) for key, usual in _STATED.items()}
    found = {key: plots.layer.numbers(name) for key, name in names.items() if name}
    return {key: np.where(values >= 0, values, np.nan) for key, values in found.items()}


def measure_plots(
    job: Job, plots: Plots, source: PathLike, allometry: Allometry, settings: PlotSettings
) -> MeasuredPlots:
    trees = read_field_trees(job, source, plots.layer.frame, plots, settings)
    trees = trees[trees.plot >= 0]
    trees = replace(trees, group=species_groups(job, trees.species, settings.conifer_values))
    warn_of_idle_equations(job, allometry, trees.species)
    if unknown := np.count_nonzero(np.isnan(trees.dbh)):
        job.warn(tr("{count} field trees have no DBH and are left out.").format(count=unknown))
    is_filled, has_rows = np.isnan(trees.height), np.bincount(trees.plot, None, len(plots)) > 0
    trees = replace(trees, height=filled_heights(trees))
    areas, counts = _areas(job, source, plots, trees, settings)
    trees, per_hectare, is_filled = trees[counts], 10_000 / areas[counts], is_filled[counts]
    job.info(
        tr("{trees:,} field trees count, on {plots:,} plots.").format(
            trees=len(trees), plots=len(plots)
        )
    )
    if np.isnan(trees.height).any():
        job.warn(tr("Hardly any field tree has a height, so the volume stays empty."))
    elif is_filled.any():
        note = tr("{count:,} missing heights are filled from each plot's height curve.")
        job.info(note.format(count=np.count_nonzero(is_filled)))
    values = stand_values(trees, per_hectare, len(plots), allometry)
    _without_rows(job, plots, values, has_rows)
    return MeasuredPlots(plots, trees, per_hectare, is_filled & ~np.isnan(trees.height), values)


def shift_plots(
    job: Job, measured: MeasuredPlots, tops_in: Callable[[Bounds], TreeSet], longest: float
) -> MeasuredPlots:
    """Move the plots whose fit on the canopy is sure. All get the fields of the shift."""
    plots, trees, shifts = measured.plots, measured.measured_trees(), []
    boxes = plots.zones.boxes + (longest + _AROUND_PLOT) * np.array([-1, -1, 1, 1])
    for number, box in enumerate(job.track(Stage.PLOT_SHIFTS, boxes, len(plots))):
        own = trees[(trees.plot == number) & ~np.isnan(trees.xy[:, 0])]
        stems = TreeSet.of(own.xy, height=own.height, dbh=own.dbh)
        shifts.append(plot_shift(stems, tops_in(tuple(box)), longest) if len(own) else PlotShift())
    found, is_sure = np.array(shifts), np.array([shift.is_sure for shift in shifts])
    steps = np.where(is_sure[:, None], found[:, :2], 0)
    job.info(
        tr(
            "{sure} of {count} plots fit the canopy surely and are moved, by up to {most:.1f} m. "
            "The others stay where they were."
        ).format(sure=is_sure.sum(), count=len(plots), most=np.hypot(*steps.T).max())
    )
    columns = {
        "shift_east": found[:, 0],
        "shift_north": found[:, 1],
        "shift_sure_pct": 100 * found[:, 2],
        "shifted": is_sure,
    }
    return replace(
        measured,
        plots=plots.moved(steps),
        trees=replace(measured.trees, xy=trees.xy + steps[trees.plot]),
        values=measured.values | columns,
    )


def _areas(
    job: Job, source: PathLike, plots: Plots, trees: FieldTrees, settings: PlotSettings
) -> tuple[Array, Array]:
    """The square metres on which each tree was sought, and whether it counts."""
    whole, radii = plots.zones.areas[trees.plot], plots.radii[trees.plot]
    apart = np.hypot(*(trees.xy - plots.centres[trees.plot]).T)
    is_thick, is_outside, areas = trees.dbh >= settings.min_dbh, np.zeros(len(trees), bool), whole
    if plots.layer.is_polygons and np.isnan(plots.radii).all():
        placed = np.flatnonzero(~np.isnan(apart))
        tree, plot = points_in_polygons(
            trees.xy[placed, 0], trees.xy[placed, 1], plots.zones.polygons, plots.zones.boxes
        )
        is_outside[placed] = True
        is_outside[placed[tree[plot == trees.plot[placed[tree]]]]] = False
    if settings.rings:
        radii = ring_radii(trees.dbh, settings.rings)
        areas, is_thick = np.minimum(np.pi * radii**2, whole), is_thick & ~np.isnan(radii)
    is_outside = is_thick & (is_outside | (apart > radii + _BORDER))
    if 2 * is_outside.sum() > is_thick.sum():
        raise FileError(
            file_of(source),
            tr("Most of its trees lie outside their plots."),
            tr("Check the radius, the unit of the distances, and the CRS of the coordinates."),
        )
    if is_outside.any():
        note = tr("{count} field trees lie beyond their plot's border or radius and are left out.")
        job.warn(note.format(count=np.count_nonzero(is_outside)))
    return areas, is_thick & ~is_outside


def _without_rows(job: Job, plots: Plots, values: dict[str, Array], has_rows: Array) -> None:
    """A plot that states values of its own has a sheet missing; any other is empty."""
    stated = stated_values(plots)
    is_stated = ~has_rows & np.any([np.zeros(len(plots)), *(v > 0 for v in stated.values())], 0)
    for name in _STATED:
        values[name] = np.where(is_stated, stated.get(name, np.nan), values[name])
    notes = (
        (is_stated, tr("{count} plots have no field trees and keep their own values: {names}.")),
        (
            ~has_rows & ~is_stated,
            tr("{count} plots have no field trees and count as empty: {names}."),
        ),
    )
    for chosen, note in notes:
        if names := [plots.names[number] for number in np.flatnonzero(chosen)]:
            job.warn(note.format(count=len(names), names=", ".join(names[:_LISTED])))
