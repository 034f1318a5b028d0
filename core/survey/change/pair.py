"""Laying the later survey over the earlier one, and telling when that cannot be done."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Array
from ...change import alignment
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygon_cells import cells_inside
from ...geometry.polygons import Polygons, touching
from ...io.crs_checks import no_overlap
from ...io.frame import Frame
from ...layers.zones import Zones
from ...raster.grid import Grid, Window
from ...raster.views import Highest, Resampled
from ...surface.matching import LEAST_CANOPY_AREA, Match, match_canopies
from ...text import tr
from ..survey import Survey

# The surveys are matched in up to so many squares, which do not depend on the blocks.
_SQUARE_METRES, _MOST_SQUARES, _FINEST_CELL = 128.0, 24, 0.5
_LOCAL_SHIFT, _WHOLE_SHARE = 1.5, 0.98
_RISE_CELL, _TREE_METRES = 4.0, 2.0
# Metres by which the tops of unchanged trees may differ between like scans, and unlike ones.
_LIKE_NOISE, _UNLIKE_NOISE = 0.3, 1.0
# Trees under this height can grow severalfold between two surveys, but not tenfold.
_YOUNG_METRES, _MOST_GROWTH = 6.0, 8.0
# Beyond these ratios of the heights, the two canopies are not the same trees in the same unit.
_SAME_CANOPY = (0.45, 2.8)
# A survey that hits the crowns this much less often than the other has seen them without leaves.
_LEAF_OFF = 0.9


@dataclass(frozen=True)
class SurveyPair:
    """The later survey lies `east`, `north` and `up` metres from the earlier."""

    earlier: Survey
    later: Survey
    #: Whether each has found the ground's elevations itself. If not, `up` applies to the heights.
    has_grounds: bool
    east: float = 0.0
    north: float = 0.0
    up: float = 0.0
    #: Metres by which the elevations of the tops usually rose, shift and growth together.
    top_rise: float = 0.0
    #: In each survey, the share of the cells inside crowns whose height is that of the crown.
    hit_shares: tuple[float, float] = (1.0, 1.0)

    @property
    def frame(self) -> Frame:
        return self.earlier.frame

    @property
    def differs_in_leaf(self) -> bool:
        return min(self.hit_shares) < _LEAF_OFF * max(self.hit_shares)

    def in_later(self, grid: Grid) -> Grid:
        """Where the later survey has the land that the earlier has on `grid`."""
        return grid.moved(self.east, self.north)

    def later_heights(self, grid: Grid, window: Window) -> Array:
        heights = Highest(self.later.vegetation, self.in_later(grid)).read(window)
        return heights if self.has_grounds else heights - np.float32(self.up)

    def ground_step(self, grid: Grid, window: Window) -> Array:
        """How much higher the later survey's ground lies."""
        first, second = self.earlier.elevations, self.later.elevations
        if first is None or second is None:
            return np.zeros(window.shape, dtype=np.float32)
        step: Array = Resampled(second, self.in_later(grid)).read(window)
        return step - Resampled(first, grid).read(window)

    def rises(self, window: Window) -> tuple[Array, Array]:
        """Of the ground in the data and of the tops, on `rise_grid`. Needs `has_grounds`."""
        grid, terrain = self.rise_grid, self.earlier.terrain
        step = self.ground_step(grid, window)
        earlier, later = _both(self, grid, window)
        tops = np.where(np.minimum(earlier, later) > _TREE_METRES, later + step - earlier, np.nan)
        step[np.isnan(earlier + later)] = np.nan
        return step - np.float32(np.nan_to_num(terrain.misfit) if terrain else 0), tops

    @property
    def rise_grid(self) -> Grid:
        return Grid(self.earlier.grid.west, self.earlier.grid.north, _RISE_CELL, 0, 0)


