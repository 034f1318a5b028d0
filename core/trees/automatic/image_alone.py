"""Crowns and tops from an image, where there are no heights."""

from __future__ import annotations

from typing import cast

import numpy as np
from scipy.special import expit

from ...network.model import Model
from ...settings.automatic import AutomaticSettings
from ..measures.leaf_type import EVEN_SCORE, leaf_types
from ..patch import CanopyPatch, Seen, Trees
from .candidates import accepted, find_candidates, leniency, nearest_candidate
from .crowns import draw_crowns
from .image import OUTPUTS
from .method import only
from .network import Answers

# Log-odds of cover that a middle is granted, since an image is less sure of it than heights are.
_COVER_BONUS = 2.0
# A tree that gets less than this share of the crown that it claims is a lobe of another.
_LEAST_SHARE = 0.3


def trees_in_image(patch: CanopyPatch, settings: AutomaticSettings, model: Model) -> Trees:
    """The patch has the network's cells. A top is the middle of its crown, and has no height."""
    seen = cast(Seen, patch.seen)
    has_data, thresholds = ~np.isnan(seen.answers[0]), model.thresholds
    even = np.broadcast_to(np.float32(0), has_data.shape)
    given = dict(zip(OUTPUTS, np.nan_to_num(seen.answers)))
    answers = Answers(*(given.get(name, even) for name in Answers._fields))
    found = find_candidates(answers._replace(cover=answers.cover + _COVER_BONUS), has_data)
    trees, covered = accepted(found, thresholds, leniency(settings)), answers.cover > 0
    if len(trees):
        # The shaded side of a crown is hardly seen, but its size tells where it is.
        nearest, (south, east) = (
            nearest_candidate(trees, has_data.shape),
            np.ogrid[patch.grid.whole.within(patch.grid.whole)],
        )
        apart = (south - trees.rows[nearest]) ** 2 + (east - trees.cols[nearest]) ** 2
        covered |= apart <= (trees.radius**2)[nearest]
    level = np.where(has_data, np.float32(1), np.float32(np.nan))
    rows, cols, labels = draw_crowns(answers, trees, level, has_data & covered)
    unknown = np.full(len(trees), np.nan)
    odds = thresholds["confidence_bias"] + thresholds["confidence_slope"] * trees.strength
    columns = {"height": unknown, "confidence": expit(odds), "p_conifer": unknown}
    columns["leaf_type"] = leaf_types(unknown, EVEN_SCORE)
    cells = np.bincount(labels.ravel(), minlength=len(trees) + 1)[1:]
    is_whole = cells >= _LEAST_SHARE * np.pi * trees.radius**2
    return only(Trees(rows, cols, labels, columns, is_round=True), is_whole)
