"""Examples from the reference plots.

Their labels lie a metre or two off the canopy, and many trees in them leave no mark on it. Taken
as they are, they would teach the network to blur. So they are first matched to the crowns that
the network finds after its simulated training, and count less where they match none.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial.distance import cdist
from skimage.draw import polygon

from crownwise.core.arrays import Array
from crownwise.core.engine.job import start_job
from crownwise.core.network.model import Model
from crownwise.core.raster.grid import Grid
from crownwise.core.raster.rescaling import Rescaling
from crownwise.core.surface.binning import ECHOES
from crownwise.core.surface.built_classes import VEGETATION
from crownwise.core.survey.headers import Headers
from crownwise.core.survey.survey import Survey
from crownwise.core.trees.automatic.candidates import Candidates, find_candidates
from crownwise.core.trees.automatic.crowns import draw_crowns
from crownwise.core.trees.automatic.features import CELL
from crownwise.core.trees.automatic.network import Answers, answers_for

from .examples import (
    ENLARGEMENTS,
    GIANT_HEIGHT,
    TALLEST,
    Crowns,
    crown_answers,
    enlarged,
    example,
    giant_example,
)
from .plots import FALSE, ReferencePlot, middles
from .scanning import SIDE_CELLS, resurveyed

_CONIFERS = ("AB", "PI", "TS", "PS", "CADE", "TABA", "Spruce", "Fir", "Pinus", "Pine", "Tsuga")
# A plot fills only part of an example, so its cells count more than simulated ones.
_WEIGHT = 3.0
# This share of the examples is enlarged to giants.
_GIANT_SHARE = 0.06
_CLEAR, _FAINT = -1.0, -1.8
_CLOSE_METRES, _NEW_CROWN_CELLS = 1.6, 5
_LOOSE_OVERLAP, _TOWARDS_MATCH = 0.25, 0.7
_UNMATCHED_WEIGHT, _UNLABELLED_WEIGHT = 0.5, 0.15


class Surveyed(NamedTuple):
    """A plot on the network's cells."""

    plot: ReferencePlot
    grid: Grid
    heights: Array
    scale: Rescaling
    echoes: Array | None

    @classmethod
    def of(cls, plot: ReferencePlot) -> Surveyed:
        with start_job([], [], None, None, None) as job:
            survey = Survey.open(
                job, Headers.read(job, plot.source.get("points"), plot.source.get("chm"))
            )
            patch = survey.patch(survey.grid.whole)
        scale, source = Rescaling.of(patch.grid, CELL), patch.grid
        heights = scale.apply(np.minimum(patch.layers.get(VEGETATION, patch.raw), patch.heights))
        south, east = (x.new_first * CELL - x.first * source.cell for x in (scale.rows, scale.cols))
        grid = Grid(source.west + east, source.north - south, CELL, *heights.shape)
        return cls(plot, grid, heights, scale, patch.layers.get(ECHOES))

    def answers(self, model: Model) -> Answers:
        return answers_for(self.heights, self.scale.corner, model)


class Found(NamedTuple):
    candidates: Candidates
    labels: Array
    #: x, y and height of each top, and the box of each crown.
    tops: Array
    boxes: Array


class Labelled(NamedTuple):
    heights: Array
    answers: Answers
    weights: Answers
    #: How many of the reference trees the canopy bears out.
    matched: int


def conifer_flags(species: list[str]) -> Array:
    """1 or 0, and NaN where the species is not known."""
    return np.array(
        [x.startswith(_CONIFERS) if x[:1].isalpha() else np.nan for x in species], float
    )


def found_trees(place: Surveyed, answers: Answers, candidates: Candidates) -> Found:
    grid, heights = place.grid, place.heights
    rows, cols, labels = draw_crowns(
        answers, candidates, heights, (answers.cover > 0) & (heights >= 0)
    )
    spans = [(c.start, r.stop, c.stop, r.start) for r, c in ndimage.find_objects(labels)]
    boxes = np.reshape(spans, (-1, 2, 2)) * [grid.cell, -grid.cell] + [grid.west, grid.north]
    tops = np.c_[(*grid.xy(rows, cols), heights[rows, cols])]
    return Found(candidates, labels, tops, boxes.reshape(-1, 4))


def labelled(place: Surveyed, answers: Answers) -> Labelled:
    candidates = find_candidates(answers, place.heights >= 0)
    if place.plot.rings:
        found = found_trees(place, answers, candidates[candidates.strength > _CLEAR])
        return _from_crowns(place, found)
    return _from_stems(place, answers, candidates[candidates.strength > _FAINT])


def _from_crowns(place: Surveyed, found: Found) -> Labelled:
    plot, grid, heights = place[:3]
    partners, shifts = (
        plot.box_partners(found.boxes, _LOOSE_OVERLAP),
        np.zeros((len(plot.rings), 2)),
    )
    matched = partners[partners >= 0]
    steps = middles(found.boxes[partners >= 0]) - middles(plot.boxes[matched])
    if len(matched) >= 5:
        shifts[:] = np.median(steps, axis=0)
    shifts[matched] += _TOWARDS_MATCH * (steps - shifts[matched])
    labels, depth = np.zeros(grid.shape, np.intp), np.full(grid.shape, np.inf)
    for label, (ring, box, shift) in enumerate(zip(plot.rings, plot.boxes, shifts), 1):
        middle, half = (box[:2] + box[2:]) / 2 + shift, (box[2:] - box[:2]) / 2
        angles = np.arange(24) * np.pi / 12
        oval = middle + 1.05 * half * np.c_[np.cos(angles), np.sin(angles)]
        cells = _cells_in(oval if len(ring) == 5 else ring + shift, grid)
        out = np.hypot(*((np.column_stack(grid.xy(*cells)) - middle) / half).T)
        labels[cells] = np.where(out < depth[cells], label, labels[cells])
        depth[cells] = np.minimum(out, depth[cells])
    is_canopy = ndimage.maximum_filter(np.nan_to_num(heights), 3) > 1.5
    labels *= is_canopy
    count = len(plot.rings)
    crowns = Crowns(
        labels, np.ones(count, bool), conifer_flags(plot.species), np.full((2, count), np.nan)
    )
    answers, weights = crown_answers(crowns)
    trust = np.where(np.isin(np.arange(count), matched), 1, _UNMATCHED_WEIGHT)
    trust = np.r_[0, trust][labels] + (labels == 0) * _inside(place) * _UNLABELLED_WEIGHT
    return Labelled(
        heights, answers, Answers(*(_WEIGHT * weight * trust for weight in weights)), len(matched)
    )