def align(job: Job, pair: SurveyPair, max_shift: float) -> SurveyPair:
    """`pair` with its shift and its shares of hits."""
    own = pair.earlier.grid
    cell = max(own.cell, pair.later.grid.cell, _FINEST_CELL)
    rows, cols = (int(np.ceil(size * own.cell / cell)) for size in own.shape)
    grid = Grid(own.west, own.north, cell, rows, cols)
    squares, stage = _shared_squares(job, pair, grid), Stage.SHIFT
    match = partial(_match_square, pair, grid, grid.cells(max_shift) + 1)
    matches = list(job.map(stage, match, squares))
    clear = {square: each for square, each in zip(squares, matches) if each.is_clear}
    if clear and max_shift:
        east, north = _shift(pair, grid, Match.joined(list(clear.values())))
        pair = replace(pair, east=east, north=north)
        _warn_of_local_shifts(job, pair, grid, clear)
    compare = partial(_compare_square, pair, grid)
    steps, ratios, heights, *hits = np.array(list(job.map(stage, compare, squares))).T
    ratio = _median(ratios, np.nan)
    most = _MOST_GROWTH if _median(heights, np.nan) < _YOUNG_METRES else _SAME_CANOPY[1]
    if not clear:
        _without_match(job, pair, max(each.area for each in matches), ratio, max_shift)
    elif job.options.height_unit == "automatic" and (ratio < _SAME_CANOPY[0] or ratio > most):
        cause = tr("It shows the same crowns as {path}, but {ratio:.2g} times as tall.")
        remedy = tr(
            "Check the unit of the heights in both, and state it in the files. If the trees did "
            'grow so much, set "Unit of the input heights".'
        )
        raise FileError(
            pair.later.source, cause.format(path=pair.earlier.source, ratio=ratio), remedy
        )
    cells, first, second = (float(each.sum()) + 1 for each in hits)
    pair = replace(pair, hit_shares=(first / cells, second / cells), up=round(_median(steps, 0), 2))
    if pair.has_grounds:
        windows = [pair.rise_grid.window(grid.part(square).bounds) for square in squares]
        rises = [np.reshape(each, (2, -1)) for each in job.map(stage, pair.rises, windows)]
        densities = pair.earlier.cell_density, pair.later.cell_density
        are_alike = max(densities) < 1.5 * min(densities) and not pair.differs_in_leaf
        noise = _LIKE_NOISE if are_alike else _UNLIKE_NOISE
        ground, tops = np.hstack(rises)
        up, top_rise = alignment.datum_step(ground, tops, noise)
        # A later survey that shows no ground can only be taken to fit the terrain model.
        is_blind = pair.later.terrain and np.isnan(pair.later.terrain.misfit)
        pair = replace(pair, up=0.0 if is_blind else round(up, 2), top_rise=top_rise)
    job.info(shift_note(pair))
    if pair.differs_in_leaf:
        warning = tr(
            "{path} sees much deeper into the crowns than the other survey, as a scan without "
            "leaves or a very sparse one does. That is allowed for, but its broadleaves may "
            "still come out too low, and growth is less certain."
        )
        deeper = (pair.earlier, pair.later)[int(np.argmin(pair.hit_shares))]
        job.warn(warning.format(path=deeper.source))
    if not (pair.earlier.cloud and pair.later.cloud):
        job.info(
            tr(
                "A canopy height model does not tell how dense its scan was. If the two were made "
                "in different ways, growth includes that difference. Point clouds avoid this."
            )
        )
    return pair


def shift_note(pair: SurveyPair) -> str:
    return tr(
        "The later survey lies {east:+.2f} m east, {north:+.2f} m north and {up:+.2f} m up from "
        "the earlier. That shift is removed."
    ).format(east=pair.east, north=pair.north, up=pair.up)


def _shared_squares(job: Job, pair: SurveyPair, grid: Grid) -> list[Window]:
    """Squares in which both surveys have data, spread over all such."""
    side = grid.cells(_SQUARE_METRES)
    first, second = pair.earlier.footprint(), pair.later.footprint()
    squares = sorted(set(grid.blocks(side, first)) & set(grid.blocks(side, second)))
    shared = []
    for number in np.random.default_rng(0).permutation(len(squares)):
        job.check_cancelled()
        if not np.isnan(np.add(*_both(pair, grid, squares[number]))).all():
            shared.append(squares[number])
        if len(shared) == _MOST_SQUARES:
            break
    if shared:
        return shared
    if not len(touching(second, grid.bounds)):
        raise no_overlap(pair.later.source)
    cause = tr("It has data in no cell in which {path} has data.")
    raise no_overlap(pair.later.source, cause.format(path=pair.earlier.source))


def _both(pair: SurveyPair, grid: Grid, square: Window) -> tuple[Array, Array]:
    return Highest(pair.earlier.vegetation, grid).read(square), pair.later_heights(grid, square)


