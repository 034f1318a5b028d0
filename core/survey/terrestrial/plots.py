"""A folder of scans as separate plots, each with its trees."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path, PurePath

import numpy as np

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...geometry.overlay import meeting_boxes
from ...groups import components, grouped
from ...inventory.plot_shift import Placement
from ...io.frame import Frame
from ...io.points import PointFile, PointPart
from ...raster.reducers import first_of_each
from ...settings.terrestrial import StemSettings
from ...terrestrial.box_sums import box_keys
from ...terrestrial.stems import Stem
from ...terrestrial.trees.heights import Tree
from ...terrestrial.trees.profiles import Profile
from ...text import tr
from ..headers import Headers
from .scan_points import ScanPoints, load_scan
from .stem_search import FoundStems, find_stems, search_stages
from .whole_trees import TREE_STAGES, WholeTrees, measure_trees

# Files whose outlines lie closer than this are tiles of one scan.
_TILE_GAP_METRES = 2.0
_VOXEL_METRES, _SHARED_EXCESS = 0.25, 0.1


@dataclass(frozen=True)
class Plot:
    """What is kept of a scan. Its places are x + iy in metres, counted from `origin`."""

    name: str
    origin: tuple[float, float, float]
    stems: list[Stem]
    ground: Array
    #: Whether the origin is a scanner, from which the stems were measured in a range image.
    has_scanner: bool
    is_one_of_several: bool
    #: These are as in `WholeTrees`; the published method leaves them empty.
    trees: Sequence[Tree] = ()
    per_hectare: Array | None = None
    seen_share: float = np.nan
    #: The plot's square metres, its centre, and its outline as a closed ring.
    size: float = np.nan
    centre: complex = 0j
    outline: Array | None = None
    #: For a scan in its own coordinates: where it lies on the map, if that was sought.
    placement: Placement | None = None
    #: The numbers of the trees whose height is that of the airborne survey.
    airborne: frozenset[int] = frozenset()

    @cached_property
    def places(self) -> Array:
        return np.array([stem.cylinder.centre for stem in self.stems], complex)

    @cached_property
    def dbh_cm(self) -> Array:
        return np.array([np.nan if x.is_vague else 200 * x.cylinder.radius for x in self.stems])

    @cached_property
    def profiles(self) -> list[Profile]:
        return [
            Profile.of(x.track, x.height, np.fmax(x.height, x.whole_height)) for x in self.trees
        ]

    @property
    def volumes(self) -> Array:
        """In cubic metres; NaN for a stem without a diameter."""
        return np.array([profile.volume for profile in self.profiles]) + 0 * self.dbh_cm

    @property
    def height_sources(self) -> list[str]:
        return [
            "scan" if tree.is_reached else "airborne" if number in self.airborne else "estimate"
            for number, tree in enumerate(self.trees)
        ]

    def totals(self) -> dict[str, float]:
        """Stems, square metres of basal area and cubic metres of volume, per hectare."""
        if self.per_hectare is None or np.isnan(self.seen_share):
            return dict.fromkeys(("stems_ha", "basal_area", "volume_ha"), np.nan)
        each = {
            "stems_ha": 1,
            "basal_area": np.pi * (self.dbh_cm / 200) ** 2,
            "volume_ha": self.volumes,
        }
        return {name: float(np.sum(self.per_hectare * x)) for name, x in each.items()}


@dataclass(frozen=True)
class Scanned:
    """A plot with all that its pictures and labelled points need."""

    plot: Plot
    scan: ScanPoints
    found: FoundStems
    whole: WholeTrees | None


def plot_stages(settings: StemSettings) -> tuple[Stage, ...]:
    """Those of each plot."""
    return Stage.POINTS, *search_stages(settings), *TREE_STAGES * (settings.method != "line")


def split_into_plots(job: Job, headers: Headers, settings: StemSettings) -> dict[str, Headers]:
    """The files of each plot, by its name: that of its file, or of the folder of its files."""
    files, frame = headers.files, headers.frame
    groups = np.arange(len(files)) * (settings.files == "each")
    if settings.files == "automatic" and len(files) > 1:
        boxes = np.array([frame.bounds_to_metres(file.bounds, file.crs) for file in files])
        first, second = meeting_boxes(boxes, boxes, _TILE_GAP_METRES)
        first, second = first[first < second], second[first < second]
        sides = np.minimum(boxes[first, 2:], boxes[second, 2:]) - np.maximum(
            boxes[first, :2], boxes[second, :2]
        )
        areas = np.prod(boxes[:, 2:] - boxes[:, :2], axis=1) + 1e-9
        overlap = np.prod(sides.clip(0), axis=1) / np.maximum(areas[first], areas[second])
        folders = np.array([os.path.dirname(str(file.path)) for file in files])
        # Scans in their own coordinates all lie on top of each other, whichever plot they show.
        for kind in (folders[first] == folders[second], folders[first] != folders[second]):
            best = int(np.argmax(overlap * kind)) if len(first) else 0
            is_stacked = len(first) and kind[best] and overlap[best] > 0.3
            if is_stacked and not _show_the_same(
                job, frame, files[first[best]], files[second[best]]
            ):
                overlap[kind] = -1
        groups = components(len(files), first[overlap >= 0], second[overlap >= 0])
    members = [tuple(files[n] for n in some) for _, some in grouped(groups)]
    if len(members) == 1:
        return {PurePath(job.name_of(headers.source)).stem.removesuffix(".copc"): headers}
    paths = [[job.as_given(str(file.path)) for file in some] for some in members]
    # A plot is called after the highest folder that holds it alone, or else after its first file.
    plots: dict[str, Headers] = {}
    for some, own in zip(members, paths):
        others = {x for path in paths if path is not own for y in path for x in PurePath(y).parents}
        alone = [x for x in PurePath(own[0]).parents if x not in others]
        name = alone[-1].name if alone else PurePath(own[0]).stem.removesuffix(".copc")
        while name in plots:
            name += "_"
        plots[name] = replace(headers, source=own[0] if len(own) == 1 else name, files=some)
    job.info(
        tr("The files are {count} separate plots: {names}.").format(
            count=len(plots), names=", ".join(plots)
        )
    )
    return plots


def _show_the_same(job: Job, frame: Frame, *files: PointFile) -> bool:
    """Whether two files share many more voxels above the ground than when one is moved aside."""
    clouds = []
    for file in files:
        parts = job.map(Stage.TILES, partial(_voxels, frame), file.parts())
        x, y, z = np.concatenate(list(parts), axis=1)
        column = np.unique(box_keys(x // 4, y // 4, 0 * z), return_inverse=True)[1]
        is_high = z > z[first_of_each(column, z)][column] + 1 / _VOXEL_METRES
        clouds.append(np.array([x, y, z])[:, is_high])
    fewer, more = sorted((np.unique(box_keys(*cloud)) for cloud in clouds), key=len)
    if not len(fewer):
        return True
    steps = box_keys(*np.array([[0, 5, -5, 0, 0], [0, 0, 0, 5, -5], [0] * 5])) - box_keys(
        *np.zeros(3)
    )
    shared, *by_chance = (np.isin(fewer + step, more, True).mean() for step in steps)
    return bool(shared - np.mean(by_chance) > _SHARED_EXCESS * (1 - np.mean(by_chance)))


def _voxels(frame: Frame, part: PointPart) -> Array:
    points = part.usable_points(frame)[0]
    # Counted within a range that the keys can hold, which also suits map coordinates.
    boxes = np.floor(np.array([points.x, points.y, points.z]) / _VOXEL_METRES + 5e5) % 1e6 - 5e5
    return boxes[:, np.unique(box_keys(*boxes), return_index=True)[1]].astype(np.int32)


def scan_plots(
    job: Job, plots: dict[str, Headers], centres: dict[str, complex], settings: StemSettings
) -> Iterator[Scanned]:
    """One after the other. `centres` are those that are known in the scans' own frame."""
    job.expect(plot_stages(settings) * (len(plots) - 1))
    for name, headers in plots.items():
        if len(plots) > 1:
            job.info(tr("Plot {name}:").format(name=name))
        scan = load_scan(job, headers, f"scan_{[*plots].index(name)}")
        found, whole = find_stems(job, scan, settings), None
        if settings.method != "line":
            found, whole = measure_trees(job, scan, found, settings, centres.get(name))
        ground = found.terrain.at(np.array([stem.cylinder.centre for stem in found.stems], complex))
        plot = Plot(
            name, found.view.origin, found.stems, ground, bool(found.segmented), len(plots) > 1
        )
        if whole:
            plot = replace(
                plot, trees=whole.trees, per_hectare=whole.per_hectare, seen_share=whole.seen_share
            )
            plot = replace(plot, centre=complex(plot.places.mean()) if found.stems else 0j)
        if whole and whole.area:
            area = whole.area
            plot = replace(plot, size=area.size, centre=area.centre, outline=area.outline())
        _summarise(job, plot, scan, settings)
        yield Scanned(plot, scan, found, whole)
        if len(plots) > 1 and not job.options.work_folder:
            shutil.rmtree(Path(scan.parts[0].path).parent, ignore_errors=True)


