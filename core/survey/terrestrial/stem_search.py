"""Finding the stems of a decoded scan, in its range image or in a slice alone."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...settings.terrestrial import StemSettings
from ...terrestrial.angles import Polar, azimuth_of, places_of
from ...terrestrial.band import Band, Level
from ...terrestrial.box_sums import BoxSums
from ...terrestrial.comparison import Comparison
from ...terrestrial.connectivity import segments_of_points
from ...terrestrial.cylinders import ABOVE, BELOW
from ...terrestrial.ground import (
    HISTOGRAM_BIN_METRES,
    GroundVoxels,
    Terrain,
    find_terrain,
    without_ground,
)
from ...terrestrial.range_image import RangeImage
from ...terrestrial.slices import SLICE_OFFSETS, Shell, Slice, extra_noise
from ...terrestrial.stems import (
    LineSearch,
    Stem,
    are_seen_from_origin,
    cross_checked,
    distinct,
    line_stems,
    slice_stems,
    stems_of_points,
)
from ...text import tr
from .scan_image import Rays, build_image, measure_rays, object_ranges, segment_image
from .scan_points import ScanPoints, View

# A stem at the greatest range needs its whole girth, and ground around it.
_RANGE_MARGIN_METRES = 1.5
# A short range must not make a sound scan look like none.
_LEAST_SURVEYED_METRES = 30.0
_LOWEST_SCANNER_METRES = 0.4
_SLICE_REACH_METRES = 400.0
_TRIAL_SEEDS = 60
_WITHOUT_GROUND = {
    "heights": tr("Its z values are taken for heights above the ground."),
    "slice": tr("It is taken for a slice at breast height."),
    "feet": tr(
        "The stems are taken to begin at the ground. If more than the ground was cut away, they "
        "are measured too high: use the whole scan."
    ),
}


@dataclass(frozen=True)
class Segmented:
    image: RangeImage
    #: The range of each pixel of an object, and NaN for the ground and the sky.
    ranges: Array
    segment_ids: Array


@dataclass(frozen=True)
class FoundStems:
    """Everything is relative to the origin of `view`, which is the scanner if it fits."""

    view: View
    terrain: Terrain
    stems: list[Stem]
    #: These three are None for the slice method.
    segmented: Segmented | None = None
    steps: tuple[float, float] | None = None
    comparison: Comparison | None = None
    has_ground: bool = True

    def label(self, x: Array, y: Array, z: Array) -> Array:
        """The segment ids of points in the frame's coordinates."""
        xyz = np.c_[x, y, z] - self.view.origin
        places, z = places_of(xyz), xyz[:, 2]
        if self.segmented is None:
            return stems_of_points(self.stems, places, z)
        image, segment_ids = self.segmented.image, self.segmented.segment_ids
        return segments_of_points(image, segment_ids, Polar.of(places, z))


def find_stems(job: Job, scan: ScanPoints, settings: StemSettings) -> FoundStems:
    position = scan.in_metres(settings.scanner_x, settings.scanner_y, settings.scanner_z)
    view = View(scan.parts, position, settings.max_range + _RANGE_MARGIN_METRES)
    if settings.method != "slice":
        rays = measure_rays(job, replace(view, reach=max(view.reach, _LEAST_SURVEYED_METRES)))
        if rays and (settings.method != "automatic" or rays.is_single_scan):
            findings = _by_image(job, scan, view, rays, settings)
            if findings is not None:
                return findings
        if settings.method != "automatic":
            raise _nothing_in_range(scan)
        _warn_of_misfit(job, scan, settings, rays is not None)
    return _by_slice(job, scan, settings)


