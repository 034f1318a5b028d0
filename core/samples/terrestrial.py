"""A single terrestrial scan of a generated plot, cast ray by ray."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..raster.reducers import raise_to_max
from .plot import BREAST_HEIGHT, TruePlot, TrueStem

_BEYOND_PLOT_METRES = 3.0
_GROUND_STEP_METRES = 0.1
_NEAREST_METRES = 0.5
_BAND_METRES = 0.1
_RAYS_AT_ONCE = 500_000
#: A stem counts as unhidden when this share of the rays aimed at its breast height arrive.
UNHIDDEN_SHARE = 0.95


@dataclass(frozen=True)
class Scanner:
    """Angles are degrees. Azimuth runs clockwise from +y, elevation up from the horizon."""

    height: float = 1.5
    horizontal_step: float = 0.1
    vertical_step: float = 0.12
    azimuths: tuple[float, float] = (0.0, 360.0)
    elevations: tuple[float, float] = (-35.0, 35.0)
    #: Standard deviation along the ray, in metres.
    noise: float = 0.005


@dataclass(frozen=True)
class Scan:
    """The scanner is at (0, 0, 0)."""

    points: Array
    #: x and y of each true stem at breast height.
    places: Array
    #: The fields of the layer of true stems.
    columns: dict[str, Array]


class _Rays:
    """A lattice of rays, and the horizontal range of the nearest hit of each."""

    def __init__(self, scanner: Scanner) -> None:
        self.height = scanner.height
        self.across, self.up = np.radians([scanner.horizontal_step, scanner.vertical_step])
        first, last = np.radians(scanner.azimuths)
        low, high = np.radians(scanner.elevations)
        self.azimuth = first + self.across * np.arange(round((last - first) / self.across))
        self.elevation = low + self.up * np.arange(round((high - low) / self.up))
        self.heading = np.sin(self.azimuth) + 1j * np.cos(self.azimuth)
        self.rise = np.tan(self.elevation)
        self.range = np.full((len(self.elevation), len(self.azimuth)), np.inf)

    def turned(self, x: Array, y: Array) -> Array:
        """The angle from the first column."""
        return (np.arctan2(x, y) - self.azimuth[0]) % (2 * np.pi)


def scan_from_ground(plot: TruePlot, scanner: Scanner, rng: np.random.Generator) -> Scan:
    """One echo per ray, without classes, and how much of each stem it shows at breast height."""
    rays = _Rays(scanner)
    _cast_ground(rays, plot)
    aimed = [_cast_stem(rays, stem) for stem in plot.stems]
    _cast_balls(rays, plot.balls)
    visible = np.array(
        [np.sum(rays.range.flat[cells] == ranges) / total for cells, ranges, total in aimed]
    )
    rows, cols = np.nonzero(np.isfinite(rays.range))
    noise = rng.normal(0, scanner.noise, len(rows)) * np.cos(rays.elevation)[rows]
    ranges = rays.range[rows, cols] + noise
    flat = ranges * rays.heading[cols]
    centres = np.array([stem.centre for stem in plot.stems])
    columns = {
        "tree_id": np.arange(1, len(centres) + 1),
        "dbh_cm": np.round([100 * stem.diameter for stem in plot.stems], 1),
        "range": np.abs(centres).round(2),
        "ground_elevation": np.round([stem.ground - scanner.height for stem in plot.stems], 2),
        "lean": np.degrees(np.arctan([abs(stem.lean) for stem in plot.stems])).round(1),
        "visible": visible.round(3),
        "hidden": visible < UNHIDDEN_SHARE,
    }
    points = np.c_[flat.real, flat.imag, ranges * rays.rise[rows]]
    return Scan(points, np.c_[centres.real, centres.imag], columns)


def _cast_ground(rays: _Rays, plot: TruePlot) -> None:
    """A ray lands where the horizon of its column first rises above it."""
    radii = np.arange(0.1, plot.design.radius + _BEYOND_PLOT_METRES, _GROUND_STEP_METRES)
    places = rays.heading[:, None] * radii
    z = plot.ground.elevation(places.real, places.imag) - rays.height
    horizon = np.maximum.accumulate(z / radii, axis=1)
    for col, (profile, skyline) in enumerate(zip(z, horizon)):
        after = skyline.searchsorted(rays.rise)
        rows = np.flatnonzero((after > 0) & (after < len(radii)))
        after, rise = after[rows], rays.rise[rows]
        above = rise * radii[after - 1] - profile[after - 1]
        below = profile[after] - rise * radii[after]
        rays.range[rows, col] = radii[after - 1] + _GROUND_STEP_METRES * above / (above + below)


def _cast_stem(rays: _Rays, stem: TrueStem) -> tuple[Array, Array, int]:
    """The cells and ranges of its hits at breast height, and how many a free view would give."""
    foot = stem.ground - rays.height
    heights = np.linspace(-0.5, stem.height, 200)
    axis = stem.centre_at(heights)
    elevations = np.arctan2(foot + heights, np.abs(axis))
    rows = np.flatnonzero((rays.elevation > elevations[0]) & (rays.elevation < elevations.max()))
    level = np.interp(rays.elevation[rows], np.maximum.accumulate(elevations), heights)[:, None]
    middle = stem.centre_at(level)
    half_width = math.ceil(stem.diameter / abs(stem.centre) / rays.across) + 2
    offsets = rays.across * np.arange(-half_width, half_width + 1)
    turned = (rays.turned(middle.real, middle.imag) + offsets) % (2 * np.pi)
    cols = np.rint(turned / rays.across).astype(np.int64) % round(2 * np.pi / rays.across)
    azimuth = rays.azimuth[0] + cols * rays.across
    heading = np.sin(azimuth) + 1j * np.cos(azimuth)
    # The section that a ray meets depends on where it meets it; a few rounds settle both.
    for _ in range(3):
        ranges, met = _meet_section(heading, stem, level)
        level = ranges * rays.rise[rows, None] - foot
    met &= (level < stem.height) & (ranges > _NEAREST_METRES)
    at_breast = met & (np.abs(level - BREAST_HEIGHT) < _BAND_METRES)
    met &= cols < len(rays.azimuth)
    cells = rows[:, None] * len(rays.azimuth) + cols
    rays.range.flat[cells[met]] = np.minimum(rays.range.flat[cells[met]], ranges[met])
    return cells[met & at_breast], ranges[met & at_breast], max(int(at_breast.sum()), 1)


def _meet_section(heading: Array, stem: TrueStem, level: Array) -> tuple[Array, Array]:
    """The range to the ellipse at `level`, or to the closest approach, and which rays hit."""
    turn, excess = np.exp(-1j * np.angle(stem.oval)), abs(stem.oval)
    ray, centre = (
        place.real / (1 + excess) + 1j * place.imag / (1 - excess)
        for place in (heading * turn, stem.centre_at(level) * turn)
    )
    seen = centre / ray
    depth = (stem.radius_at(level) / np.abs(ray)) ** 2 - seen.imag**2
    return seen.real - np.sqrt(depth.clip(0)), depth > 0


def _cast_balls(rays: _Rays, balls: Array) -> None:
    balls = balls - (0, 0, rays.height, 0)
    balls = balls[np.hypot(balls[:, 0], balls[:, 1]) > balls[:, 3] + _NEAREST_METRES]
    x, y, z, radius = balls.T
    flat = np.hypot(x, y)
    half_angle = np.arcsin(radius / flat)
    middles = np.array([np.arctan2(z, flat) - rays.elevation[0], rays.turned(x, y)])
    steps = np.array([[rays.up], [rays.across]])
    first = np.ceil((middles - half_angle) / steps).astype(np.int64)
    ends = np.floor((middles + half_angle) / steps).astype(np.int64) + 1
    first[0], ends[0] = (edge[0].clip(0, len(rays.elevation)) for edge in (first, ends))
    sizes = ends - first
    batch = np.cumsum(sizes.prod(axis=0)) // _RAYS_AT_ONCE
    nearness = -rays.range.ravel()
    for some in np.split(np.arange(len(balls)), np.flatnonzero(np.diff(batch)) + 1):
        cells, ranges = _meet_balls(rays, balls[some], first[:, some], sizes[:, some])
        raise_to_max(nearness, cells, -ranges)
    rays.range = -nearness.reshape(rays.range.shape)


def _meet_balls(rays: _Rays, balls: Array, first: Array, sizes: Array) -> tuple[Array, Array]:
    """Cell and range of each hit among the rays in the balls' boxes of rows and columns."""
    counts = sizes.prod(axis=0)
    ball = np.repeat(np.arange(len(balls)), counts)
    rows, cols = np.divmod(
        np.arange(len(ball)) - (np.cumsum(counts) - counts)[ball], sizes[1, ball]
    )
    rows, cols = rows + first[0, ball], (cols + first[1, ball]) % round(2 * np.pi / rays.across)
    scanned = cols < len(rays.azimuth)
    rows, cols, (x, y, z, radius) = rows[scanned], cols[scanned], balls[ball[scanned]].T
    level, heading = np.cos(rays.elevation)[rows], rays.heading[cols]
    along = level * (x * heading.real + y * heading.imag + z * rays.rise[rows])
    depth = radius**2 + along**2 - (x**2 + y**2 + z**2)
    met = depth > 0
    return (rows * len(rays.azimuth) + cols)[met], (along[met] - np.sqrt(depth[met])) * level[met]
