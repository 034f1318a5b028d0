"""Stems and whole trees from terrestrial scans."""

from __future__ import annotations

from dataclasses import dataclass

from ..arrays import PathLike
from ..engine.data_check import JobResult
from ..engine.feedback import Feedback
from ..engine.job import documented_job, start_job
from ..engine.stages import Stage
from ..errors import CrownwiseError, FileError
from ..io.formats import VECTOR, driver_for
from ..io.points import check_point_output
from ..io.rasters import picture_driver
from ..reports.stems import save_stem_report
from ..settings.run import RunOptions
from ..settings.terrestrial import StemSettings
from ..survey.headers import Headers
from ..survey.terrestrial.on_the_map import Map, map_stages, put_on_map
from ..survey.terrestrial.plots import plot_stages, scan_plots, split_into_plots
from ..survey.terrestrial.stem_outputs import object_list, save_objects, save_pictures, save_points
from ..survey.terrestrial.tree_outputs import save_layers
from ..text import tr


@dataclass(frozen=True)
class StemResult(JobResult):
    stem_count: int
    #: "image", "line" for the image line alone, or "slice" where the range image was not used.
    method: str
    #: The scan's angular steps in degrees; None for the slice method.
    horizontal_step: float | None = None
    vertical_step: float | None = None
    plot_count: int = 1
    #: From 0 to 1, that of the least sure place on the map; None if no plot had to be placed.
    sureness: float | None = None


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
    taper: PathLike | None = None,
    crowns: PathLike | None = None,
    output_plots: PathLike | None = None,
    tree_map: PathLike | None = None,
    airborne: PathLike | None = None,
    chm: PathLike | None = None,
    plots: PathLike | None = None,
    settings: StemSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> StemResult:
    """Measure the trees in laser scans of plots: diameter, taper, height, crown and volume.

    A single scan is searched in its range image, and any other in a slice at breast height.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, or a folder, ZIP or .vpc with the files of one or more plots.
    stems : path, optional
        Output layer with a point for each stem. It serves as a table of field trees.
    range_image, segments : path, optional
        Output pictures of the scanner's view, coloured by distance and by object.
    output_points : path, optional
        Output LAS or LAZ file, with a `tree_id` and a `segment_id` for each point.
    objects : path, optional
        Output folder, with a LAZ file for each object and a table of them.
    report : path, optional
        Output HTML page with the plots' values and each stem's profile.
    taper, crowns, output_plots : path, optional
        Output layers: each stem's centre and diameter every half metre, the crowns, the plots.
    tree_map, airborne, chm : path, optional
        A layer of trees, airborne points or a canopy height model. They place a scan that is in
        its own coordinates, and give the heights of the tops that it did not reach.
    plots : path, optional
        The plots' centres, named like the scans.
    settings : StemSettings, optional
        The scanner's position, the plot's radius and the method.

    Returns
    -------
    StemResult
        The numbers of stems and plots, and the last scan's method and angular steps in degrees.

    Examples
    --------
    >>> from crownwise.core.workflows import StemSettings, scan_stems
    >>> near = StemSettings(max_range=6)
    >>> scan_stems(points="scan.laz", stems="stems.gpkg", settings=near).method
    'image'
    """
    settings, layers = settings or StemSettings(), (stems, taper, crowns, output_plots)
    for layer in filter(None, layers):
        driver_for(layer, VECTOR)
    for picture in filter(None, (range_image, segments)):
        picture_driver(picture)
    if output_points:
        check_point_output(output_points)
    if settings.method == "line" and any(layers[1:]):
        raise CrownwiseError(
            tr("The published method gives no taper, crowns or plots. Choose another method.")
        )
    listing = object_list(objects) if objects else None
    sources, views = (
        (tree_map, airborne, chm, plots),
        (range_image, segments, output_points, listing),
    )
    stages = *plot_stages(settings), *map_stages(airborne, chm)
    stages += (Stage.WRITE_POINTS,) * bool(output_points or listing)
    with start_job(
        [points, *sources], [*layers, *views, report], settings, options, feedback, stages
    ) as job:
        headers = Headers.read(job, points)
        scans = split_into_plots(job, headers, settings)
        if len(scans) > 1 and any(views):
            raise FileError(
                points,
                tr("It holds several plots, but pictures and points are made for one at a time."),
                tr('Skip those outputs or choose one scan. If it is all one plot, set "Files".'),
            )
        land, measured = Map.open(job, headers, scans, sources), []
        for last in scan_plots(job, scans, {} if land.places_scans else land.centres, settings):
            measured.append(last.plot)
        measured = put_on_map(job, measured, land, settings)
        save_layers(job, layers, measured, (headers.frame, land.frame))
        save_pictures(job, range_image, segments, last.scan, last.found, settings)
        if output_points or listing:
            labelled = job.output(output_points) if output_points else job.folder / "labelled.las"
            sizes = save_points(job, labelled, last)
            if listing:
                save_objects(job, listing, labelled, sizes, last.found, settings.min_object_points)
        if report:
            comparison = last.found.comparison if len(scans) == 1 else None
            save_stem_report(job, report, points, measured, comparison, settings)
    method = "slice" if not last.found.steps else "line" if settings.method == "line" else "image"
    count, (across, down) = sum(len(x.stems) for x in measured), last.found.steps or (None, None)
    sureness = min((x.placement.sureness for x in measured if x.placement), default=None)
    return job.with_warnings(StemResult(count, method, across, down, len(measured), sureness))