def _by_image(
    job: Job, scan: ScanPoints, view: View, rays: Rays, settings: StemSettings
) -> FoundStems | None:
    """None if the ground or the stems show that this is no single scan from the origin."""
    terrain = _terrain(job, scan, view, settings)[0]
    # Seen from the ground itself the points look even too, but they form no rows.
    in_ground = terrain.grid.whole.holds(*terrain.grid.index(np.zeros(1), np.zeros(1)))
    in_ground &= terrain.at(np.zeros(1, complex)) > -_LOWEST_SCANNER_METRES
    if settings.method == "automatic" and in_ground.all() and not all(rays.measured):
        return None
    angle = settings.line_angle if settings.line == "fixed" else None
    line = Level(terrain, settings.breast_height, angle)
    # As a check on the line alone, the slice stays at breast height wherever the line runs.
    level = replace(line, fixed_angle=None) if settings.method == "line" else line
    band = _band(job, view, level, settings)
    shells = _shells(job, band, settings)
    if settings.method == "automatic" and not are_seen_from_origin(shells, settings.min_quality):
        return None
    steps = rays.steps(settings)
    image = build_image(job, view, rays, steps)
    _describe_image(job, image, steps, rays)
    ground = GroundVoxels.of(terrain, settings.voxel_size)
    ranges = object_ranges(job, image, ground, settings.range_type)
    segment_ids = segment_image(job, ranges, image.lattice, settings)
    sliced = slice_stems(shells, settings.min_quality)
    comparison = Comparison.of(
        _wanted(line_stems(image, segment_ids, line), settings), _wanted(sliced, settings)
    )
    if settings.method == "line":
        stems = list(comparison.line)
        for own, other in comparison.pairs.tolist():
            stems[own] = replace(stems[own], slice_diameter=comparison.sliced[other].slice_diameter)
    else:
        search = LineSearch(image, segment_ids, band, settings.min_quality)
        for shell in job.track(Stage.SLICE_CHECK, shells, len(shells)):
            search.check(shell)
        for run in job.track(Stage.LINE, search.runs, len(search.runs)):
            search.search(run)
        stems = cross_checked(_wanted(distinct(search.found), settings), sliced)
    stems.sort(key=lambda stem: float(azimuth_of(np.array(stem.cylinder.centre))))
    segmented = Segmented(image, ranges, segment_ids)
    return FoundStems(view, terrain, stems, segmented, steps, comparison)


def _by_slice(job: Job, scan: ScanPoints, settings: StemSettings) -> FoundStems:
    view = View(scan.parts, scan.middle, _SLICE_REACH_METRES)
    terrain, histograms = _terrain(job, scan, view, settings)
    if (used := int(histograms.counts.sum())) < scan.count:
        job.warn(
            tr(
                "{count:,} points lie more than {reach:.0f} m from the middle of the cloud and "
                "are left out. Run separate plots one at a time."
            ).format(count=scan.count - used, reach=view.reach)
        )
    bare = without_ground(terrain, histograms, settings.breast_height, -view.origin[2])
    if bare:
        terrain, taken = bare[0], _WITHOUT_GROUND[bare[1]]
        job.warn(tr("{path} shows no ground. {taken}").format(path=scan.source, taken=taken))
    band = _band(job, view, Level(terrain, settings.breast_height), settings, is_alone=True)
    # The fullest pieces of the slice tell how noisy the scanner is.
    trial = Slice(band, 0.0, settings.min_quality / 2)
    for seed in trial.seeds[:_TRIAL_SEEDS]:
        job.check_cancelled()
        trial.search(seed)
    noise = extra_noise(trial.shells, band)
    if noise:
        job.info(
            tr(
                "The points scatter by about {noise:.0f} mm more than those of a tripod scanner, "
                "so the stems are fitted with a wider tolerance."
            ).format(noise=1000 * noise)
        )
    stems = _thick(slice_stems(_shells(job, band, settings, noise), settings.min_quality), settings)
    return FoundStems(view, terrain, stems, has_ground=not bare)


