"""Following all stems of a scan upward together, a section of half a metre at a time.

Each stem's centre and lean are a Kalman filter: it says where to look for the next section, and
looks wider the longer the stem has been hidden.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array
from ...settings.height import TALLEST_TREE
from ..angles import places_of
from ..band import PlaceIndex, points_near, scrambled
from ..cylinders import Cylinder

SECTION_METRES = 0.5
_MOST_POINTS, _SEARCHED_POINTS, _FEWEST_POINTS, _INDEPENDENT_POINTS = 240, 80, 6, 50
_LONGEST_GAP = 12
# How much the centre (m), the lean (m/m) and the radius (its share) may change in one section.
_WANDER, _BEND, _NARROWING = 0.015, 0.03, 0.05
_GATE_METRES = (0.09, 0.45)
_USUAL_FORM, _NEAR_TIP_METRES, _THINNEST_METRES = 0.75, 6.0, 0.012
_LEAST_SCATTER_METRES, _OVAL_SHARE = 0.004, 0.025
_LEAST_QUALITY, _LEAST_SPREAD_METRES = 0.62, 0.085
_SECTORS, _FEWEST_SECTORS = 16, 4
_TRIALS = np.array([complex(x, y) / 3 for x in range(-3, 4) for y in range(-3, 4)], np.complex64)
_TRIALS = _TRIALS[np.abs(_TRIALS) < 1.1]


class Sections(NamedTuple):
    """Arrays (stems, levels), where level n lies n half metres above the stem's foot."""

    #: As x + iy; NaN where the stem was not seen.
    centre: Array
    #: In metres; NaN also where too little of the girth was seen.
    diameter: Array
    #: The share of the points in and around the section that lie on it.
    quality: Array


class _Rings(NamedTuple):
    shift: Array
    radius: Array
    error: Array
    points: Array
    quality: Array
    is_seen: Array
    is_measured: Array


def usual_height(dbh: Array) -> Array:
    """A rough height for a DBH, both in metres, to go by until the scan tells better."""
    return 1.3 + 34 * dbh / (dbh + 0.22)


