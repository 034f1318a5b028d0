"""From the stems of a scan to whole trees, and to what each stands for in a plot."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...engine.job import Job
from ...engine.stages import Stage
from ...settings.terrestrial import StemSettings
from ...terrestrial.angles import azimuth_of, places_of
from ...terrestrial.band import PlaceIndex, points_near
from ...terrestrial.box_sums import BoxSums, keys_of
from ...terrestrial.cylinders import Cylinder
from ...terrestrial.stems import Stem, distinct
from ...terrestrial.trees import poles
from ...terrestrial.trees.crowns import with_crowns
from ...terrestrial.trees.following import Sections, follow_stems
from ...terrestrial.trees.growing import VOXEL_METRES, Voxels, grow_trees
from ...terrestrial.trees.heights import Tree, find_tips, settle_heights
from ...terrestrial.trees.plot_area import PlotArea, in_view, seen_shares
from ...terrestrial.trees.profiles import Track
from ...text import tr
from .scan_points import ScanPoints, View
from .stem_search import FoundStems

#: Those of `measure_trees`.
TREE_STAGES = (Stage.VOXELS, Stage.FOLLOW, Stage.GROW)
# Crowns reach this far beyond the stems of a single scan.
_CROWN_METRES = 10.0
_FINE_HECTARES = 2.0
_POINTS_PER_POLE, _STEMS_AT_ONCE = 6000, 250
# A ring this wide is a bush, a rock or a heap unless it goes on to this height.
_BUSH_METRES, _BUSH_HEIGHT_METRES = 0.5, 2.5
_WRONG_SHARE, _LEAST_SLENDERNESS = 0.2, 25
# Points per square metre of the ground and the lowest eight metres.
_THINNEST = 50.0


@dataclass(frozen=True)
class WholeTrees:
    """One tree for each stem of a scan. Places are relative to the origin of its view."""

    trees: list[Tree]
    #: None if it is unknown how much land the scan covers.
    area: PlotArea | None
    #: The stems per hectare that each stands for: 0 outside the plot, and NaN if unknown.
    per_hectare: Array
    #: The share of the plot on which a stem of the mean diameter would have been found.
    seen_share: float
    #: The voxels' side in metres, their sorted keys, and the number, from 1, of each one's tree.
    side: float
    keys: Array
    owners: Array

    def label(self, found: FoundStems, x: Array, y: Array, z: Array) -> Array:
        """The tree of each point in the frame's coordinates; 0 for the ground and other plants."""
        xyz = np.c_[x, y, z] - found.view.origin
        keys = keys_of(xyz.clip(-1e4, 1e4), self.side)
        at = self.keys.searchsorted(keys)
        trees = np.where(np.r_[self.keys, -1][at] == keys, np.r_[self.owners, 0][at], 0)
        # The voxels at a stem's foot hold ground too, so there each point is judged by itself.
        low = np.flatnonzero((trees == 0) & found.terrain.roughly_between(xyz, 0, 2 * self.side))
        places, z = places_of(xyz[low]), xyz[low, 2]
        index = PlaceIndex(places)
        for number, (stem, tree) in enumerate(zip(found.stems, self.trees), 1):
            foot = stem.cylinder.at(tree.ground)
            near = index.within(foot.centre, 1.25 * foot.radius + 0.05)
            trees[low[near[z[near] > tree.ground + 0.05]]] = number
        return trees.astype(np.int32)