def _terrain(
    job: Job, scan: ScanPoints, view: View, settings: StemSettings
) -> tuple[Terrain, BoxSums]:
    count = partial(BoxSums.of, size=(*2 * [settings.terrain_cell], HISTOGRAM_BIN_METRES))
    histograms = BoxSums.joined(view.map(job, Stage.GROUND, count))
    if not len(histograms.keys):
        raise _nothing_in_range(scan)
    return find_terrain(histograms, settings.terrain_cell), histograms


def _band(
    job: Job, view: View, level: Level, settings: StemSettings, is_alone: bool = False
) -> Band:
    if level.fixed_angle is None:
        levels = level.terrain.elevation + level.breast_height
        view = replace(view, heights=(levels.min() - BELOW, levels.max() + ABOVE))
    boxes = BoxSums.joined(view.map(job, Stage.SLICE, level.band_boxes))
    return Band(boxes, level, settings.max_lean, is_alone)


def _shells(job: Job, band: Band, settings: StemSettings, noise: float = 0.0) -> list[Shell]:
    shells: list[Shell] = []
    for offset in SLICE_OFFSETS:
        layer = Slice(band, offset, settings.min_quality, shells, noise)
        for seed in job.track(Stage.CIRCLES, layer.seeds, len(layer.seeds)):
            layer.search(seed)
        shells = layer.shells
    return shells


def _wanted(stems: list[Stem], settings: StemSettings) -> list[Stem]:
    return [s for s in _thick(stems, settings) if abs(s.cylinder.centre) <= settings.max_range]


def _thick(stems: list[Stem], settings: StemSettings) -> list[Stem]:
    return [stem for stem in stems if stem.is_thick_enough(settings.min_diameter / 100)]


def _describe_image(job: Job, image: RangeImage, steps: tuple[float, float], rays: Rays) -> None:
    lattice = image.lattice
    job.info(
        tr(
            "The angular steps are {across:.3f}° horizontally and {down:.3f}° vertically. "
            "The range image has {cols} x {rows} pixels of {width:.3f}° x {height:.3f}°."
        ).format(
            across=steps[0],
            down=steps[1],
            cols=lattice.cols,
            rows=lattice.rows,
            width=lattice.across,
            height=lattice.down,
        )
    )
    if not all(rays.measured):
        job.info(
            tr(
                "The points form no regular rows and columns, so steps that were not given "
                "follow from their density."
            )
        )


def _warn_of_misfit(job: Job, scan: ScanPoints, settings: StemSettings, is_near: bool) -> None:
    message = (
        tr(
            "{path} does not look like a single scan from the scanner position ({position}): "
            "it is merged from several scans or thinned, or the position does not fit. The slice "
            "method is used instead of the range image. For a single scan, enter the position "
            "of the scanner's head as Scanner X, Y and Z."
        )
        if is_near
        else tr(
            "The scanner position ({position}) does not fit {path}: it has no points near there. "
            "The slice method is used instead of the range image, as suits merged scans. For a "
            "single scan, enter the position of the scanner's head as Scanner X, Y and Z."
        )
    )
    position = (settings.scanner_x, settings.scanner_y, settings.scanner_z)
    job.warn(message.format(path=scan.source, position=", ".join(f"{v:.12g}" for v in position)))


def _nothing_in_range(scan: ScanPoints) -> FileError:
    return FileError(
        scan.source,
        tr("It has no points within the greatest distance from the scanner position."),
        tr("Check Scanner X, Y and Z and that distance, or choose the slice method."),
    )


def search_stages(settings: StemSettings) -> tuple[Stage, ...]:
    """Those of `find_stems`."""
    sliced = Stage.GROUND, Stage.SLICE, *[Stage.CIRCLES] * len(SLICE_OFFSETS)
    imaged = (
        Stage.RAYS,
        Stage.RAYS,
        Stage.RANGE_IMAGE,
        Stage.SEGMENTS,
        Stage.SLICE_CHECK,
        Stage.LINE,
    )
    return sliced if settings.method == "slice" else (*sliced, *imaged)