def follow_stems(
    cylinders: Sequence[Cylinder],
    ground: Array,
    scatter: Array,
    layer: Callable[[float], Iterable[Array]],
    floor: float = 0.0,
) -> Sections:
    """The sections of each stem. At a fork it keeps to the leader that continues it best.

    Parameters
    ----------
    cylinders : at least one stem, as it was found near breast height
    ground : the elevation of each stem's foot, in metres
    scatter : the standard deviation of each stem's points about its cylinder, in metres
    layer : gives the points (n, 3), in parts, of the level layer that holds an elevation
    floor : an elevation at which one of these layers, each `SECTION_METRES` thick, begins
    """
    count, levels = len(cylinders), round(TALLEST_TREE / SECTION_METRES)
    found = Sections(
        np.full((count, levels), np.nan, complex), *np.full((2, count, levels), np.nan)
    )
    starts = [cylinder.at(z + SECTION_METRES) for cylinder, z in zip(cylinders, ground.tolist())]
    centre = np.array([start.centre for start in starts], complex)
    lean = np.array([start.lean for start in starts], complex)
    radius = np.array([cylinder.radius for cylinder in cylinders])
    tall = usual_height(2 * radius)
    # Up to the level at which it was found, a stem keeps to its cylinder.
    anchor = (np.array([cylinder.z for cylinder in cylinders]) - ground) / SECTION_METRES
    # The variances of the centre and the lean, and their covariance.
    of_centre, of_lean, of_both = np.full((3, count), [[0.02**2], [0.03**2], [0]])
    scatter = np.maximum(scatter, _LEAST_SCATTER_METRES)
    hidden = np.zeros(count, np.intp)
    first = np.floor((ground - floor) / SECTION_METRES + 0.5).astype(np.intp)
    is_open, below = np.ones(count, bool), np.empty((0, 3))

    for number in range(first.min(), first.max() + levels):
        rising = np.flatnonzero(is_open & (number >= first))
        if not len(rising):
            continue
        # A section lies in two layers, so each layer is read for this section and the next.
        gate = (2.5 * np.sqrt(of_centre)).clip(*_GATE_METRES)
        reach = 1.3 * radius + gate + 5 * scatter + np.abs(lean) * SECTION_METRES
        parts = layer(floor + (number + 0.5) * SECTION_METRES)
        above = points_near(parts, centre[rising], reach[rising] + 0.1, 3 * _MOST_POINTS)
        xyz, below = np.r_[below, above], above
        own = rising[number > first[rising]]
        if not len(own):
            continue
        level = number - first[own]
        middles = ground[own] + level * SECTION_METRES
        out, up = _gathered(xyz, centre[own], lean[own], middles, reach[own])
        # A butt may swell, and a stem that was hidden may have forked.
        doubt = 0.003 + radius[own] * _NARROWING * np.where(level < 3, 3, np.sqrt(1 + hidden[own]))
        rings = _fit_rings(out, up, radius[own], doubt, gate[own], scatter[own])
        # The wider the search, the likelier is a ring by chance.
        seen = rings.points >= _FEWEST_POINTS + hidden[own].clip(0, 6)
        seen &= rings.quality >= _LEAST_QUALITY + 0.03 * hidden[own].clip(0, 6)
        seen &= rings.is_seen & (rings.radius < radius[own] + 0.008 + 2 * doubt)
        # Two tracks on one stem: it belongs to the one that has been on it without a break.
        now = centre[own] + rings.shift
        a, b = cKDTree(np.c_[now.real, now.imag]).query_pairs(0.3, output_type="ndarray").T
        same = seen[a] & seen[b] & (np.abs(now[a] - now[b]) < rings.radius[a] / 2 + 0.02)
        claim = np.abs(rings.shift) + np.abs(rings.radius - radius[own]) + hidden[own]
        seen[np.where(claim[a] > claim[b], a, b)[same]] = False
        measured = seen & rings.is_measured

        found.centre[own[seen], level[seen]] = now[seen]
        found.quality[own[seen], level[seen]] = rings.quality[seen]
        # Noise moves the points of a ring outward on average.
        unbiased = np.sqrt(np.maximum(rings.radius**2 - scatter[own] ** 2, rings.radius**2 / 2))
        found.diameter[own[measured], level[measured]] = 2 * unbiased[measured]

        everyone, is_free = own, level >= anchor[own] - 0.5
        centre[own] += ~is_free * lean[own] * SECTION_METRES
        hit, shift, own = own[seen & is_free], rings.shift[seen & is_free], own[is_free]
        total = of_centre[hit] + 0.008**2 + rings.error[seen & is_free].clip(0, 0.03) ** 2
        gain, turn = of_centre[hit] / total, of_both[hit] / total
        centre[hit] += gain * shift
        lean[hit] += turn * shift
        of_lean[hit] -= turn * of_both[hit]
        of_both[hit] *= 1 - gain
        of_centre[hit] *= 1 - gain
        trust = measured / (1.3 + (2 * rings.error / doubt) ** 2)
        radius[own] += (trust * (unbiased - radius[everyone]))[is_free]
        hidden[own] += 1
        hidden[hit] = 0

        centre[own] += lean[own] * SECTION_METRES
        to_tip = np.maximum(tall[own] - level[is_free] * SECTION_METRES, _NEAR_TIP_METRES)
        radius[own] *= 1 - _USUAL_FORM * SECTION_METRES / to_tip
        of_centre[own] += SECTION_METRES * (2 * of_both[own] + SECTION_METRES * of_lean[own])
        of_centre[own] += _WANDER**2
        of_both[own] += SECTION_METRES * of_lean[own]
        of_lean[own] += _BEND**2
        is_open &= (hidden < _LONGEST_GAP) & (radius > _THINNEST_METRES) & (np.abs(lean) < 1)
        is_open &= number - first < levels - 1
    return found


def _gathered(
    xyz: Array, centres: Array, leans: Array, middles: Array, reaches: Array
) -> tuple[Array, Array]:
    """Each section's points as rows: out from the expected axis, and up from its middle.

    The rows are filled up with points far away.
    """
    places = places_of(xyz)
    stem, point = PlaceIndex(places).pairs(centres, reaches)
    up = xyz[point, 2] - middles[stem]
    is_level = np.abs(up) <= SECTION_METRES / 2
    stem, point, up = stem[is_level], point[is_level], up[is_level]
    out = places[point] - centres[stem] - leans[stem] * up
    near = np.abs(out) < reaches[stem] - np.abs(leans[stem]) * SECTION_METRES
    near = np.flatnonzero(near)
    # The side that faced the nearest scanner must not crowd out the others.
    side = 8 * stem[near] + (np.angle(out[near]) * 4 / np.pi + 8).astype(np.intp) % 8
    crowd = np.bincount(side).take(side)
    lot = scrambled(xyz[point[near]]) * crowd / (crowd.max(initial=0) + 1)
    near = near[np.argsort(stem[near] + lot, kind="stable")]
    rank = np.arange(len(near)) - stem[near].searchsorted(stem[near])
    near, rank = near[rank < _MOST_POINTS], rank[rank < _MOST_POINTS]
    stem, out = stem[near], out[near]
    # A level cut through a leaning stem is stretched in the direction of the lean.
    stretch = np.sqrt(1 + np.abs(leans) ** 2)
    out -= (leans / (stretch * (1 + stretch)))[stem] * (out * leans[stem].conjugate()).real
    rows = np.full((len(centres), _MOST_POINTS), 99, np.complex64)
    ups = np.zeros(rows.shape, np.float32)
    rows[stem, rank], ups[stem, rank] = out, up[near]
    return rows, ups


