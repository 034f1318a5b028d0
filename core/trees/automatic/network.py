"""What the network answers about a canopy."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...network.model import Model
from ...network.runner import run
from ...paths import SharedPath
from ...raster.rescaling import Rescaling
from ..patch import CanopyPatch
from .features import FEATURE_REACH, canopy_features

HEIGHT_MODEL: Path = SharedPath(__file__).with_name("heights.npz")
#: Metres. Heights further from a cell change none of its answers, on cells of `CELL`.
NETWORK_REACH = 42.0
#: Offsets and sizes are answered in units of so many cells.
OFFSET_CELLS = 4.0


class Answers(NamedTuple):
    """One raster each. All but `south`, `east` and `size` are log-odds."""

    #: The cell is the middle of a crown.
    centre: Array
    #: From the cell to the middle of its crown.
    south: Array
    east: Array
    #: The logarithm of that crown's radius.
    size: Array
    #: The cell lies in a crown.
    cover: Array
    #: It shows a roof, wire, hedge or rock.
    built: Array
    #: The crowns around it are too small for these cells.
    small: Array
    conifer: Array
    #: They are giants, too large for these cells.
    large: Array


def answers_for(heights: Array, corner: tuple[int, int], model: Model) -> Answers:
    """`corner` is the first cell's row and column in the world, to which coarse cells are fixed."""
    stride = model.stride
    rims = [
        (first % stride, -(first + size) % stride) for first, size in zip(corner, heights.shape)
    ]
    wider = np.pad(heights, np.add(rims, FEATURE_REACH), constant_values=np.nan)
    known = np.s_[:, FEATURE_REACH:-FEATURE_REACH, FEATURE_REACH:-FEATURE_REACH]
    inner = tuple(slice(rim[0], rim[0] + size) for rim, size in zip(rims, heights.shape))
    answers = run(model, canopy_features(wider)[known])
    # A little blur, so that a bough does not give a crown's middle a second peak.
    blur(answers, 0, 3 / 32)
    return Answers(*(each[inner] for each in answers))


def blur(answers: Array, number: int, share: float) -> None:
    """In place, each cell of one answer takes this `share` from either neighbour, down and across.

    With a share in 32nds the sums stay exact. The outermost cells stay, and so do those beside
    land without data, where all answers are zero.
    """
    answered = answers.any(axis=0)
    for lines, known in ((answers[number], answered), (answers[number].T, answered.T)):
        steps = lines[1:] - lines[:-1]
        lines[1:-1] += np.float32(share) * (steps[1:] - steps[:-1]) * (known[2:] & known[:-2])


def view_of(patch: CanopyPatch, model: Model, cell: float) -> tuple[Answers, Rescaling, Array]:
    """The answers on cells of `cell` metres, how those lie, and the heights on them."""
    scale = Rescaling.of(patch.grid, cell)
    heights = scale.apply(np.minimum(patch.raw, patch.heights))
    return answers_for(heights, scale.corner, model), scale, heights
