"""The answers about an image, joined to those about the heights where the two agree."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from scipy.special import expit

from ...arrays import Array
from ...raster.morphology import box_sum
from ...surface.matching import Match, match_canopies
from .features import CELL
from .network import Answers

#: The cells by which an image may lie off the heights.
SHIFT_CELLS = 20
# Agreement is measured in squares of so many cells, each with so many around it across.
_SQUARE, _SQUARES = 8, 7
#: Metres, on cells of `CELL`, from which a cell's trust is drawn.
TRUST_REACH = CELL * _SQUARE * (_SQUARES + 1) / 2
# In a plantation every row fits as well as the right one, so a shorter shift wins a near tie.
_FAR_PENALTY = 0.15
_LIKELY_MIDDLE = 0.2


def match_image(heights: Answers, has_data: Array, seen: Array) -> Match:
    """How well the crowns in an image fit those in the heights, for each shift of the image."""
    domes = [
        expit(cover) * (3 + 6 * expit(centre))
        for centre, cover in ((heights.centre, heights.cover), (seen[0], seen[4]))
    ]
    match = match_canopies(np.where(has_data, domes[0], np.nan), domes[1], CELL, SHIFT_CELLS)
    far = np.hypot(*(np.indices(match.correlation.shape) / SHIFT_CELLS - 1))
    # Canopy on which the image shows no crowns counts against it.
    canopy = np.count_nonzero(has_data & (heights.cover > 0) & ~np.isnan(seen[0])) * CELL**2
    area = max(match.area, canopy)
    shown = np.sqrt(match.area / max(area, 1))
    return Match(match.correlation * shown * (1 - _FAR_PENALTY * far), area)


def trust_in(heights: Answers, seen: Array, has_data: Array, corner: tuple[int, int]) -> Array:
    """Per cell, the correlation with which the cells around it point to the same middles.

    It is low where the image is missing, dark, smeared, or shows the stand of another year.
    """
    counts = has_data & (heights.cover > 0) & ~np.isnan(seen[0])
    rims = [(n % _SQUARE, -(n + size) % _SQUARE) for n, size in zip(corner, counts.shape)]
    # As whole numbers, whose sums are the same in any block.
    own, other = (
        np.rint(np.where(counts, 16 * np.clip(pair, -1, 1), 0)).astype(np.int32)
        for pair in ((heights.south, heights.east), seen[1:3])
    )

    def total(products: Array) -> Array:
        cells = np.pad(products[0] + products[1], rims)
        squares = cells.reshape(len(cells) // _SQUARE, _SQUARE, -1, _SQUARE).sum(axis=1).sum(axis=2)
        return box_sum(squares.astype(float), _SQUARES)

    fit = total(own * other) / np.sqrt((total(own * own) * total(other * other)).clip(1))
    rows, cols = ((rim[0] + np.arange(size)) // _SQUARE for rim, size in zip(rims, counts.shape))
    return fit.astype(np.float32).take(cols, axis=1).take(rows, axis=0) * ~np.isnan(seen[0])


def fused(heights: Answers, seen: Array, trust: Array, thresholds: Mapping[str, float]) -> Answers:
    """A weighted mean of the two. The image has its full share only where it is trusted."""
    given = {name: np.float32(value) for name, value in thresholds.items()}
    low, high = given["least_trust"], given["full_trust"]
    share = ((trust - low) / (high - low)).clip(0, 1)
    centre, south, east, size, cover = np.nan_to_num(seen)
    # Pulses miss much of a slim conifer, so there the image counts more. It also runs close
    # conifers together more often than it cuts them up.
    conifer = expit(heights.conifer)
    share *= given["image_share"] + given["conifer_share"] * conifer
    centre += given["centre_bonus"] + given["close_conifer_bonus"] * conifer
    # Where the image shows no crown, as in a shadow, it cannot say where one has its middle.
    shown = share * expit(cover + given["shade_bonus"])
    centre = heights.centre + shown * (centre - heights.centre)
    cover = heights.cover + share * (cover + given["cover_bonus"] - heights.cover)
    shown *= given["outline_share"]
    return heights._replace(
        centre=centre,
        south=heights.south + shown * (south - heights.south),
        east=heights.east + shown * (east - heights.east),
        size=heights.size + shown * (size - heights.size),
        # The image may trim a crown, but not take away its middle.
        cover=np.where(centre > _LIKELY_MIDDLE, np.maximum(cover, heights.cover), cover),
    )
