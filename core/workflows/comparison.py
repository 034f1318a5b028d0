"""Following each tree of a map to a later survey."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, start_job
from ..errors import CrownwiseError
from ..io.containers import has_own_fid
from ..io.settings_file import read_settings
from ..io.vectors import (
    file_of,
)
from ..layers.zones import Zones, grid_zones, read_zones, save_zones
from ..raster.views import Filled
from ..reports.change import ChangeMap, save_change_report
from ..settings.change import ChangeSettings
from ..settings.legend import FATES
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.canopy import Canopy, open_canopy
from ..survey.change.earlier_map import FoundMap
from ..survey.change.given_map import GivenMap
from ..survey.change.new_trees import find_new_trees
from ..survey.change.output import save_compared_trees
from ..survey.change.pair import Survey, SurveyPair, align, compared_areas
from ..survey.change.totals import Totals
from ..survey.change.verdicts import judge_crowns
from ..text import tr

_SHRINKING_METRES = -0.3
_MANY_BLANK = 20


@dataclass(frozen=True)
class ChangeResult(JobResult):
    """The trees of each status, without those that an earlier comparison found lost."""

    standing: int
    damaged: int
    lost: int
    new: int
    unsure: int
    #: Metres, of the standing trees; NaN if there are none.
    median_growth: float
    #: Metres east, north and up from the earlier survey to the later.
    shift: tuple[float, float, float]


def compare_trees(
    *,
    output: PathLike,
    points: PathLike | None = None,
    chm: PathLike | None = None,
    later: PathLike | None = None,
    later_chm: PathLike | None = None,
    crowns: PathLike | None = None,
    stands: PathLike | None = None,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output_stands: PathLike | None = None,
    report: PathLike | None = None,
    settings: ChangeSettings | None = None,
    map_settings: MapSettings | PathLike | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> ChangeResult:
    """Tell of each tree whether it still stands in a later survey, and how much it has grown.

    The surveys may differ in density and CRS. The shift between them is found and removed.

    Parameters
    ----------
    output : path
        Output layer: the earlier crowns with their ids and fields, and the new trees. `status` is
        standing, damaged, lost, new or unsure. `growth` and its noise `growth_sd` are metres.
    points, chm : path, optional
        The earlier survey: either a point cloud or a canopy height model.
    later, later_chm : path, optional
        The later survey: either a point cloud or a canopy height model.
    crowns : path, optional
        The crowns of the earlier survey, or the `output` of the comparison that led up to it.
        Their `volume_m3` and `carbon_kg` are followed too. Without it, the trees are mapped first.
    stands : path, optional
        Polygons to sum up over. Without them a grid is used.
    dtm : path, optional
        A terrain model that replaces the ground of both clouds.
    area : path, optional
        Polygons. Only the data in and around them is read, and only trees in them are added.
    output_stands : path, optional
        Output layer: the stands with their losses and growth.
    report : path, optional
        Output: an HTML page with a map and the figures per stand.
    settings : ChangeSettings, optional
        The largest shift in metres, and what counts as lost or damaged.
    map_settings : MapSettings or path, optional
        How canopies are built and trees are found, or a settings file.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    ChangeResult
        The number of trees of each status, and in metres the `median_growth` and the `shift`.

    Raises
    ------
    CrownwiseError
        If an input cannot be used, an output cannot be written, or the surveys do not show the
        same forest. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import compare_trees
    >>> result = compare_trees(points="forest.laz", later="forest_later.laz", output="change.gpkg")
    >>> result.standing > result.lost > 0
    True
    """
    if bool(later) == bool(later_chm):
        raise CrownwiseError(
            tr("Give exactly one later survey: a point cloud or a canopy height model.")
        )
    inputs = [points, chm, later, later_chm, dtm]
    inputs += [source and file_of(source) for source in (crowns, stands, area)]
    if map_settings is not None and not isinstance(map_settings, MapSettings):
        inputs.append(map_settings)
        map_settings = read_settings(map_settings)
    settings, mapping = settings or ChangeSettings(), map_settings or MapSettings()
    outputs = output, output_stands, report
    with start_job(inputs, outputs, (settings, mapping), options, feedback) as job:
        with job.portion(0.25 if points else 0.0):
            first = open_canopy(job, points, chm, dtm, mapping.chm, area)
        frame = first.frame
        given = GivenMap(job, crowns, frame, has_own_fid(output)) if crowns else None
        zones = read_zones(job, stands, frame, first.grid.bounds) if stands else None
        with job.portion(0.25 if later else 0.0), job.apart("later"):
            job.info(tr("The later survey is {path}.").format(path=later or later_chm))
            second = open_canopy(job, later, later_chm, dtm, mapping.chm, area, frame, True)
        if second.hides_ground:
            first, second = _with_ground(first), _with_ground(second)
            warning = tr(
                "{path} has no ground, so all its NoData is read as open land. If a part was not "
                "scanned, its trees read as lost: leave that out with an area of interest."
            )
            job.warn(warning.format(path=later_chm))
        surveys = Survey(str(points or chm), first), Survey(str(later or later_chm), second)
        has_grounds = all(survey.elevations for survey in surveys)
        with job.portion(1 - 0.25 * (bool(points) + bool(later))):
            with job.portion(0.05):
                pair = align(job, SurveyPair(*surveys, has_grounds), settings.max_shift)
            if zones is None:
                zones = _squares(pair, settings.square_size)
            with job.portion(0.3):
                earlier = given.placed_on(first) if given else FoundMap.of(job, first, mapping)
            bounds = judge_crowns(job, pair, earlier.blocks, settings, 0.25)
            added = find_new_trees(job, pair, earlier.blocks, bounds, mapping, 0.2)
            totals = Totals(zones, earlier.fields)
            picture = ChangeMap(pair, earlier.offset) if report else None
            with job.portion(0.18):
                save_compared_trees(job, output, pair, earlier, added, totals, picture)
            result = _result(job, pair, totals)
            zones, figures = _stand_figures(totals, compared_areas(job, pair, zones))
            if output_stands:
                save_zones(job, output_stands, zones, figures, 0.01)
            if report and picture:
                used = settings.described() + mapping.described()
                save_change_report(job, report, pair, totals, (zones, figures), picture, used)
    return job.with_warnings(result)


def _with_ground(canopy: Canopy) -> Canopy:
    """A clear-cut is wider than the openings that are read as ground in any case."""
    return replace(canopy, heights=Filled(canopy.heights)) if canopy.hides_ground else canopy


def _squares(pair: SurveyPair, size: float) -> Zones:
    both = np.concatenate([survey.footprint for survey in (pair.earlier, pair.later)])
    # Trees at the edge may lie beyond both surveys, by as much as the shift.
    return grid_zones(size, both + np.array([-1, -1, 1, 1]) * min(size, 50), pair.frame)


def _stand_figures(totals: Totals, compared: Array) -> tuple[Zones, dict[str, Array]]:
    """Without the squares that hold no tree."""
    zones, figures = totals.zones, totals.by_zone(compared)
    if zones.layer is not None:
        return zones, figures
    kept = np.any([figures[status] > 0 for status in FATES], axis=0)
    return zones.only(kept), {name: values[kept] for name, values in figures.items()}


def _result(job: Job, pair: SurveyPair, totals: Totals) -> ChangeResult:
    overall = totals.overall()
    counts = {status: int(overall[status]) for status in FATES}
    job.info(
        tr(
            "{standing:,} trees are standing, {damaged:,} damaged, {lost:,} lost, {new:,} new "
            "and {unsure:,} unsure."
        ).format(**counts)
    )
    if totals.median_growth < _SHRINKING_METRES:
        warning = tr(
            "Most standing trees are lower than before, by {metres:.1f} m. Check that the surveys "
            "are in the right order, and were flown in the same season."
        )
        job.warn(warning.format(metres=-totals.median_growth))
    if totals.blank >= _MANY_BLANK and not (
        pair.later.canopy.cloud or pair.later.canopy.hides_ground
    ):
        warning = tr(
            "{path} is exactly 0 under {count:,} lost trees. If 0 also stands for land that was "
            "not scanned, give that land a NoData value, or it reads as felled."
        )
        job.warn(warning.format(path=pair.later.path, count=totals.blank))
    shift = pair.east, pair.north, pair.up
    return ChangeResult(**counts, median_growth=totals.median_growth, shift=shift)
