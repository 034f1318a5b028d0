"""The inventory: from a survey and field plots to stand values with intervals."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Bounds, PathLike
from ..assessment.tree_set import TreeSet
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.outputs import save_raster
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..geometry.polygons import Polygons, rectangles
from ..io.crs_checks import no_overlap
from ..io.formats import driver_for_bands, driver_for_table
from ..io.settings_file import settings_from
from ..io.vectors import file_of
from ..layers.cruise.against_scan import checked_against
from ..layers.cruise.cruise import Cruise
from ..layers.cruise.review import review
from ..layers.cruise.saving import save_problems
from ..layers.products import read_products
from ..layers.zones import Zones, save_zones, stream_zones
from ..reports.inventory.contents import document_of
from ..reports.inventory.document import Document
from ..reports.inventory.first_page import tell
from ..reports.inventory.tables import Tables
from ..reports.inventory.web_page import save_web_page
from ..reports.inventory.workbook import save_workbook
from ..settings.inventory import InventorySettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.headers import Headers
from ..survey.inventory.crowns import given_map
from ..survey.inventory.dead_crowns import with_dead_crowns
from ..survey.inventory.forest import Inventory, read_stands
from ..survey.inventory.plot_models import plot_quantities, require_plots
from ..survey.inventory.stand_map import save_map
from ..survey.inventory.stock import save_species, save_tree_list
from ..survey.inventory.trees import save_estimated_trees
from ..survey.inventory.units import Scan, crowns_of
from ..survey.species.traits import TRAIT_STAGES
from ..survey.stands.drawing import STAND_STAGES, draw_stands
from ..survey.survey import Survey, survey_stages
from ..survey.tree_search import imagery_for, map_survey, search_stages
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
    #: The RMSE of a straight line on the canopy's mean height, and of the plots' mean.
    line_rmse: float = np.nan
    mean_rmse: float = np.nan


@dataclass(frozen=True)
class InventoryResult(JobResult):
    stand_count: int
    #: The plots on which the models rest.
    plot_count: int
    #: For each quantity that the plots have, such as "basal_area".
    accuracy: dict[str, Accuracy]
    #: The fields of the output, for all stands together.
    overall: dict[str, float]
    #: The same for each value of the `group_field`.
    groups: dict[str, dict[str, float]] = field(default_factory=dict)
    #: The rows of the table of problems.
    problem_count: int = 0
    #: The share of a left-out plot's basal area that goes to a wrong species, and the same by the
    #: plots' mean shares.
    misplaced: tuple[float, float] | None = None
    #: For the plugin, which lays it out on paper. Its form may change.
    document: Document | None = field(default=None, repr=False, compare=False)


@documented_job
def make_inventory(
    *,
    plots: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    dtm: PathLike | None = None,
    field_trees: PathLike | None = None,
    stands: PathLike | None = None,
    crowns: PathLike | None = None,
    image: PathLike | None = None,
    equations: PathLike | None = None,
    products: PathLike | None = None,
    output: PathLike | None = None,
    raster: PathLike | None = None,
    trees: PathLike | None = None,
    species: PathLike | None = None,
    tree_list: PathLike | None = None,
    problems: PathLike | None = None,
    output_chm: PathLike | None = None,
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
        Polygons. Without them all scanned land is one stand, unless `settings.draw_stands`.
    crowns : path, optional
        Your corrected crowns, to use instead of finding trees. A `species` and a `p_dead` count.
    image : path, optional
        An orthophoto, which helps to find the crowns and to tell species and dead trees.
    equations : path, optional
        A table of your own volume and biomass equations.
    products : path, optional
        A table of `product`, `species`, `top_diameter` (cm), `log_length` (m), `price` (per m³).
    output : path, optional
        Output layer: the stands with stems, basal area (m²), volume (m³), and biomass and
        carbon (tonnes), per hectare and in total, each also as `_low` and `_high`.
    raster : path, optional
        Output map with a band for each value per hectare, and one for land unlike any plot.
    trees : path, optional
        Output layer: the tops of the mapped trees, with the fields of `estimate_trees`.
    species, tree_list : path, optional
        Output tables: each stand's values per hectare by species, and by species and diameter.
    problems : path, optional
        Output table of the doubtful field data, with sheet, line, cause and what was done.
    output_chm : path, optional
        Output canopy height model.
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
    sources = [points, chm, dtm, plots, field_trees, stands, crowns, image, equations, products]
    _check_wishes(raster, workbook, field_trees, stands, settings)
    for table in filter(None, (species, tree_list, problems)):
        driver_for_table(table)
    inputs = [file_of(source) for source in (*sources, settings_file) if source]
    outputs = [output, raster, trees, species, tree_list, problems, output_chm, workbook, report]
    stages = Stage.FIELD_DATA, *survey_stages(points, image), *search_stages(image)
    stages += Stage.PLOTS, Stage.FOREST, *[Stage.SPECIES] * bool(image)
    stages += (
        Stage.STAND_SUMS,
        *TRAIT_STAGES * bool(field_trees or image),
        Stage.STAND_TREES,
        Stage.REPORT,
    )
    stages += STAND_STAGES * (settings.draw_stands and not stands)
    with start_job(inputs, outputs, (settings, mapping), options, feedback, stages) as job:
        # Everything that is quick to read comes first, so that a slip costs no hours.
        headers = Headers.read(job, points, chm, near=stands if settings.near_stands else None)
        frame, chosen = headers.frame, (equations, settings.equations)
        cruise = Cruise.read(job, plots, field_trees, frame, settings.plots, chosen, headers.flown)
        require_plots(cruise.plots, plot_quantities(cruise.values, settings))
        sold = read_products(job, products, cruise)
        zones = read_stands(job, stands, frame, settings.group_field) if stands else None
        given = stream_zones(job, crowns, frame, None) if crowns else None
        if settings.near_stands and stands and zones:
            land = _land_around([zones, cruise.plots.zones], settings)
            headers = headers.around(job, land, no_overlap(file_of(stands)))
        survey = Survey.open(job, headers, dtm, mapping.chm, imagery=imagery_for(image, mapping))
        found = map_survey(job, survey, mapping) if given is None else given_map(job, given, survey)
        if settings.draw_stands and not stands:
            zones = draw_stands(job, survey, found)
        scan = Scan(survey, found)
        if settings.shift_plots:
            cruise = cruise.shifted(partial(_tops_in, scan), settings.shift.max_shift)
        cruise = checked_against(cruise, survey.vegetation)
        review(cruise)
        scan = with_dead_crowns(job, scan, cruise)
        result = Inventory.of(job, scan, cruise, zones, sold, settings, bool(raster))
        job.begin(Stage.REPORT)
        tables = Tables(result)
        document = document_of(job, tables, bool(products))
        summary = tell(job, tables, bool(products))
        if output:
            save_zones(job, output, result.stands, result.columns)
        if raster:
            save_map(job, raster, result)
        if trees:
            save_estimated_trees(job, trees, scan.trees, cruise, result.composition)
        for path, save in ((species, save_species), (tree_list, save_tree_list)):
            if path:
                save(job, path, result.names, result.stock)
        if problems:
            save_problems(job, problems, cruise)
        save_raster(job, output_chm, survey.heights, frame)
        if workbook:
            save_workbook(job, workbook, tables, document.title, summary)
        if report:
            save_web_page(job, report, result, document)
    return job.with_warnings(_outcome(result, document))


def _outcome(result: Inventory, document: Document) -> InventoryResult:
    accuracy = {
        name: Accuracy(
            each.rmse_percent(),
            each.bias_percent,
            each.coverage_percent,
            *map(each.rmse_percent, ("line", "mean")),
        )
        for name, each in result.models.estimators.items()
    }
    overall = {name: float(values[0]) for name, values in result.forest.items()}
    groups = {
        group: {name: float(values[number]) for name, values in result.groups.items()}
        for number, group in enumerate(result.group_names)
    }
    counts, problems = (
        (len(result.stands), len(result.models.plots)),
        result.cruise.findings.problems,
    )
    misplaced = result.composition.misplaced if result.composition else None
    return InventoryResult(*counts, accuracy, overall, groups, len(problems), misplaced, document)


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
    if settings.group_field and not stands:
        raise CrownwiseError(tr("For subtotals by stratum or owner, give the stands too."))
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
