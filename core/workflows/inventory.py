"""The inventory: from a survey and field plots to stand values with intervals."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Bounds, PathLike
from ..assessment.tree_set import TreeSet
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..geometry.polygons import Polygons, rectangles
from ..inventory.diameters import Diameters
from ..inventory.plots import FieldTrees
from ..io.crs_checks import no_overlap
from ..io.formats import driver_for_bands
from ..io.settings_file import settings_from
from ..io.vectors import file_of
from ..layers.cruise.against_scan import checked_against
from ..layers.cruise.cruise import Cruise
from ..layers.cruise.review import review
from ..layers.zones import Zones, read_zones, save_zones
from ..reports.inventory.page import Inventory, save_inventory_report, verdict
from ..reports.inventory.workbook import save_workbook
from ..settings.inventory import InventorySettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.headers import Headers
from ..survey.inventory.plot_models import PlotModels, fit_models, plot_quantities, require_plots
from ..survey.inventory.stand_sums import save_map, scanned_land, sum_stands
from ..survey.inventory.trees import save_estimated_trees
from ..survey.inventory.units import Scan, crowns_of
from ..survey.survey import Survey, survey_stages
from ..survey.tree_search import map_survey
from ..text import tr

_LEANING_METRES = 10.0


@dataclass(frozen=True)
class Accuracy:
    """On plots that were left out of the fit, in per cent."""

    #: These two are shares of the plots' mean.
    rmse: float
    bias: float
    #: The plots that lie in their 90 % intervals.
    coverage: float


@dataclass(frozen=True)
class InventoryResult(JobResult):
    stand_count: int
    #: The plots on which the models rest.
    plot_count: int
    #: For each quantity that the plots have, such as "basal_area".
    accuracy: dict[str, Accuracy]
    #: The fields of the output, for all stands together.
    overall: dict[str, float]


@documented_job
def make_inventory(
    *,
    plots: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    field_trees: PathLike | None = None,
    stands: PathLike | None = None,
    equations: PathLike | None = None,
    output: PathLike | None = None,
    raster: PathLike | None = None,
    trees: PathLike | None = None,
    workbook: PathLike | None = None,
    report: PathLike | None = None,
    settings: InventorySettings | None = None,
    map_settings: MapSettings | PathLike | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> InventoryResult:
    """Estimate stems, basal area, volume, biomass and carbon per stand, with 90 % intervals.

    The field plots correct for the trees that the scan cannot see. Give either `points` or `chm`.

    Parameters
    ----------
    plots : path
        At least 12 polygons, or centres with a radius in metres. Plots that share a `cluster`
        are left out together in the cross-validation.
    points : path, optional
        A LAS, LAZ or COPC file, a folder of them, or a .vpc, that covers plots and stands.
    chm : path, optional
        A canopy height model.
    dtm : path, optional
        A terrain model, to use instead of the ground found in `points`.
    field_trees : path, optional
        The plots' trees, as for `summarise_plots`. Without them the plots need fields such as
        `stems_ha`, `basal_area` and `volume_ha`.
    stands : path, optional
        Polygons. Without them all scanned land is one stand.
    equations : path, optional
        A table of your own volume and biomass equations.
    output : path, optional
        Output layer: the stands with stems, basal area (m²), volume (m³), and biomass and
        carbon (tonnes), per hectare and in total, each also as `_low` and `_high`.
    raster : path, optional
        Output map with a band for each value per hectare, and one for land unlike any plot.
    trees : path, optional
        Output layer: the tops of the mapped trees, with the fields of `estimate_trees`.
    workbook : path, optional
        Output XLSX file with the stands, their diameter classes, the plots and the errors.
    report : path, optional
        Output HTML report.
    settings : InventorySettings, optional
        How the plots were recorded, the equations, and the sizes of cells and classes.
    map_settings : MapSettings or path, optional
        How trees are mapped, or a settings file.

    Returns
    -------
    InventoryResult
        The numbers of stands and plots, the cross-validated `accuracy` of each quantity in per
        cent, and the `overall` values of all stands.

    Examples
    --------
    >>> from crownwise.core.workflows import make_inventory
    >>> result = make_inventory(
    ...     chm="chm.tif",
    ...     plots="forest_plots.gpkg",
    ...     field_trees="forest_plot_trees.csv",
    ...     stands="forest_stands.gpkg",
    ...     output="inventory.gpkg",
    ... )
    >>> result.overall["volume_ha_low"] < result.overall["volume_ha_high"]
    True
    """
    settings = settings or InventorySettings()
    mapping, settings_file = settings_from(map_settings)
    sources = [points, chm, dtm, plots, field_trees, stands, equations, settings_file]
    _check_wishes(raster, workbook, field_trees, stands, settings)
    inputs = [file_of(source) for source in sources if source]
    outputs = [output, raster, trees, workbook, report]
    stages = *survey_stages(points), Stage.TREES, Stage.PLOTS, Stage.FOREST, Stage.STAND_SUMS
    with start_job(inputs, outputs, (settings, mapping), options, feedback, stages) as job:
        # Everything that is quick to read comes first, so that a slip costs no hours.
        headers = Headers.read(job, points, chm, near=stands if settings.near_stands else None)
        frame, chosen = headers.frame, (equations, settings.equations)
        cruise = Cruise.read(job, plots, field_trees, frame, settings.plots, chosen, headers.flown)
        outlines = cruise.plots
        require_plots(outlines, plot_quantities(cruise.values, settings))
        zones = read_zones(job, stands, frame, None) if stands else None
        if stands and not zones:
            raise FileError(
                file_of(stands), tr("It holds no stands."), tr("Choose a polygon layer.")
            )
        if settings.near_stands and stands and zones:
            land = _land_around([zones, outlines.zones], settings)
            headers = headers.around(job, land, no_overlap(file_of(stands)))
        survey = Survey.open(job, headers, dtm, mapping.chm)
        found = map_survey(job, survey, mapping)
        scan = Scan(survey, found)
        if settings.shift_plots:
            cruise = cruise.shifted(partial(_tops_in, scan), settings.shift.max_shift)
        cruise = checked_against(cruise, survey.vegetation)
        review(cruise)
        outlines, values = cruise.plots, plot_quantities(cruise.values, settings)
        models = fit_models(job, scan, outlines, values, zones, settings)
        diameters = _diameters(cruise.trees, models, settings)
        sums, cells = sum_stands(
            job, scan, models, diameters, zones, settings.cell_size, bool(raster)
        )
        if stands and not sums.hectares.any():
            raise no_overlap(file_of(stands))
        areas = sums.hectares if zones is None else zones.areas / 10_000
        zones = zones or scanned_land(job, cells, frame)
        columns, overall = sums.columns(areas, bool(stands)), sums.overall(areas, bool(stands))
        result = Inventory(zones, columns, overall, sums, outlines, models, settings)
        _tell(job, result)
        if output:
            save_zones(job, output, zones, columns)
        if raster:
            save_map(job, raster, cells, models, frame)
        if trees:
            save_estimated_trees(job, trees, scan, found, cruise)
        if workbook:
            save_workbook(job, workbook, result)
        if report:
            save_inventory_report(job, report, result, points or chm or "", survey)
    accuracy = {
        name: Accuracy(each.rmse_percent, each.bias_percent, each.coverage_percent)
        for name, each in models.estimators.items()
    }
    return job.with_warnings(InventoryResult(len(zones), len(models.plots), accuracy, overall))


def _check_wishes(
    raster: PathLike | None,
    workbook: PathLike | None,
    field_trees: PathLike | None,
    stands: PathLike | None,
    settings: InventorySettings,
) -> None:
    if raster:
        driver_for_bands(raster)
    if workbook and Path(workbook).suffix.lower() != ".xlsx":
        raise FileError(workbook, tr("A workbook is an Excel file."), tr("End the name in .xlsx."))
    if settings.shift_plots and not field_trees:
        raise CrownwiseError(tr("To shift the plots onto the canopy, give their field trees too."))
    if settings.near_stands and not stands:
        raise CrownwiseError(tr("To read only the land around the stands, give the stands too."))


def _land_around(layers: list[Zones], settings: InventorySettings) -> Polygons:
    """A box for each zone, with room for a plot's shift and for the trees that lean into it."""
    margin = _LEANING_METRES + settings.shift_plots * settings.shift.max_shift
    boxes = np.vstack([zones.boxes for zones in layers])
    return rectangles(boxes + margin * np.array([-1, -1, 1, 1]))