def measure_trees(
    job: Job, scan: ScanPoints, found: FoundStems, settings: StemSettings, centre: complex | None
) -> tuple[FoundStems, WholeTrees]:
    """Following the stems may add some and refute others. `centre` is the plot's, if known."""
    image, terrain = found.segmented.image if found.segmented else None, found.terrain
    view = replace(found.view, reach=found.view.reach + _CROWN_METRES * bool(image))
    # Larger voxels keep a large scan within the memory.
    hectares = (
        np.count_nonzero(ndimage.maximum_filter(terrain.seen, 9)) * terrain.grid.cell**2 / 10_000
    )
    side = round(VOXEL_METRES * max(hectares / _FINE_HECTARES, 1) ** 0.4, 2)
    boxes = BoxSums.joined(view.map(job, Stage.VOXELS, partial(BoxSums.of, size=[side] * 3)))
    voxels = Voxels(boxes, side, terrain)
    stems = found.stems if image else _with_poles(job, view, found, voxels, settings)

    # Strips of stems are followed side by side.
    stems, usual = sorted(stems, key=lambda x: x.cylinder.centre.real), [x.rmse for x in stems]
    ground = terrain.at(np.array([stem.cylinder.centre for stem in stems], complex))
    # Twigs add to the scatter of some stems, but must not widen what counts as the stem.
    scatter = np.minimum([stem.rmse for stem in stems], 1.2 * np.median(usual or 0))
    strips = np.array_split(np.arange(len(stems)), len(stems) // _STEMS_AT_ONCE + 1)
    tasks = [([stems[n].cylinder for n in x], ground[x], scatter[x]) for x in strips if len(x)]
    sections = (
        row for x in job.map(Stage.FOLLOW, partial(_follow, view), tasks) for row in zip(*x)
    )
    rows = zip(stems, ground.tolist(), list(sections))
    if image:
        followed = [(stem, Track.of(stem.cylinder, foot, *own), foot) for stem, foot, own in rows]
        followed.sort(key=lambda x: float(azimuth_of(np.array(x[0].cylinder.centre))))
    else:
        is_sharp = 2 * len(found.stems) >= len(stems)
        followed = [x for row in rows if (x := _confirmed(*row, voxels, is_sharp))]
        followed = [x for x in followed if x[0].is_thick_enough(settings.min_diameter / 100)]
        followed.sort(key=lambda x: (-x[0].cylinder.centre.imag, x[0].cylinder.centre.real))
        followed = [(replace(x[0], segment=n), *x[1:]) for n, x in enumerate(followed, 1)]
    found = replace(found, stems=[x[0] for x in followed])
    tracks, ground = [x[1] for x in followed], np.array([x[2] for x in followed])

    job.begin(Stage.GROW)
    is_in_view = partial(in_view, image)
    trees = find_tips(voxels, tracks, ground, is_in_view)
    job.check_cancelled()
    owners = grow_trees(voxels, tracks, ground, np.array([tree.height for tree in trees]))
    job.check_cancelled()
    trees, owners = with_crowns(settle_heights(trees, voxels, owners, is_in_view), voxels, owners)
    if not image:
        found = replace(found, stems=list(map(_unless_squat, found.stems, trees)))
    area, per_hectare, seen = _as_plot(job, scan, found, boxes, settings, centre)
    return found, WholeTrees(trees, area, per_hectare, seen, side, voxels.keys, owners)


def _confirmed(
    stem: Stem, foot: float, sections: tuple[Array, ...], voxels: Voxels, is_sharp: bool
) -> tuple[Stem, Track, float] | None:
    """A stem as its sections show it, or None. `is_sharp` tells that the slice found most stems."""
    cylinder = stem.cylinder
    track = Track.of(cylinder, foot, *sections)
    if 2 * cylinder.radius > _BUSH_METRES and track.levels[-1] < _BUSH_HEIGHT_METRES:
        above = cylinder.centre.real, cylinder.centre.imag, foot + 8
        # In a cloud that was cut off lower, no stem goes on.
        if voxels.index.query(above)[0] < 4:
            return None
    # A shrub around a stem can pass for the stem, and a pole's diameter is a rough one.
    radius = track.diameter_by_sections(cylinder.z - foot) / 2
    is_pole = np.isnan(stem.slice_diameter)
    if radius > 0 and (is_pole or cylinder.radius > (1 + _WRONG_SHARE) * radius + 0.015):
        cylinder = replace(cylinder, radius=radius)
        stem = replace(stem, cylinder=cylinder, hidden=True, is_vague=False)
        return stem, Track.of(cylinder, foot, *sections), foot
    # Among sharp stems, a pole without sections is a tuft of twigs.
    return None if is_pole and is_sharp else (stem, track, foot)


def _unless_squat(stem: Stem, tree: Tree) -> Stem:
    """A tube round the twigs of a sapling is far too thick for its height, and has no sections."""
    is_pole = np.isnan(stem.slice_diameter) and len(tree.track.measured) < 3
    is_squat = tree.height < _LEAST_SLENDERNESS * 2 * stem.cylinder.radius
    return replace(stem, is_vague=True) if is_pole and is_squat else stem


def _follow(view: View, task: tuple[list[Cylinder], Array, Array]) -> Sections:
    def layer(z: float) -> Iterable[Array]:
        # The follower picks its own points, so the view need not be cut to its reach.
        return map(replace(view, reach=np.inf, heights=(z, z)).read, view.parts)

    return follow_stems(*task, layer, -view.origin[2])


def _with_poles(
    job: Job, view: View, found: FoundStems, voxels: Voxels, settings: StemSettings
) -> list[Stem]:
    """The stems of the slice, and those that show only over several metres."""
    terrain, known = found.terrain, [stem.cylinder for stem in found.stems]
    view = replace(
        view, heights=(terrain.elevation.min(), terrain.elevation.max() + poles.HIGH_METRES)
    )

    def trunk_zone(xyz: Array) -> Array:
        job.check_cancelled()
        return xyz[terrain.roughly_between(xyz, poles.LOW_METRES, poles.HIGH_METRES)]

    if voxels.side > VOXEL_METRES:
        fine = (BoxSums.of(trunk_zone(view.read(part)), [VOXEL_METRES] * 3) for part in view.parts)
        voxels = Voxels(BoxSums.joined(fine), VOXEL_METRES, terrain)
    lines = poles.upright_lines(voxels, terrain, known, settings.max_lean)
    if not lines:
        return found.stems
    centres = np.array([line.centre for line in lines])
    reaches = np.array([line.radius + abs(line.lean) * poles.HIGH_METRES / 2 for line in lines])
    xyz = points_near(map(view.read, view.parts), centres, reaches, _POINTS_PER_POLE, trunk_zone)
    fits = poles.fit_poles(lines, xyz, terrain, settings.breast_height)
    added = [stem for stem in job.track(Stage.POLES, fits, len(lines)) if stem]
    feet = np.array([cylinder.centre for cylinder in known], complex)
    room = np.array([cylinder.radius for cylinder in known]) + poles.APART_METRES
    apart = [x for x in distinct(added) if (np.abs(feet - x.cylinder.centre) > room).all()]
    return [*found.stems, *apart]


def _as_plot(
    job: Job,
    scan: ScanPoints,
    found: FoundStems,
    boxes: BoxSums,
    settings: StemSettings,
    centre: complex | None,
) -> tuple[PlotArea | None, Array, float]:
    """The plot, the stems per hectare that each stem stands for, and the share that was seen."""
    places = np.array([stem.cylinder.centre for stem in found.stems], complex)
    unknown, radius = np.full(len(places), np.nan), settings.plot_radius
    area = covered = PlotArea.of(boxes, found.terrain, places[: 0 if found.segmented else None])
    if found.segmented:
        area = PlotArea.circle(0j, min(radius or np.inf, settings.max_range), covered)
    else:
        # A scan in its own coordinates usually starts at the plot's centre.
        x, y = np.subtract(
            scan.in_metres(settings.scanner_x, settings.scanner_y, 0), found.view.origin
        )[:2]
        is_given = bool(settings.scanner_x or settings.scanner_y)
        if centre is not None:
            centre -= complex(*found.view.origin[:2])
        elif np.isfinite(x) and (
            is_given or abs(complex(x, y) - area.centre) ** 2 < area.size / 4 / np.pi
        ):
            centre = complex(x, y)
        area = replace(area, centre=area.centre if centre is None else centre)
        if radius:
            area = PlotArea.circle(area.centre, radius, covered if found.has_ground else None)
    if not area.size or not (found.has_ground or radius):
        job.info(tr('The size of the plot is unknown. For values per hectare, set "Plot radius".'))
        return None, unknown, np.nan
    if radius and area.size < 0.9 * np.pi * radius**2:
        note = tr(
            "{path} covers only {share:.0%} of the plot. Values per hectare refer to that part."
        )
        job.warn(note.format(path=scan.source, share=area.size / np.pi / radius**2))

    xyz = boxes.centroids()
    is_low = xyz[:, 2] - found.terrain.at(places_of(xyz)) < poles.HIGH_METRES
    density = boxes.counts[is_low & area.holds(places_of(xyz))].sum() / area.size
    if not found.segmented and found.has_ground and density < _THINNEST:
        job.warn(
            tr(
                "{path} is too thin to show the stems: it has {density:.0f} points per square "
                "metre within 8 m of the ground, and at least {least:.0f} are needed. Most stems "
                "will be missing. Scan from the ground, or fly lower and without leaves."
            ).format(path=scan.source, density=density, least=_THINNEST)
        )
        return area, unknown, np.nan
    diameters = np.array([2 * stem.cylinder.radius for stem in found.stems])
    shares = np.ones(len(places) + 1)
    if found.segmented:
        sizes = np.r_[diameters, diameters.mean() if len(places) else 0.3]
        shares = seen_shares(
            found.segmented.image, found.terrain, area, sizes, settings.breast_height
        )
    return area, area.holds(places) * 10_000 / area.size / shares[:-1], float(shares[-1])
