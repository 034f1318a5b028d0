"""Writing what was found in a terrestrial scan: pictures and labelled points."""

from __future__ import annotations

import csv
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...io.points import copy_points, parts_of, split_points, step_count
from ...io.rasters import write_picture
from ...settings.terrestrial import StemSettings
from ...terrestrial.drawing import Picture, draw_ranges, draw_segments
from ...terrestrial.ground import GroundVoxels
from ...terrestrial.stems import Stem, stems_of_points
from ...text import tr
from .plots import Scanned
from .scan_image import build_image, measure_rays, object_ranges
from .scan_points import ScanPoints
from .stem_search import FoundStems, Segmented
from .tree_outputs import SEGMENT_DIMENSION

_EYE_METRES = 1.5
_VIEW_STEPS = (0.1, 0.5)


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


def save_points(job: Job, path: Path, scanned: Scanned) -> Array:
    """Write the cloud with its segments and trees, and return the points of each segment."""
    scan, found, whole = scanned.scan, scanned.found, scanned.whole
    trees = {"tree_id": partial(whole.label, found)} if whole else None
    last = found.segmented.segment_ids.max() if found.segmented else len(found.stems)
    sizes = np.zeros(last + 1, np.int64)
    about = "0 is ground or no object"
    copied = copy_points(
        scan.files, scan.frame, path, SEGMENT_DIMENSION, found.label, about, more=trees
    )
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
