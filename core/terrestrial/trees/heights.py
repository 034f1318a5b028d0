"""How high each tree is: first by its stem alone, and then by the voxels that it has grown into."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import ndimage

from ...arrays import Array
from ...groups import grouped
from ...raster.grid import Grid
from ...raster.reducers import highest
from ..angles import places_of
from ..ground import flat_cells
from .following import usual_height
from .growing import Voxels
from .profiles import HEIGHTS, Track

#: Tells for points (n, 3) whether a single scanner aimed rays at them and, unless the second
#: argument is True, reached them.
InView = Callable[[Array, bool], Array]

# A tip is where the voxels along the axis end: this weighs the metre below against that above.
_AXIS_METRES, _STEP_WEIGHT, _FEW_VOXELS, _COST_OF_EMPTY_METRE = 0.16, 4, 0.6, 1.0
_CROWN_METRES, _CROWN_WEIGHT = 0.5, 0.8
# The taper is sometimes wholly wrong, as above a fork.
_SURPRISE = 2e-3
_STAND_DEVIATION, _SURE_METRES = 0.13, 1.3
_STUMP_SHARE, _STUMP_METRES = 0.4, 0.06
_CANOPY_CELL_METRES, _SUMMIT_CELLS, _COVER_METRES = 0.5, 7, 1.5
_IN_AIR_METRES, _LEAST_CHANCE, _LOST_SHARE = 0.8, 0.02, 0.33
_STRAY_METRES, _GAP_METRES, _FEWEST_TIP_POINTS = 0.8, 2.5, 8


@dataclass(frozen=True)
class Tree:
    """Heights are metres above the foot of the stem, which lies at the elevation `ground`."""

    track: Track
    ground: float
    height: float
    #: Whether the scan shows the top. Otherwise `height` is what the taper suggests.
    is_reached: bool
    #: The height that a broken stem would have if it were whole; NaN for the others.
    whole_height: float = np.nan
    #: Whether another tree stands above its top.
    is_covered: bool = False
    #: NaN and empty if it shows no crown. The outline is a closed ring of x + iy.
    crown_base: float = np.nan
    outline: Array = field(default_factory=lambda: np.empty(0, complex))

    @property
    def is_broken(self) -> bool:
        return not np.isnan(self.whole_height)

    @property
    def tip(self) -> complex:
        return complex(self.track.centre_at(np.array(self.height)))


def find_tips(
    voxels: Voxels, tracks: Sequence[Track], ground: Array, in_view: InView
) -> list[Tree]:
    """Each tree's likely height, by its taper, the voxels along its axis and the other trees.

    `tracks` is what was seen of each stem, and `ground` the elevation of its foot in metres.
    """
    if not tracks:
        return []
    along = (_along_axis(voxels, track, foot, in_view) for track, foot in zip(tracks, ground))
    steps, is_broken = map(np.array, zip(*along))
    by_taper = _by_taper(tracks, _SURPRISE)
    heights, doubts = _mean_and_deviation(by_taper + steps)
    by_stand = _by_stand(tracks, heights, (doubts < _SURE_METRES) & ~is_broken)
    heights, doubts = _mean_and_deviation(by_taper + by_stand + steps)
    whole = _mean_and_deviation(by_taper + by_stand)[0]
    return [
        Tree(x, float(ground[n]), float(x.levels[-1]) + 0.25, True, float(whole[n]))
        if is_broken[n]
        else Tree(x, float(ground[n]), float(heights[n]), bool(doubts[n] < _SURE_METRES))
        for n, x in enumerate(tracks)
    ]


def settle_heights(
    trees: Sequence[Tree], voxels: Voxels, owners: Array, in_view: InView
) -> list[Tree]:
    """The trees as high as their voxels show, or as the taper says where the scan ends too early.

    `owners` is the number, from 1, of each voxel's tree.
    """
    if not owners.any():
        return [replace(tree, is_reached=False) for tree in trees]
    xyz, places = voxels.xyz, places_of(voxels.xyz)
    grid = Grid.covering((*xyz[:, :2].min(axis=0), *xyz[:, :2].max(axis=0)), _CANOPY_CELL_METRES)
    cells = flat_cells(grid, xyz[:, 0], xyz[:, 1])
    canopy = highest(cells[owners > 0], xyz[owners > 0, 2], grid.rows * grid.cols, -np.inf)
    summits = ndimage.maximum_filter(canopy.reshape(grid.shape), _SUMMIT_CELLS).ravel()
    ceilings = _ceiling(xyz[:, 2]), _ceiling(voxels.up)
    members, tracks = dict(grouped(owners)), [tree.track for tree in trees]
    heights = np.array([tree.height for tree in trees])
    is_sure, is_cut, is_faint = np.zeros((3, len(trees)), bool)
    for number, tree in enumerate(trees):
        own, track = members.get(number + 1, np.empty(0, np.intp)), tree.track
        own = own[np.argsort(xyz[own, 2], kind="stable")]
        up = xyz[own, 2] - tree.ground
        is_near = np.abs(places[own] - track.centre_at(up)) < 1.2 + 6 * track.dbh
        own, up = own[is_near], up[is_near]
        # Neither a stray echo nor a crown beyond a long gap is its top.
        gaps = np.diff(up, prepend=-np.inf)
        is_own = (gaps < _STRAY_METRES) & (
            np.cumsum((gaps > _GAP_METRES) & (up > tree.height + 0.5)) == 0
        )
        if tree.is_broken or not is_own.any():
            is_sure[number], is_cut[number] = tree.is_broken, not tree.is_broken
            continue
        top = np.flatnonzero(is_own)[-1]
        is_free = summits[cells[own[top]]] < xyz[own[top], 2] + 0.5
        is_free |= summits[cells[own[top]]] == xyz[own[-1], 2]
        below = complex(track.centre_at(np.array(tree.height - 0.5)))
        apart = voxels.index.query((below.real, below.imag, tree.ground + tree.height - 0.5))[0]
        if is_free or (up[top] < tree.height and apart > _IN_AIR_METRES):
            heights[number], is_sure[number] = up[top] + voxels.side / 4, True
        is_sure[number] |= tree.is_reached
        height, tip = heights[number], complex(track.centre_at(heights[number]))
        is_thick = (
            track.diameters[-1] > _STUMP_SHARE * track.dbh and track.measured[-1] > height - 1.5
        )
        is_cut[number] = (
            height + 1 > min(ceilings[0] - tree.ground, ceilings[1])
            or not in_view(np.array([[tip.real, tip.imag, tree.ground + height + 1]]), True)[0]
            or (is_thick and track.diameters[-1] > _STUMP_METRES and is_free)
        )
        is_faint[number] = (
            voxels.counts[own[np.abs(up - height + 0.7) < 0.8]].sum() < _FEWEST_TIP_POINTS
        )

    # Where the points end too early, the taper and the other trees tell how far the tree goes on.
    is_whole = np.array([not tree.is_broken for tree in trees])
    chances = _by_taper(tracks, 0.03) + _by_stand(tracks, heights, is_sure & is_whole & ~is_cut)
    chances[np.minimum(heights, HEIGHTS[-1])[:, None] > HEIGHTS] = -np.inf
    heights = np.where(is_cut, _mean_and_deviation(chances)[0], heights)
    # A stem that was lost while too thick for its height has a top that the scan may have missed.
    by_taper = np.array([track.height_chances for track in tracks])
    chance = np.sum(by_taper * (heights[:, None] + 1.5 > HEIGHTS), axis=1)
    is_lost = np.array([x.diameters[-1] > _LOST_SHARE * x.dbh for x in tracks])
    is_faint |= is_whole & is_lost & (chance < _LEAST_CHANCE)
    reached = is_sure & ~is_cut & ~is_faint
    settled = [
        replace(x, height=h, is_reached=r)
        for x, h, r in zip(trees, heights.tolist(), reached.tolist())
    ]
    tips = np.array([tree.tip for tree in settled])
    cover = ndimage.maximum_filter(canopy.reshape(grid.shape), 3).take(
        flat_cells(grid, tips.real, tips.imag)
    )
    return [
        replace(tree, is_covered=bool(over > tree.ground + tree.height + _COVER_METRES))
        for tree, over in zip(settled, cover)
    ]


def _along_axis(voxels: Voxels, track: Track, ground: float, in_view: InView) -> tuple[Array, bool]:
    """How much each of `HEIGHTS` looks like a tip, as a logarithm, and whether the stem broke."""
    end, diameter = track.levels[-1], track.diameters[-1]
    levels = end + np.arange(-2, 45)
    axis = np.c_[track.centre_at(levels).view(float).reshape(-1, 2), ground + levels]
    around = voxels.index.query_ball_point(axis, 1.1)
    near = np.unique(np.concatenate(around)).astype(np.intp)
    near = near[np.argsort(voxels.xyz[near, 2], kind="stable")]
    up = voxels.xyz[near, 2] - ground
    apart = np.abs(places_of(voxels.xyz[near]) - track.centre_at(up))
    step = np.zeros(len(HEIGHTS))
    for width, weight in ((_AXIS_METRES, _STEP_WEIGHT), (_CROWN_METRES, _CROWN_WEIGHT)):
        total = np.r_[0, np.cumsum(np.exp(-((apart / width) ** 2) / 2))]
        below, above = np.diff(total[up.searchsorted(HEIGHTS + np.array([[-1], [0], [1]]))], axis=0)
        step += weight * np.log((below + _FEW_VOXELS) / (above + _FEW_VOXELS))
    is_empty = np.array([len(some) < 2 for some in around]) & in_view(axis, False)
    step -= _COST_OF_EMPTY_METRE * np.interp(HEIGHTS, levels, np.cumsum(is_empty))

    # A broken stem ends while still thick, under space that the scanner looked through. That
    # space is empty, or else the stem has no branches and its points stop all at once.
    is_thick = diameter > max(_STUMP_SHARE * track.dbh, _STUMP_METRES)
    sharp = np.count_nonzero(track.measured > end - 2.1)
    if not is_thick or sharp < 3:
        return step, False
    beside = apart - diameter / 2
    is_last, is_over = (up > end - 2) & (up < end), (up > end + 0.6) & (up < end + 2.6)
    is_clear = np.sum(is_over & (beside < 0.3)) < 3
    is_bare = np.sum(is_last & (up < end - 0.7) & (beside > 0.25) & (apart < 0.7)) <= 5
    last, over = (voxels.counts[near[(beside < 0.08) & x]].sum() for x in (is_last, is_over))
    if not (is_clear or (is_bare and sharp >= 5 and over < 0.1 * last)):
        return step, False
    higher = voxels.xyz[voxels.index.query_ball_point(axis[4], 8.0), 2] > axis[5, 2]
    return step, bool(higher.sum() > 50 and in_view(axis[3:5], False).all())


def _by_taper(tracks: Sequence[Track], surprise: float) -> Array:
    """The logarithms of the chances (trees, heights), with `surprise` for what it rules out."""
    chances = np.array([track.height_chances for track in tracks])
    is_possible = np.array([[min(x.levels[-1], HEIGHTS[-1]) - 0.3] for x in tracks]) < HEIGHTS
    return np.where(
        is_possible, np.log(chances + surprise * chances.max(axis=1, keepdims=True)), -np.inf
    )


def _by_stand(tracks: Sequence[Track], heights: Array, is_known: Array) -> Array:
    """The same by the known `heights`: trees of one stand and one DBH are about equally high."""
    usual = usual_height(np.array([track.dbh for track in tracks]))
    ratios = np.log(heights / usual)[is_known]
    off = np.log(HEIGHTS / usual[:, None]) - (np.median(ratios) if len(ratios) else 0)
    deviation = np.hypot(_STAND_DEVIATION, 0.3 / (1 + len(ratios)))
    return -2.5 * np.log1p((off / deviation) ** 2 / 4)


def _ceiling(z: Array) -> float:
    """The level at which a cloud was cut off; infinite if it thins out towards its top."""
    top = float(z.max())
    last, lower = (np.count_nonzero((z > top - x - 0.6) & (z <= top - x)) for x in (0, 1.8))
    return top if last > max(0.6 * lower, 3) else np.inf


def _mean_and_deviation(logarithms: Array) -> tuple[Array, Array]:
    """Of the heights, given the logarithms of their chances (trees, heights)."""
    chances = np.exp(logarithms - logarithms.max(axis=1, keepdims=True))
    chances /= chances.sum(axis=1, keepdims=True)
    mean = (chances * HEIGHTS).sum(axis=1)
    return mean, np.sqrt((chances * (HEIGHTS - mean[:, None]) ** 2).sum(axis=1))
