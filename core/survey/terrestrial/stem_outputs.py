"""Writing what was found in a terrestrial scan: stems, pictures and labelled points."""

from __future__ import annotations

import csv
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...io.points import copy_points, parts_of, split_points, step_count
from ...io.rasters import write_picture
from ...io.vectors import field_types, point_wkb, write_features
from ...settings.terrestrial import StemSettings
from ...terrestrial.angles import azimuth_of
from ...terrestrial.drawing import Picture, draw_ranges, draw_segments
from ...terrestrial.ground import GroundVoxels
from ...terrestrial.stems import Stem, stems_of_points
from ...text import tr
from .scan_image import build_image, measure_rays, object_ranges
from .scan_points import ScanPoints
from .stem_search import FoundStems, Segmented

SEGMENT_DIMENSION = "segment_id"
_EYE_METRES = 1.5
_VIEW_STEPS = (0.1, 0.5)


def save_stems(job: Job, path: PathLike, scan: ScanPoints, found: FoundStems) -> None:
    stems, (east, north, up) = found.stems, found.view.origin
    centres = np.array([stem.cylinder.centre for stem in stems], complex)
    ground = found.terrain.at(centres)
    from_scanner = 1.0 if found.segmented else np.nan
    columns = {
        "tree_id": np.arange(1, len(stems) + 1),
        "dbh_cm": np.round([200 * stem.cylinder.radius for stem in stems], 1),
        "edge_cm": np.round([100 * stem.edge_diameter for stem in stems], 1),
        "slice_cm": np.round([100 * stem.slice_diameter for stem in stems], 1),
        "range": np.round(np.abs(centres) * from_scanner, 2),
        "azimuth": np.round(azimuth_of(centres) * from_scanner, 2),
        "hidden": np.array([stem.hidden for stem in stems], bool),
        "quality": np.round([stem.quality for stem in stems], 2),
        "rmse_mm": np.round([1000 * stem.rmse for stem in stems], 1),
        "lean": np.degrees(np.arctan([abs(stem.cylinder.lean) for stem in stems])).round(1),
        "measured_at": np.round([stem.cylinder.z for stem in stems] - ground, 2),
        "ground_elevation": np.round(ground + up, 2),
        SEGMENT_DIMENSION: np.array([stem.segment for stem in stems], np.int64),
    }
    for name in ("dbh_cm", "edge_cm"):
        # A run of one pixel has no width to measure.
        columns[name][columns[name] == 0] = np.nan
    with write_features(job.output(path), "point", scan.frame.crs, field_types(columns)) as writer:
        writer.add(point_wkb(centres.real + east, centres.imag + north, scan.frame), columns)


def save_pictures(
    job: Job,
    range_path: PathLike | None,
    segment_path: PathLike | None,
    scan: ScanPoints,
    found: FoundStems,
    settings: StemSettings,
) -> None:
    if not (range_path or segment_path):
        return
    seen, stems = found.segmented, found.stems
    if seen is None:
        seen, stems = _view_from_middle(job, scan, found, settings)
    job.begin(Stage.PICTURES)
    lattice, filled = seen.image.lattice, ~np.isnan(seen.image.distance)
    if range_path:
        _save(job, range_path, draw_ranges(lattice, seen.ranges, filled), [])
    if segment_path:
        ground = filled & np.isnan(seen.ranges)
        _save(job, segment_path, draw_segments(lattice, seen.segment_ids, ground, filled), stems)


def save_points(job: Job, path: Path, scan: ScanPoints, found: FoundStems) -> Array:
    """Write the cloud with its segment ids, and return the number of points of each id."""
    last = found.segmented.segment_ids.max() if found.segmented else len(found.stems)
    sizes = np.zeros(last + 1, np.int64)
    about = "0 is ground or no object"
    copied = copy_points(scan.files, scan.frame, path, SEGMENT_DIMENSION, found.label, about)
    with closing(copied):  # type: ignore[type-var]
        for ids in job.track(Stage.WRITE_POINTS, copied, len(parts_of(scan.files))):
            sizes += np.bincount(ids, minlength=len(sizes))
    return sizes


def object_list(folder: PathLike) -> Path:
    """The table of a folder of objects, which must not be mixed with those of another run."""
    if any(Path(folder).glob("segment_*.laz")):
        raise FileError(
            folder,
            tr("It holds the objects of an earlier run, which would mix with the new ones."),
            tr("Empty it, or choose another folder."),
        )
    return Path(folder) / "objects.csv"


def save_objects(
    job: Job, listing: Path, labelled: Path, sizes: Array, found: FoundStems, fewest: int
) -> None:
    """A file for each segment that is large or holds a stem, beside the table `listing`."""
    trees: dict[int, list[str]] = {}
    for number, stem in enumerate(found.stems, 1):
        trees.setdefault(stem.segment, []).append(str(number))
    chosen = sorted({*np.flatnonzero(sizes >= fewest).tolist(), *trees} - {0})
    table = job.output(listing)
    targets = {n: table.with_name(f"segment_{n}.laz") for n in chosen if sizes[n]}
    steps = split_points(labelled, SEGMENT_DIMENSION, targets, job.folder / "objects")
    with closing(steps):  # type: ignore[type-var]
        count = step_count(int(sizes.sum()), len(targets))
        for _ in job.track(Stage.OBJECTS, steps, count):
            pass
    with open(table, "w", newline="", encoding="utf-8") as file:
        rows = ((n, p.name, sizes[n], " ".join(trees.get(n, []))) for n, p in targets.items())
        csv.writer(file).writerows([(SEGMENT_DIMENSION, "file", "points", "tree_ids"), *rows])


def _save(job: Job, path: PathLike, picture: Picture, stems: list[Stem]) -> None:
    job.check_cancelled()
    picture.add_angles()
    picture.add_stems(stems)
    write_picture(job.output(path), picture.pixels, picture.left, picture.top, picture.step)


def _view_from_middle(
    job: Job, scan: ScanPoints, found: FoundStems, settings: StemSettings
) -> tuple[Segmented, list[Stem]]:
    """What a scanner in the middle of the cloud would see, and the stems relative to it."""
    eye = float(found.terrain.at(np.zeros(1, complex))[0]) + _EYE_METRES
    x, y, z = found.view.origin
    view = replace(found.view, origin=(x, y, z + eye))
    rays = measure_rays(job, view)
    if rays is None:
        raise FileError(
            scan.source, tr("It has too few points for a picture."), tr("Skip the pictures.")
        )
    step = float(np.clip(2 * rays.density.completed(0, 0)[0], *_VIEW_STEPS))
    image = build_image(job, view, rays, (step, step))
    terrain = replace(found.terrain, elevation=found.terrain.elevation - eye)
    ground = GroundVoxels.of(terrain, settings.voxel_size)
    stems = [replace(s, cylinder=replace(s.cylinder, z=s.cylinder.z - eye)) for s in found.stems]
    segment_ids = np.zeros(image.lattice.shape, np.int32)
    for cells in image.strips():
        segment_ids.reshape(-1)[cells] = stems_of_points(stems, *image.points(cells))
    job.info(tr("The pictures show the view from the middle of the cloud, 1.5 m above the ground."))
    return Segmented(
        image, object_ranges(job, image, ground, settings.range_type), segment_ids
    ), stems