def _from_stems(place: Surveyed, answers: Answers, candidates: Candidates) -> Labelled:
    """The network's own crowns, less those without a stem, and split where a stem has a peak."""
    plot, heights = place.plot, place.heights
    tops = found_trees(place, answers, candidates).tops
    peaks = _other_peaks(place, tops[candidates.strength > _CLEAR])
    more = np.c_[(*place.grid.xy(*peaks), heights[tuple(peaks)])]
    handicap = np.r_[-candidates.strength / 3, np.full(len(more), 1.0)]
    partners = plot.stem_partners(np.r_[tops, more], handicap)
    stems = np.r_[plot.stems, np.full((2, 4), np.nan)][partners]
    # A faint peak is believed only if a measured height or a close stem bears it out.
    is_close = np.hypot(*(stems[:, :2] - np.r_[tops, more][:, :2]).T) < _CLOSE_METRES
    is_clear = np.r_[candidates.strength > _CLEAR, np.zeros(len(more), bool)]
    kept = (partners != FALSE) & (is_clear | is_close | ~np.isnan(stems[:, 2]))
    found = found_trees(place, answers, candidates[kept[: len(tops)]])
    tips = np.c_[place.grid.index(*found.tops[:, :2].T), peaks[:, kept[len(tops) :]]]
    found, partners = (
        found._replace(labels=_split(found.labels, tips, len(found.tops))),
        partners[kept],
    )
    conifer = np.r_[conifer_flags(plot.species), np.nan, np.nan][partners]
    wanted, weights = crown_answers(
        Crowns(found.labels, np.ones(len(partners), bool), conifer, tips)
    )
    trust = np.r_[0, partners >= 0][found.labels] + (found.labels == 0) * _inside(place) * 0.5
    # Stems say nothing about outlines.
    weights = Answers(*(_WEIGHT * weight * trust for weight in weights))
    halved = {name: getattr(weights, name) / 2 for name in ("south", "east", "size")}
    return Labelled(
        heights, wanted, weights._replace(cover=0 * trust, **halved), int(np.sum(partners >= 0))
    )


def _other_peaks(place: Surveyed, tops: Array) -> Array:
    """Rows and columns (2, n) of the canopy's peaks that are not among `tops`."""
    smooth = ndimage.gaussian_filter(ndimage.grey_closing(np.nan_to_num(place.heights), 2), 0.6)
    peaks = np.argwhere((smooth == ndimage.maximum_filter(smooth, 3)) & (place.heights > 5)).T
    apart = cdist(np.column_stack(place.grid.xy(*peaks)), tops[:, :2])
    return peaks[:, apart.min(axis=1, initial=np.inf) > _CLOSE_METRES]


def _split(labels: Array, tips: Array, count: int) -> Array:
    """The tips after the first `count` take the crowns' cells that are nearest to them."""
    cells, labels = np.argwhere(labels), labels.copy()
    apart, own = cdist(cells, tips.T), labels[labels > 0] - 1
    if tips.shape[1] > count:
        new = count + apart[:, count:].argmin(axis=1)
        each = np.arange(len(cells))
        is_taken = apart[each, new] < np.minimum(apart[each, own], _NEW_CROWN_CELLS)
        labels[labels > 0] = np.where(is_taken, new, own) + 1
    return labels


def _inside(place: Surveyed) -> Array:
    inside = np.zeros(place.grid.shape, bool)
    inside[_cells_in(place.plot.area, place.grid)] = True
    return inside


def _cells_in(ring: Array, grid: Grid) -> tuple[Array, Array]:
    rows, cols = (grid.north - ring[:, 1]) / grid.cell, (ring[:, 0] - grid.west) / grid.cell
    return polygon(rows - 0.5, cols - 0.5, grid.shape)


def random_example(rng: np.random.Generator, source: Labelled) -> Array:
    """A square around a labelled cell, as another survey of a similar stand might show it."""
    cells = np.argwhere(source.weights.south > 0)
    corner = cells[rng.integers(len(cells))] - rng.integers(24, SIDE_CELLS - 24, 2)
    at = [first + np.arange(SIDE_CELLS) for first in corner]
    inside = np.logical_and.outer(*((v >= 0) & (v < n) for v, n in zip(at, source.heights.shape)))
    window = np.ix_(*(v.clip(0, n - 1) for v, n in zip(at, source.heights.shape)))
    heights = np.where(inside, source.heights[window], np.nan) * rng.uniform(0.85, 1.15)
    answers, weights = (Answers(*(v[window] for v in x)) for x in (source.answers, source.weights))
    tallest = np.nanmax(heights)
    if rng.random() < _GIANT_SHARE and tallest > GIANT_HEIGHT / ENLARGEMENTS[0]:
        factor = min(rng.uniform(*ENLARGEMENTS), TALLEST / tallest)
        return giant_example(factor * enlarged(resurveyed(rng, heights), factor, heights.shape))
    return example(resurveyed(rng, heights), answers, weights)
