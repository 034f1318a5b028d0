"""Which tiles and nodes of a survey a job needs, and getting those on the web ready to be read."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Union

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import around, touching
from ...io.frame import Frame, OutsideCrsError, horizontal_crs
from ...io.points import (
    Listed,
    PointFile,
    PointPart,
    download_name,
    is_read_in_place,
    is_text,
    list_point_files,
)
from ...io.vectors import CONTEXT_METRES, Area, read_layer
from ...io.web import Address, WebFile
from ...text import tr
from .damaged import skip_or_stop
from .unpacking import unpacked

# A list's extents are judged in a frame that may be stretched at the area's place.
_LIST_MARGIN = 1.5 * CONTEXT_METRES
#: A layer of polygons, or an area with its frame.
Near = Union[PathLike, tuple[Area, Frame]]


def gathered(
    job: Job, source: PathLike, near: Near | None, only_to_look: bool
) -> tuple[list[Path | WebFile], bool]:
    """The files to open: on disk, unpacked, downloaded, or on the web if they have an index.

    Also whether a list has tiles far from `near`, which are left out. If this is `only_to_look`,
    the job may yet need some of those.
    """
    is_narrowed = False

    def choose(tiles: list[Listed]) -> list[Listed]:
        nonlocal is_narrowed
        kept = _listed_near(job, source, near, tiles) if near else tiles
        is_narrowed |= len(kept) < len(tiles)
        return kept

    found = list_point_files(source, job.web, choose)
    paths = [path for path in found if isinstance(path, Path)]
    # Text in a folder is an input only once it has proved to be a cloud.
    job.reads(path for path in paths if not is_text(path))
    in_place: list[WebFile] = []
    if addresses := [path for path in found if isinstance(path, Address)]:
        results = []
        with job.web.side_by_side(_open, addresses) as answers:
            for result in job.track(Stage.ASK, answers, len(addresses)):
                if isinstance(result, FileError):
                    skip_or_stop(job, result, is_survey=len(found) > 1)
                results.append(result)
        if not (only_to_look and is_narrowed):
            signatures = (r.signature if isinstance(r, WebFile) else "" for r in results)
            job.reads_from_web(dict(zip(map(str, addresses), signatures)))
        files = [result for result in results if isinstance(result, WebFile)]
        in_place = [file for file in files if is_read_in_place(file)]
        paths += _downloaded(job, [file for file in files if not is_read_in_place(file)])
    return [*(unpacked(job, source, paths) if paths else []), *in_place], is_narrowed


def needed_parts(
    job: Job, files: Sequence[PointFile], frame: Frame, area: Area | None, is_survey: bool
) -> list[PointPart]:
    """All parts; of files with an index only the nodes in and around the area."""
    parts, boxes = [], {}
    for file in files:
        job.check_cancelled()
        if area and file.crs not in boxes:
            boxes[file.crs] = _boxes_in(area.surroundings(), frame, file.crs)
        near = boxes.get(file.crs)
        try:
            parts += file.parts() if near is None else file.parts_near(near)
        except FileError as error:
            skip_or_stop(job, error, is_survey)
    count, total = sum(part.size for part in parts), sum(file.count for file in files)
    if area and 0 < count < total and not job.damaged:
        note = tr("The index narrows the reading to {count:,} of {total:,} points.")
        job.info(note.format(count=count, total=total))
    return parts


def _boxes_in(boxes: Array, frame: Frame, crs: str) -> Array | None:
    """Boxes of the frame in another CRS. None if they lie outside what that can express."""
    steps = np.linspace(0, 1, 5)
    x, y = (boxes[:, [n]] + steps * (boxes[:, [n + 2]] - boxes[:, [n]]) for n in (0, 1))
    try:
        x, y = frame.from_metres(np.tile(x, 5).ravel(), np.repeat(y, 5, axis=1).ravel(), crs)
    except OutsideCrsError:
        return None
    places = np.stack([x, y], axis=-1).reshape(len(boxes), -1, 2)
    low, high = places.min(axis=1), places.max(axis=1)
    # Edges bend between those places.
    slack = (high - low) / 500
    return np.hstack([low - slack, high + slack])


def _listed_near(job: Job, source: PathLike, area: Near, tiles: list[Listed]) -> list[Listed]:
    """Without the tiles that a virtual point cloud itself places far from the area."""
    assigned, by_crs = job.options.assigned_to(source).crs, defaultdict(list)
    for tile in tiles:
        # A CRS is assigned where the stated one is wrong, and then the degrees are wrong too.
        if tile.bounds and (tile.is_native or not assigned):
            by_crs[horizontal_crs(assigned or tile.crs), tile.is_native].append(tile)
    far, reason = set(), None
    for (crs, is_native), group in by_crs.items():
        job.check_cancelled()
        boxes = np.array([tile.bounds for tile in group])
        x, y = np.reshape(around(boxes), (2, 2)).mean(axis=0).tolist()
        try:
            if isinstance(area, tuple):
                (polygons, frame), own = area, area[1].crs
            else:
                frame = Frame.for_data(crs, x, y)
                layer = read_layer(area, frame, job.options.crs)
                polygons, own = Area.of(layer), layer.crs
        except (FileError, OutsideCrsError):
            continue  # The tiles' own headers decide, and a bad area is refused then.
        wanted = _boxes_in(polygons.surroundings(_LIST_MARGIN), frame, crs)
        # An area without a CRS is in that of the tiles, which the degrees do not tell.
        if wanted is not None and (own and crs if not is_native else crs or not own):
            near = {n for box in wanted for n in touching(boxes, tuple(box)).tolist()}
            far |= {tile for number, tile in enumerate(group) if number not in near}
            reason = polygons.misses_data()
    kept = [tile for tile in tiles if tile not in far]
    if reason and not kept:
        raise reason
    if far:
        note = tr("{count:,} of its {total:,} tiles lie near the area.")
        job.info(f"{source}: {note.format(count=len(kept), total=len(tiles))}")
    return kept


def _open(address: Address) -> WebFile | FileError:
    try:
        file = address.opened()
        download_name(file)  # Refuses what is no point cloud, before gigabytes are fetched.
    except FileError as error:
        return error
    return file


def _downloaded(job: Job, files: list[WebFile]) -> list[Path]:
    tasks = [
        (file, job.folder / "web" / file.signature[:16] / download_name(file)) for file in files
    ]
    for file, target in tasks:
        job.stands_for(target, file)
    if waiting := [task for task in tasks if not task[1].exists()]:
        size = sum(file.size for file in files)
        job.require_room(size)
        note = tr("Files without an index are downloaded whole: {count:,}, with {size:,.1f} MB.")
        job.info(note.format(count=len(files), size=size / 1e6))
        list(job.map(Stage.DOWNLOAD, _download, waiting))
    return [target for _, target in tasks]


def _download(task: tuple[WebFile, Path]) -> None:
    task[0].download(task[1])