def _summarise(job: Job, plot: Plot, scan: ScanPoints, settings: StemSettings) -> None:
    stems = plot.stems
    if not stems:
        job.warn(
            tr(
                "No stem was found in {path}. This tool needs a scan that shows the stems near "
                "the ground, with z pointing up, in metres unless its CRS says otherwise."
            ).format(path=scan.source)
        )
        return
    job.info(
        tr(
            "Found {count} stems. {hidden} are partly hidden, so their diameter is less sure."
        ).format(count=len(stems), hidden=sum(stem.hidden for stem in stems))
    )
    if vague := sum(stem.is_vague for stem in stems):
        job.warn(
            tr(
                "{path}: {count} stems are too thin for the noise of this scan. They have a place "
                "and a height, but no diameter or volume."
            ).format(path=scan.source, count=vague)
        )
    if plot.has_scanner:
        count = sum(not np.isnan(stem.slice_diameter) for stem in stems)
        job.info(tr("The slice method, on its own, finds {count} of them.").format(count=count))
        if settings.method == "line" and 2 * count < len(stems):
            job.warn(
                tr(
                    "Most of these stems may be foliage or twigs, which the image line alone "
                    "cannot tell from stems. The automatic method leaves them out."
                )
            )
    if plot.trees:
        note = tr("The scan shows the tops of {count} trees.")
        job.info(note.format(count=sum(tree.is_reached for tree in plot.trees)))
    if plot.has_scanner and plot.seen_share > 0:
        note = tr(
            "It could see {share:.0%} of the plot. Values per hectare are corrected for the rest."
        )
        job.info(note.format(share=plot.seen_share))