def _tops_in(scan: Scan, bounds: Bounds) -> TreeSet:
    crowns = crowns_of(scan.trees.within(bounds))
    return TreeSet.of(crowns.xy, height=crowns.height)


def _diameters(
    trees: FieldTrees | None, models: PlotModels, settings: InventorySettings
) -> Diameters | None:
    if trees is None or not {"stems_ha", "basal_area"} <= set(models.estimators):
        return None
    used = np.isin(trees.plot, models.plots)
    if not used.any():
        return None
    return Diameters(trees[used], trees.per_hectare[used], settings.class_width)


def _tell(job: Job, result: Inventory) -> None:
    for sentence in verdict(result):
        job.info(sentence)
    columns = result.columns
    notes = (
        (columns["scanned_ha"] == 0, tr("{count} stands lie outside the survey and stay empty.")),
        (
            (columns["scanned_ha"] > 0) & (columns["scanned_ha"] < columns["area_ha"]),
            tr("{count} stands were scanned only in part. Their totals hold for that part."),
        ),
        (
            columns["unlike_plots"],
            tr(
                "In {count} stands, much of the land is unlike any field plot (see unlike_pct). "
                "Their intervals may not hold: add plots there."
            ),
        ),
    )
    for chosen, note in notes:
        if chosen.any():
            job.warn(note.format(count=np.count_nonzero(chosen)))
