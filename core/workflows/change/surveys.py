"""Laying the later survey over the earlier one, and telling when that cannot be done."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...change import alignment
from ...change.alignment import Match
from ...errors import FileError
from ...geometry.polygons import touching
from ...io.crs_checks import no_overlap
from ...io.frame import Frame
from ...raster.grid import Grid, Surface, Window
from ...raster.views import Highest, Resampled
from ...surface.built_classes import VEGETATION
from ...text import tr
from ..job import Job
from ..surfaces.canopy import Canopy

# The surveys are matched in up to so many squares, which do not depend on the blocks.
_SQUARE_METRES, _MOST_SQUARES, _FINEST_CELL = 128.0, 24, 0.5
_LOCAL_SHIFT = 1.5
# Beyond these ratios of the heights, the two canopies are not the same trees in the same unit.
_SAME_CANOPY = (0.45, 2.8)
# A survey that hits the crowns this much less often than the other has seen them without leaves.
_LEAF_OFF = 0.9


@dataclass(frozen=True)
class Survey:
    path: str
    canopy: Canopy
    #: The share of the cells inside crowns whose height is that of the crown.
    hit_share: float = 1.0

    @property
    def heights(self) -> Surface:
        """Without classified buildings and wires."""
        return self.canopy.layers.get(VEGETATION, self.canopy.heights)

    @property
    def density(self) -> float:
        """Measured cells per square metre."""
        cloud, cells = self.canopy.cloud, self.canopy.grid.cell**-2
        return min(cloud.density, cells) if cloud else cells

    @property
    def footprint(self) -> Array:
        """Boxes (n, 4) with data, which do not depend on the blocks."""
        cloud = self.canopy.cloud
        return cloud.points.footprint() if cloud else self.canopy.heights.footprint()

    @property
    def elevations(self) -> Surface | None:
        """The ground, if the survey's own points hold elevations."""
        canopy = self.canopy
        return canopy.ground if canopy.terrain and not canopy.terrain.is_draped else None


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

    @property
    def frame(self) -> Frame:
        return self.earlier.canopy.frame

    @property
    def differs_in_leaf(self) -> bool:
        shares = self.earlier.hit_share, self.later.hit_share
        return min(shares) < _LEAF_OFF * max(shares)

    def in_later(self, grid: Grid) -> Grid:
        """Where the later survey has the land that the earlier has on `grid`."""
        return grid.moved(self.east, self.north)

    def later_heights(self, grid: Grid, window: Window) -> Array:
        heights = Highest(self.later.heights, self.in_later(grid)).read(window)
        return heights if self.has_grounds else heights - np.float32(self.up)

    def ground_step(self, grid: Grid, window: Window) -> Array:
        """How much higher the later survey's ground lies."""
        first, second = self.earlier.elevations, self.later.elevations
        if first is None or second is None:
            return np.zeros(window.shape, dtype=np.float32)
        step: Array = Resampled(second, self.in_later(grid)).read(window)
        return step - Resampled(first, grid).read(window)


class _Likeness(NamedTuple):
    """Of one square, after the shift across."""

    step: float
    ratio: float
    crown_cells: int
    earlier_hits: int
    later_hits: int


def align(job: Job, pair: SurveyPair, max_shift: float) -> SurveyPair:
    """`pair` with its shift and its shares of hits."""
    own = pair.earlier.canopy.grid
    cell = max(own.cell, pair.later.canopy.grid.cell, _FINEST_CELL)
    rows, cols = (int(np.ceil(size * own.cell / cell)) for size in own.shape)
    grid = Grid(own.west, own.north, cell, rows, cols)
    squares, title = _shared_squares(job, pair, grid), tr("Finding the shift between the surveys")
    match = partial(_match_square, pair, grid, grid.cells(max_shift) + 1)
    matches = list(job.map(title, match, squares, 0.6))
    clear = {square: each for square, each in zip(squares, matches) if each.is_clear}
    if clear and max_shift:
        east, north = _shift(pair, grid, Match.joined(list(clear.values())))
        pair = replace(pair, east=east, north=north)
        _warn_of_local_shifts(job, pair, grid, clear)
    compare = partial(_compare_square, pair, grid)
    steps, ratios, *hits = np.array(list(job.map(title, compare, squares, 0.4))).T
    ratio = _median(ratios, np.nan)
    if not clear:
        _without_match(job, pair, max(each.area for each in matches), ratio, max_shift)
    elif ratio < _SAME_CANOPY[0] or ratio > _SAME_CANOPY[1]:
        cause = tr("It shows the same crowns as {path}, but {ratio:.2g} times as tall.")
        remedy = tr("Check the unit of the heights in both, and state it in the files.")
        raise FileError(pair.later.path, cause.format(path=pair.earlier.path, ratio=ratio), remedy)
    cells, first, second = (float(each.sum()) + 1 for each in hits)
    pair = replace(
        pair,
        earlier=replace(pair.earlier, hit_share=first / cells),
        later=replace(pair.later, hit_share=second / cells),
        up=round(_median(steps, 0.0), 2),
    )
    job.info(shift_note(pair))
    _warn_of_unlike_scans(job, pair)
    return pair


