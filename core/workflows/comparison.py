"""Following each tree of a map to a later survey."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..errors import CrownwiseError
from ..io.containers import has_own_fid
from ..io.settings_file import settings_from
from ..io.vectors import (
    file_of,
)
from ..layers.zones import grid_zones, read_zones, save_zones
from ..raster.views import Filled
from ..reports.change import ChangeMap, save_change_report
from ..settings.change import ChangeSettings
from ..settings.mapping import MapSettings
from ..settings.run import RunOptions
from ..survey.change.new_trees import find_new_trees
from ..survey.change.output import save_compared_trees
from ..survey.change.pair import SurveyPair, align, compared_areas
from ..survey.change.records import Records, open_earlier_crowns
from ..survey.change.totals import Totals
from ..survey.change.verdicts import judge_crowns
from ..survey.headers import Headers
from ..survey.survey import Survey, survey_stages
from ..survey.tree_search import map_survey
from ..text import tr
from ..words.legend import FATES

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


@documented_job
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

    Returns
    -------
    ChangeResult
        The number of trees of each status, and in metres the `median_growth` and the `shift`.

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
    settings, (mapping, settings_file) = settings or ChangeSettings(), settings_from(map_settings)
    inputs = [points, chm, later, later_chm, dtm, settings_file]
    inputs += [source and file_of(source) for source in (crowns, stands, area)]
    outputs = output, output_stands, report
    stages = [*survey_stages(points), Stage.PLACE if crowns else Stage.TREES, *survey_stages(later)]
    stages += [Stage.SHIFT, Stage.VERDICTS, Stage.NEW_TREES, Stage.WRITE_TREES]
    with start_job(inputs, outputs, (settings, mapping), options, feedback, stages) as job:
        first = Survey.open(job, Headers.read(job, points, chm, area), dtm, mapping.chm)
        frame, given = first.frame, open_earlier_crowns(job, crowns, first) if crowns else None
        zones = read_zones(job, stands, frame, first.grid.bounds) if stands else None
        with job.apart("later"):
            job.info(tr("The later survey is {path}.").format(path=later or later_chm))
            headers = Headers.read(job, later, later_chm, area, frame)
            second = Survey.open(job, headers, dtm, mapping.chm, is_later=True)
        if second.hides_ground:
            first, second = _with_ground(first), _with_ground(second)
            warning = tr(
                "{path} has no ground, so all its NoData is read as open land. If a part was not "
                "scanned, its trees read as lost: leave that out with an area of interest."
            )
            job.warn(warning.format(path=later_chm))
        has_grounds = bool(first.elevations and second.elevations)
        pair = align(job, SurveyPair(first, second, has_grounds), settings.max_shift)
        if zones is None:
            both = np.concatenate([survey.footprint() for survey in (pair.earlier, pair.later)])
            # Trees at the edge may lie beyond both surveys, by as much as the shift.
            rim = np.array([-1, -1, 1, 1]) * min(settings.square_size, 50)
            zones = grid_zones(settings.square_size, both + rim, frame)
        trees = given or map_survey(job, first, mapping)
        bounds = judge_crowns(job, pair, trees, settings)
        added = find_new_trees(job, pair, trees, bounds, mapping)
        records = Records(job, trees, has_own_fid(output))
        totals = Totals(zones, records.fields)
        picture = ChangeMap(pair, trees.offset) if report else None
        save_compared_trees(
            job, output, pair, records, added, totals, picture.add if picture else None
        )
        result = _result(job, pair, totals)
        figures = totals.by_zone(compared_areas(job, pair, zones))
        if not stands:
            kept = np.any([figures[status] > 0 for status in FATES], axis=0)
            zones, figures = zones.only(kept), {name: v[kept] for name, v in figures.items()}
        if output_stands:
            save_zones(job, output_stands, zones, figures)
        if report and picture:
            used = settings.described() + mapping.described()
            save_change_report(job, report, pair, totals, (zones, figures), picture, used)
    return job.with_warnings(result)


def _with_ground(survey: Survey) -> Survey:
    """A clear-cut is wider than the openings that are read as ground in any case."""
    return replace(survey, heights=Filled(survey.heights)) if survey.hides_ground else survey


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
    if totals.blank >= _MANY_BLANK and not (pair.later.cloud or pair.later.hides_ground):
        warning = tr(
            "{path} is exactly 0 under {count:,} lost trees. If 0 also stands for land that was "
            "not scanned, give that land a NoData value, or it reads as felled."
        )
        job.warn(warning.format(path=pair.later.source, count=totals.blank))
    shift = pair.east, pair.north, pair.up
    return ChangeResult(**counts, median_growth=totals.median_growth, shift=shift)