def _match_square(pair: SurveyPair, grid: Grid, reach: int, square: Window) -> Match:
    # On cells that each survey shares with its own raster, so that neither is moved by rounding.
    east, north = _rounding(pair.later.grid, grid)
    earlier = Highest(pair.earlier.vegetation, grid).read(square)
    later = Highest(pair.later.vegetation, grid.moved(east, north)).read(square)
    return match_canopies(earlier, later, grid.cell, reach)


def _rounding(own: Grid, grid: Grid) -> tuple[float, float]:
    """The least move that lays the corners of `grid` on corners of `own`."""
    east, north = (
        step - round(step / own.cell) * own.cell
        for step in (own.west - grid.west, own.north - grid.north)
    )
    return east, north


def _shift(pair: SurveyPair, grid: Grid, match: Match) -> tuple[float, float]:
    east, north = np.add(match.shift(grid.cell), _rounding(pair.later.grid, grid)).tolist()
    return round(east, 2), round(north, 2)


def _compare_square(pair: SurveyPair, grid: Grid, square: Window) -> list[float]:
    """After the shift across: the floor's step, the heights' ratio, the height, and the hits."""
    earlier, later = _both(pair, grid, square)
    step = alignment.floor_step(earlier, later, grid.cell)
    height = float(np.nanpercentile(earlier, 99)) if not np.isnan(earlier).all() else np.nan
    hits = alignment.crown_hits(earlier, later, grid.cell)
    return [step, alignment.height_ratio(earlier, later), height, *hits]


def _median(values: Array, otherwise: float) -> float:
    return otherwise if np.isnan(values).all() else float(np.nanmedian(values))


def _without_match(job: Job, pair: SurveyPair, area: float, ratio: float, max_shift: float) -> None:
    """Refuse two like canopies that fit nowhere. A cleared or regrown forest cannot fit."""
    if max_shift and area > 10 * LEAST_CANOPY_AREA and 0.6 < ratio < 1.6:
        raise FileError(
            pair.later.source,
            tr(
                "Its crowns do not match those of {path} at any shift up to {shift:g} m, so the "
                "two cannot be compared."
            ).format(path=pair.earlier.source, shift=max_shift),
            tr(
                'Check that both state the right CRS, or raise "Largest shift between the '
                'surveys". Set it to 0 to compare them as they lie.'
            ),
        )
    job.warn(
        tr(
            "The surveys have too few crowns in common to measure a shift, so they are compared "
            "as they lie. Check on the map that they fit."
        )
    )


def _warn_of_local_shifts(
    job: Job, pair: SurveyPair, grid: Grid, matches: dict[Window, Match]
) -> None:
    apart = [
        grid.part(square).bounds
        for square, match in matches.items()
        if np.hypot(*np.subtract(_shift(pair, grid, match), (pair.east, pair.north)))
        > max(_LOCAL_SHIFT, grid.cell)
    ]
    if apart:
        warning = tr(
            "In places the surveys are shifted otherwise than in the rest, so small trees there "
            "may be judged wrongly. Compare such parts on their own, with an area of interest."
        )
        job.warn(warning, np.array(apart))


def compared_areas(job: Job, pair: SurveyPair, zones: Zones) -> Array:
    """The square metres of each zone in which both surveys have data."""
    grid, blocks = pair.earlier.grid, job.blocks(pair.earlier.heights)
    near = [touching(zones.boxes, grid.part(block).bounds) for block in blocks]
    tasks = [(block, zones.polygons.subset(some)) for block, some in zip(blocks, near)]
    counts, stage = np.zeros(len(zones)), Stage.STAND_SUMS
    for some, cells in zip(near, job.map(stage, partial(_shared_cells, pair), tasks)):
        counts[some] += cells
    areas = counts * grid.cell**2
    # Counting cells only approaches the area of a zone that was compared whole.
    return np.where(areas >= _WHOLE_SHARE * zones.areas, zones.areas, areas)


def _shared_cells(pair: SurveyPair, task: tuple[Window, Polygons]) -> Array:
    (block, polygons), survey = task, pair.earlier
    is_shared = ~np.isnan(np.add(*_both(pair, survey.grid, block)))
    if survey.area:
        is_shared &= survey.area.mask(survey.grid.part(block))
    zone, cells = cells_inside(polygons, survey.grid, block)
    return np.bincount(zone, is_shared.ravel()[cells], len(polygons.polygon_starts) - 1)