def shift_note(pair: SurveyPair) -> str:
    return tr(
        "The later survey lies {east:+.2f} m east, {north:+.2f} m north and {up:+.2f} m up from "
        "the earlier. That shift is removed."
    ).format(east=pair.east, north=pair.north, up=pair.up)


def _shared_squares(job: Job, pair: SurveyPair, grid: Grid) -> list[Window]:
    """Squares in which both surveys have data, spread over all such."""
    side = grid.cells(_SQUARE_METRES)
    first, second = pair.earlier.footprint, pair.later.footprint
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
        raise no_overlap(pair.later.path)
    raise FileError(
        pair.later.path,
        tr("It has data in no cell in which {path} has data.").format(path=pair.earlier.path),
        tr("Check that both cover the same place and state the right CRS."),
    )


def _both(pair: SurveyPair, grid: Grid, square: Window) -> tuple[Array, Array]:
    return Highest(pair.earlier.heights, grid).read(square), pair.later_heights(grid, square)


def _match_square(pair: SurveyPair, grid: Grid, reach: int, square: Window) -> Match:
    # On cells that each survey shares with its own raster, so that neither is moved by rounding.
    east, north = _rounding(pair.later.canopy.grid, grid)
    earlier = Highest(pair.earlier.heights, grid).read(square)
    later = Highest(pair.later.heights, grid.moved(east, north)).read(square)
    return alignment.match_canopies(earlier, later, grid.cell, reach)


def _rounding(own: Grid, grid: Grid) -> tuple[float, float]:
    """The least move that lays the corners of `grid` on corners of `own`."""
    east, north = (
        step - round(step / own.cell) * own.cell
        for step in (own.west - grid.west, own.north - grid.north)
    )
    return east, north


def _shift(pair: SurveyPair, grid: Grid, match: Match) -> tuple[float, float]:
    east, north = np.add(match.shift(grid.cell), _rounding(pair.later.canopy.grid, grid)).tolist()
    return round(east, 2), round(north, 2)


def _compare_square(pair: SurveyPair, grid: Grid, square: Window) -> _Likeness:
    earlier, later = _both(pair, grid, square)
    if pair.has_grounds:
        step = _median(pair.ground_step(grid, square)[~np.isnan(earlier + later)], np.nan)
    else:
        step = alignment.floor_step(earlier, later, grid.cell)
    hits = alignment.crown_hits(earlier, later, grid.cell)
    return _Likeness(step, alignment.height_ratio(earlier, later), *hits)


def _median(values: Array, otherwise: float) -> float:
    return otherwise if np.isnan(values).all() else float(np.nanmedian(values))


def _without_match(job: Job, pair: SurveyPair, area: float, ratio: float, max_shift: float) -> None:
    """Refuse two like canopies that fit nowhere. A cleared or regrown forest cannot fit."""
    if max_shift and area > 10 * alignment.LEAST_CANOPY_AREA and 0.6 < ratio < 1.6:
        raise FileError(
            pair.later.path,
            tr(
                "Its crowns do not match those of {path} at any shift up to {shift:g} m, so the "
                "two cannot be compared."
            ).format(path=pair.earlier.path, shift=max_shift),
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


def _warn_of_unlike_scans(job: Job, pair: SurveyPair) -> None:
    if pair.differs_in_leaf:
        warning = tr(
            "{path} sees much deeper into the crowns than the other survey, as a scan without "
            "leaves or a very sparse one does. That is allowed for, but its broadleaves may "
            "still come out too low, and growth is less certain."
        )
        job.warn(warning.format(path=min(pair.earlier, pair.later, key=lambda x: x.hit_share).path))
    if not (pair.earlier.canopy.cloud and pair.later.canopy.cloud):
        job.info(
            tr(
                "A canopy height model does not tell how dense its scan was. If the two were made "
                "in different ways, growth includes that difference. Point clouds avoid this."
            )
        )