def _fit_rings(
    out: Array, up: Array, expected: Array, doubt: Array, gate: Array, scatter: Array
) -> _Rings:
    """A circle through each row of points, within `gate` of 0 and about `doubt` of `expected`."""
    rows, noise = np.arange(len(out)), np.hypot(scatter, _OVAL_SHARE * expected)
    # The start is the trial circle with the most points on it and the fewest inside.
    shifts = (gate[:, None] * _TRIALS).astype(np.complex64)
    apart = np.abs(out[:, None, :_SEARCHED_POINTS] - shifts[:, :, None])
    play = np.hypot(2 * noise, gate / 5)
    scores, sizes = [], np.array([1, 0.78])
    for size in sizes:
        gap = (apart - (size * expected).astype("f4")[:, None, None]) / play.astype("f4")[
            :, None, None
        ]
        score = np.maximum(1 - gap * gap, 0).sum(axis=2) - (gap < -1.3).sum(axis=2)
        scores.append(score * (1 - 0.3 * np.abs(_TRIALS) ** 2) * size**0.3)
    size_number, trial = np.divmod(np.hstack(scores).argmax(axis=1), len(_TRIALS))
    shift, radius = shifts[rows, trial].astype(complex), expected * sizes[size_number]

    springs = np.c_[gate, gate, doubt] ** -2.0
    for slack in (1.0, 0.5, 0.0, 0.0, 0.0):
        tolerance = (3.5 * noise + slack * gate / 4)[:, None]
        spokes = out - shift[:, None]
        length = np.abs(spokes) + 1e-9
        gap = length - radius[:, None]
        weight = np.maximum(1 - (gap / tolerance) ** 2, 0) ** 2
        total = weight.sum(axis=1) + 1e-9
        certainty = np.minimum(_INDEPENDENT_POINTS / total, 1) / noise**2
        slopes = np.stack([spokes.real / length, spokes.imag / length, np.ones(gap.shape)], 1)
        weighted = slopes * (weight * certainty[:, None])[:, None]
        normal = np.einsum("sip,sjp->sij", weighted, slopes)
        pull = np.einsum("sip,sp->si", weighted, gap)
        pull += springs * np.c_[-shift.real, -shift.imag, expected - radius]
        step = np.linalg.solve(normal + springs[:, None] * np.eye(3), pull[:, :, None])[:, :, 0]
        shift, radius = shift + step[:, 0] + 1j * step[:, 1], radius + step[:, 2]

    on = np.abs(gap) < 0.7 * tolerance
    count = on.sum(axis=1)
    quality = count / np.maximum((gap < 2.1 * tolerance).sum(axis=1), 1)
    middle = (up * on).sum(axis=1) / np.maximum(count, 1)
    spread = np.sqrt(((up - middle[:, None]) ** 2 * on).sum(axis=1) / np.maximum(count, 1))
    sectors = np.zeros((len(out), _SECTORS + 1), bool)
    turns = (np.angle(spokes) / (2 * np.pi) % 1 * _SECTORS).astype(np.intp)
    sectors[rows[:, None], np.where(on, turns % _SECTORS, _SECTORS)] = True
    error = np.sqrt(np.linalg.inv(normal + np.eye(3))[:, 2, 2])
    misfit = np.sqrt((gap**2 * on).sum(axis=1) / np.maximum(count, 1))
    # A branch or a leaf can form a ring too, but not one that is as high as the section.
    is_seen = (spread > _LEAST_SPREAD_METRES) & (radius > 0.5 * expected)
    # Points that fill the tolerance evenly are foliage.
    is_measured = (sectors[:, :-1].sum(axis=1) >= _FEWEST_SECTORS) & (misfit < 1.15 * noise)
    is_measured &= (
        (error < 0.002 + 0.05 * radius) & (radius > 2 * scatter) & (count >= 2 * _FEWEST_POINTS)
    )
    return _Rings(shift, radius, error, count, quality, is_seen, is_measured)
