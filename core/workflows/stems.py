"""Stems and diameters from a terrestrial scan."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import Job, documented_job, start_job
from ..engine.stages import Stage
from ..io.formats import VECTOR, driver_for
from ..io.points import check_point_output
from ..io.rasters import picture_driver
from ..reports.stems import save_stem_report
from ..settings.run import RunOptions
from ..settings.terrestrial import StemSettings
from ..survey.terrestrial.scan_points import load_scan
from ..survey.terrestrial.stem_outputs import (
    object_list,
    save_objects,
    save_pictures,
    save_points,
    save_stems,
)
from ..survey.terrestrial.stem_search import FoundStems, find_stems, search_stages
from ..text import tr


@dataclass(frozen=True)
class StemResult(JobResult):
    stem_count: int
    #: "image", "line" for the image line alone, or "slice" where the range image was not used.
    method: str
    #: The scan's angular steps in degrees; None for the slice method.
    horizontal_step: float | None = None
    vertical_step: float | None = None


@documented_job
def scan_stems(
    *,
    points: PathLike,
    stems: PathLike | None = None,
    range_image: PathLike | None = None,
    segments: PathLike | None = None,
    output_points: PathLike | None = None,
    objects: PathLike | None = None,
    report: PathLike | None = None,
    settings: StemSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> StemResult:
    """Find the stems in a terrestrial laser scan, and measure their diameters.

    A single scan is searched in its range image. Merged or thinned scans are searched in a
    slice at breast height.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc.
    stems : path, optional
        Output layer with a point for each stem, and its DBH in centimetres.
    range_image, segments : path, optional
        Output pictures of the scanner's view, coloured by distance and by object.
    output_points : path, optional
        Output LAS or LAZ file, with a `segment_id` for each point.
    objects : path, optional
        Output folder, with a LAZ file for each object and a table of them.
    report : path, optional
        Output HTML page. For a single scan it compares the image line with the slice method.
    settings : StemSettings, optional
        The scanner's position, the greatest distance and the method.

    Returns
    -------
    StemResult
        The number of stems, the method used, and the scan's angular steps in degrees.

    Examples
    --------
    >>> from crownwise.core.workflows import StemSettings, scan_stems
    >>> near = StemSettings(max_range=6)
    >>> scan_stems(points="scan.laz", stems="stems.gpkg", settings=near).method
    'image'
    """
    settings = settings or StemSettings()
    if stems:
        driver_for(stems, VECTOR)
    for picture in filter(None, (range_image, segments)):
        picture_driver(picture)
    if output_points:
        check_point_output(output_points)
    listing = object_list(objects) if objects else None
    outputs = [stems, range_image, segments, output_points, listing, report]
    stages = (
        Stage.POINTS,
        *search_stages(settings),
        *[Stage.WRITE_POINTS] * bool(output_points or listing),
    )
    with start_job([points], outputs, settings, options, feedback, stages) as job:
        scan = load_scan(job, points)
        found = find_stems(job, scan, settings)
        _summarise(job, found, settings)
        if stems:
            save_stems(job, stems, scan, found)
        save_pictures(job, range_image, segments, scan, found, settings)
        if output_points or listing:
            labelled = job.output(output_points) if output_points else job.folder / "labelled.las"
            sizes = save_points(job, labelled, scan, found)
            if listing:
                save_objects(job, listing, labelled, sizes, found, settings.min_object_points)
        if report:
            save_stem_report(job, report, points, found, settings)
    if found.steps is None:
        return job.with_warnings(StemResult(len(found.stems), "slice"))
    method = "line" if settings.method == "line" else "image"
    return job.with_warnings(StemResult(len(found.stems), method, *found.steps))


def _summarise(job: Job, found: FoundStems, settings: StemSettings) -> None:
    if not found.stems:
        job.warn(
            tr(
                "No stem was found. This tool needs a scan from the ground that shows the "
                "terrain and the stems at breast height, with z pointing up, in metres unless "
                "its CRS says otherwise."
            )
        )
        return
    job.info(
        tr(
            "Found {count} stems. {hidden} are partly hidden, so their diameter is less sure."
        ).format(count=len(found.stems), hidden=sum(stem.hidden for stem in found.stems))
    )
    if found.segmented:
        count = sum(not math.isnan(stem.slice_diameter) for stem in found.stems)
        job.info(tr("The slice method, on its own, finds {count} of them.").format(count=count))
        if settings.method == "line" and 2 * count < len(found.stems):
            job.warn(
                tr(
                    "Most of these stems may be foliage or twigs, which the image line alone "
                    "cannot tell from stems. The automatic method leaves them out."
                )
            )
