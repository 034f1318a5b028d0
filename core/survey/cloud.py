"""The first stage of every job on airborne points: decode them once into the work folder."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.point_store import BUCKET_METRES, POINT_BYTES, PointStore, write_part
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import around, shared_bounds, touching
from ..io.frame import Frame
from ..io.points import PointFile, PointPart
from ..io.vectors import Area
from ..paths import SharedPath, shareable
from ..points import GROUND_CLASS, Points
from ..raster.grid import Grid, Window
from ..surface.built_classes import ROOF_CLASSES, WIRE_CLASSES
from ..surface.cloud_statistics import is_normalised, pulse_density
from ..surface.flight_lines import Misfit, line_misfits
from ..surface.ground_classes import ground_marked
from ..surface.repeats import repeated_within
from ..text import tr
from .headers import Headers, may_reach, no_points
from .image.colouring import Colouring
from .tiles.checks import Tile, check_one_survey, review_tiles
from .tiles.choice import same_land
from .tiles.damaged import skip_or_stop
from .tiles.fetching import needed_parts

_STRAY_TILE_BUCKETS = 16
# Tiles that overlap by fewer metres only touch. Scanners repeat less than this share of points.
_TOUCHING, _OWN_REPEATS = 0.02, 0.02
_TRIED_POINTS = 20_000
# Metres between flight lines. Sound ones differ by up to 1.2 across, seeing crowns from two sides.
_LINES_ACROSS, _LINES_UP = 1.35, 0.5
# With fewer pulses per square metre, a small crown gets only two or three.
_THIN_DENSITY = 0.9
# A block of points holds about this many with its margin, within these sides in metres.
_BLOCK_POINTS, _BLOCK_METRES = 2_000_000, (50.0, 300.0)


@dataclass(frozen=True)
class Cloud:
    """A decoded survey without its noise and withheld points. All figures are measured."""

    source: PathLike
    store: PointStore
    frame: Frame
    bounds: Bounds
    count: int
    #: The LAS classes that occur.
    classes: frozenset[int]
    #: Distinct first returns per square metre.
    density: float
    looks_normalised: bool
    #: The boxes (n, 4) of the tiles whose ground is not classified.
    unclassified: Array
    #: The decoded parts that have a field for colours, which the store does not keep, by number.
    coloured: tuple[tuple[int, PointPart], ...] = ()
    #: None unless the job wants the colours, and they are those of a photograph.
    colouring: Colouring | None = None

    def identity(self) -> object:
        """All else follows from the points."""
        return self.store

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "coloured": ()}

    @property
    def has_ground_class(self) -> bool:
        return GROUND_CLASS in self.classes

    @property
    def has_built_classes(self) -> bool:
        return not self.classes.isdisjoint(ROOF_CLASSES + WIRE_CLASSES)

    @cached_property
    def point_density(self) -> float:
        """Distinct points of all returns per square metre."""
        patches = self.samples()
        densities = [pulse_density([replace(x, returns=0 * x.returns)]) for x in patches]
        # Weighted, because the slivers along a cloud's edge seem almost empty.
        return float(np.average(densities, weights=[len(x) for x in patches]))

    def samples(self) -> list[Points]:
        return _samples(self.store)

    def blocks(self, job: Job, grid: Grid, margin: float = 0.0) -> list[Window]:
        """For work on the points. Unless the user sets their size, it follows the density."""
        side = np.clip(np.sqrt(_BLOCK_POINTS / self.point_density) - 2 * margin, *_BLOCK_METRES)
        cells = grid.cells(job.options.tile_size or side)
        return grid.blocks(min(max(cells, 1), job.block_side(grid)), self.store.footprint())


def load_cloud(job: Job, headers: Headers, with_colours: bool = False) -> Cloud:
    """Decode the points; with an area of interest, only those in and around it."""
    files, frame, area, unpacked = list(headers.files), headers.frame, headers.area, job.folder
    is_survey = len(files) + len(job.damaged) > 1
    if area and is_survey:
        files = [file for file in files if may_reach(file, frame, area)]
    for damage in filter(None, (file.damage for file in files)):
        skip_or_stop(job, damage, is_survey)
    parts = needed_parts(job, files, frame, area, is_survey)
    colouring = Colouring.of(job, headers, parts) if with_colours else None
    folder, results = _decode(job, headers, files, parts, colouring, is_survey)
    results = {n: {**x, "path": str(parts[n].file.path)} for n, x in results.items()}
    if not any(result["kept"] for result in results.values()):
        raise area.misses_data() if area and not job.damaged else no_points(job, headers.source)
    with job.shared("cloud", folder, list(results)):
        cloud = _reviewed(job, headers, (folder, unpacked), parts, results)
    return replace(cloud, colouring=colouring)


def _reviewed(
    job: Job,
    headers: Headers,
    folders: tuple[Path, Path],
    parts: list[PointPart],
    results: dict[int, dict[str, Any]],
) -> Cloud:
    """Without strays and repeats. `folders` are those of the decoded and the unpacked files."""
    source, frame, area = headers.source, headers.frame, headers.area
    filled = [part for part, result in results.items() if result["kept"]]
    total = {key: sum(r[key] for r in results.values()) for key in ("kept", "noise", "withheld")}
    job.info(
        tr(
            "Read {kept:,} points. Left out {noise:,} noise points (classes 7 and 18) "
            "and {withheld:,} withheld points."
        ).format(**total)
    )
    store = PointStore.from_parts(folders[0], filled, job.folder / "index")
    buckets = store.footprint()
    # The buckets lack remote points; the parts' bounds are exact.
    bounds = shared_bounds(np.array([results[part]["bounds"] for part in filled]), buckets)
    if area and len(area.near(bounds, 0)) == 0:
        raise area.misses_data()

    # Points far from all others are dropped from the store.
    grid = Grid.covering(bounds, BUCKET_METRES)
    squares = [grid.part(block).bounds for block in grid.blocks(_STRAY_TILE_BUCKETS, buckets)]
    found = job.stage(Stage.STRAYS, store.find_strays, squares)
    voxels = [voxel for tile in found for voxel in tile]
    store.leave_out(voxels)
    strays = total["kept"] - store.count() + sum(voxel[3] for voxel in voxels)
    if strays:
        job.info(
            tr("Left out {count:,} stray points far from all others, such as birds or fog.").format(
                count=strays
            )
        )

    tiles = []
    for path, group in groupby(filled, key=lambda part: results[part]["path"]):
        own = tuple(group)
        box = around(np.array([results[part]["bounds"] for part in own]))
        classes = frozenset(code for part in own for code in results[part]["classes"])
        tiles.append(Tile(SharedPath(path), own, box, classes))
    repeats = _leave_out_repeats(job, store, tiles, {n: results[n]["bounds"] for n in filled})
    total["kept"] -= sum(repeats.values())
    for number, tile in enumerate(tiles):
        excess = sum(2 * repeats.get(n, 0) - results[n]["kept"] for n in tile.parts)
        tiles[number] = tile._replace(is_copy=excess > 0)
    if len(tiles) > 1 and Path(source).is_dir():
        check_one_survey(tiles, folders[1])
    ((density, looks_normalised, misfits),) = job.stage(Stage.STRAYS, _sampled, [store])
    doubted = sorted({results[n]["path"] for n in filled if not results[n]["has_true_ground"]})
    note = tr(
        "{path}: other points lie metres beneath many of its ground points, so those are not "
        'taken for ground. If the ground has another class, set "Classes of the ground points".'
    )
    for number, path in enumerate(doubted):
        (job.info if number else job.warn)(note.format(path=path))
    _review_lines(job, source, [Misfit(*row) for row in misfits])
    job.check.density, job.check.footprint = density, buckets
    if density < _THIN_DENSITY:
        warning = tr(
            "{path} has only {density:.2f} pulses per square metre. Single trees cannot be told "
            "apart, so many will be missed, and heights come out too low. Use a denser scan."
        )
        job.warn(warning.format(path=source, density=density))
    some_hold_elevations = len(tiles) > 1 and review_tiles(job, store, tiles)
    return Cloud(
        shareable(source),
        store,
        frame,
        bounds,
        total["kept"],
        frozenset(code for tile in tiles for code in tile.classes),
        density,
        looks_normalised and not some_hold_elevations,
        _unclassified(tiles, results),
        tuple(
            (n, parts[n]) for n in filled if parts[n].file.has_colours and "lost" not in results[n]
        ),
    )


def _decode(
    job: Job,
    headers: Headers,
    files: list[PointFile],
    parts: list[PointPart],
    colouring: Colouring | None,
    is_survey: bool,
) -> tuple[Path, dict[int, dict[str, Any]]]:
    """The folder, and what each part held by its number, unless its file is damaged."""
    frame, area = headers.frame, headers.area
    rules = is_survey, job.options.skip_damaged, job.options.ground_codes
    with job.shared(
        "points", files, [part[1:] for part in parts], frame, area, rules[2]
    ) as is_kept:
        if not area:
            job.require_room(
                sum(file.count for file in files) * POINT_BYTES * (1 + bool(colouring))
            )
        folder = job.folder / "points"
        decode = partial(_decode_part, folder, frame, area, colouring, *rules)
        try:
            # A file that could not be read may be back for the next tool.
            results = job.stage(
                Stage.POINTS, decode, list(enumerate(parts)), lambda x: not is_kept or "kept" in x
            )
        except FileError as error:
            skip_or_stop(job, error, is_survey or any(part.file.pieces() for part in parts[:1]))
            raise
    for result in results:
        for *words, box in result.get("lost", ()):
            skip_or_stop(job, FileError(*words), True, tuple(box))
        if "damaged" in result:
            skip_or_stop(job, FileError(*result["damaged"]), is_survey)
    damaged = {error.path for error in job.damaged}
    sound = {n: x for n, x in enumerate(results) if str(parts[n].file.path) not in damaged}
    return folder, sound


def _decode_part(
    folder: Path,
    frame: Frame,
    area: Area | None,
    colouring: Colouring | None,
    is_survey: bool,
    skip_damaged: bool,
    ground_codes: list[int],
    task: tuple[int, PointPart],
) -> dict[str, Any]:
    number, part = task
    result: dict[str, Any] = {}
    try:
        records = part.records() if colouring and part.file.has_colours else None
        points, noise, withheld = part.usable_points(frame, records)
        if colouring and records is not None:
            colouring.store(colouring.folder, task, records)
        del records
    except FileError as error:
        pieces, sound = part.file.pieces(), []
        if not (skip_damaged and (is_survey or pieces)):
            raise
        if not pieces:
            return {"damaged": list(error.args)}
        for piece in pieces:
            try:
                sound.append(piece.usable_points(frame))
            except FileError as lost:
                result.setdefault("lost", []).append([*lost.args, piece.file.bounds])
        points = Points.joined([each[0] for each in sound])
        noise, withheld = sum(each[1] for each in sound), sum(each[2] for each in sound)
    classes, result["has_true_ground"] = ground_marked(
        points.x, points.y, points.z, points.classification, ground_codes
    )
    points = replace(points, classification=classes)
    if area:
        points = points[area.surrounds(points.x, points.y)]
    result |= {"kept": len(points), "noise": noise, "withheld": withheld}
    if len(points):
        result["bounds"] = write_part(folder, number, points)
        result["classes"] = np.flatnonzero(np.bincount(points.classification)).tolist()
    return result


def _leave_out_repeats(
    job: Job, store: PointStore, tiles: list[Tile], part_bounds: dict[int, Bounds]
) -> dict[int, int]:
    """Each point counts once, however many tiles hold it. Returns those left out by part."""
    (is_merged,) = job.stage(Stage.STRAYS, _repeats_itself, [replace(store, parts=tiles[0].parts)])
    boxes, tasks = np.array([tile.bounds for tile in tiles]), []
    for number, tile in enumerate(tiles):
        for part in tile.parts:
            inner = np.add(part_bounds[part], _TOUCHING * np.array([1, 1, -1, -1]))
            near = [tiles[n] for n in touching(boxes[:number], tuple(inner))]
            files = [(other.bounds, list(other.parts)) for other in near]
            if is_merged:
                files.append(
                    (tile.bounds, [n for x in (*near, tile) for n in x.parts if n <= part])
                )
            tasks += [(part, part_bounds[part], files)] * bool(files)
    counts = job.stage(Stage.TILES, store.leave_out_repeats, tasks)
    if count := sum(counts):
        job.info(tr("Left out {count:,} points that the survey holds twice.").format(count=count))
    return {task[0]: count for task, count in zip(tasks, counts)}


def _unclassified(tiles: list[Tile], results: dict[int, dict[str, Any]]) -> Array:
    """Not a tile whose ground lies in a file of its own."""
    boxes = np.array([tile.bounds for tile in tiles])
    has_ground = np.array([GROUND_CLASS in tile.classes for tile in tiles])
    bare = [
        boxes[n] for n in np.flatnonzero(~has_ground) if not has_ground[same_land(boxes, n)].any()
    ]
    doubted = [x["bounds"] for x in results.values() if x["kept"] and not x["has_true_ground"]]
    return np.reshape([*bare, *doubted], (-1, 4))


def _samples(store: PointStore) -> list[Points]:
    return [points for points in map(store.read, store.sampled_bounds()) if len(points)]


def _sampled(store: PointStore) -> tuple[float, bool, list[list[Any]]]:
    """The pulse density, whether the cloud looks normalised, and its flight lines' misfits."""
    samples = _samples(replace(store, with_lines=True))
    misfits = [[*map(int, x[:2]), *map(float, x[2:])] for x in line_misfits(samples)]
    return float(pulse_density(samples)), bool(is_normalised(samples)), misfits


def _repeats_itself(store: PointStore) -> bool:
    """As a file does that was merged from tiles with buffers."""
    # A strip of each is enough, however dense the cloud.
    strips = (p[p.x <= np.quantile(p.x, min(_TRIED_POINTS / len(p), 1))] for p in _samples(store))
    samples = (np.c_[p.x, p.y, p.z] for p in strips)
    counts = np.sum([(len(repeated_within(xyz)), len(xyz)) for xyz in samples], axis=0)
    return bool(counts[0] > _OWN_REPEATS * counts[1])


def _review_lines(job: Job, source: PathLike, misfits: list[Misfit]) -> None:
    misfits = [x for x in misfits if x.across > _LINES_ACROSS or abs(x.up) > _LINES_UP]
    if misfits:
        worst = max(misfits, key=lambda x: max(x.across / _LINES_ACROSS, abs(x.up) / _LINES_UP))
        warning = tr(
            "{path}: its flight lines do not fit each other. Lines {first} and {second} lie "
            "{across:.1f} m apart, and differ by {up:.1f} m in height. Where they overlap, crowns "
            "are blurred and heights are wrong. Ask the supplier to adjust the strips."
        )
        job.warn(warning.format(path=source, **worst._replace(up=abs(worst.up))._asdict()))
