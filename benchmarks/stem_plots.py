"""Plots of whole trees, scanned from several tripods, on foot or from a drone, ray by ray.

The stems follow a power of the distance to the tip, not the taper curves that are being tested.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import laspy
import numpy as np
from scipy.spatial import cKDTree

from crownwise.core.arrays import Array
from crownwise.core.io.points.output import new_header
from crownwise.core.samples.plot import (
    Ground,
    PlotDesign,
    TruePlot,
    TrueStem,
    chains,
    grow_plot,
    turns,
)
from crownwise.core.samples.terrestrial import Scanner, scan_from_ground

_LEAVES_PER_METRE = 14


@dataclass(frozen=True)
class Tree(TrueStem):
    power: float = 0.75
    #: Where the crown begins, and where the stem forks, in metres above the ground.
    crown_base: float = 0.0
    fork: float = np.inf
    #: Above the fork: the leader's share of the diameter, and its added lean.
    share: float = 1.0
    spread: complex = 0j
    #: The stem exists between these heights: a fork's lesser leader starts high, a snag ends low.
    span: tuple[float, float] = (-1.0, np.inf)

    @property
    def top(self) -> float:
        return min(self.height, self.span[1])

    @property
    def volume(self) -> float:
        return float(np.sum(np.pi * self.radius_at(np.arange(0.025, self.top, 0.05)) ** 2) * 0.05)

    def centre_at(self, height: Array) -> Array:
        parted = 3 * np.tanh((height - self.fork).clip(0) / 3)
        return super().centre_at(height) + self.spread * parted

    def radius_at(self, height: Array) -> Array:
        def form(level: Array) -> Array:
            swell = 1 + 0.3 * np.exp(-level.clip(0) / 0.35)
            return (1 - level / self.height).clip(0) ** self.power * swell

        narrowed = 1 - (1 - self.share) * (height - self.fork).clip(0, 1)
        exists = (height > self.span[0]) & (height < self.span[1])
        return self.diameter / 2 * form(height) / form(np.array(1.3)) * narrowed * exists


@dataclass(frozen=True)
class Campaign:
    """A kind of stand, and how it is scanned. Stems are scored within `radius` of the middle."""

    design: PlotDesign = field(default_factory=lambda: PlotDesign(20, diameters=(0.07, 0.6)))
    #: "single", "merged", "mobile" or "drone".
    kind: str = "merged"
    radius: float = 15.0
    conifers: float = 0.5
    #: The share of the leaves that are on the trees.
    leaves: float = 1.0
    #: In x, y and z alike, as a standard deviation in metres.
    noise: float = 0.015
    #: Degrees between the rays; 0 is the usual for the kind.
    step: float = 0.0

    def grow(self, rng: np.random.Generator) -> tuple[TruePlot, list[Tree]]:
        """The plot with all that stops a ray, and its trees."""
        plot = grow_plot(replace(self.design, shrubs_per_hectare=0), rng)
        bare = replace(self.design, stems_per_hectare=0)
        shrubs = grow_plot(bare, rng)
        balls = [shrubs.balls]
        x, y = shrubs.balls[:, :2].T
        shrubs.balls[:, 2] += plot.ground.elevation(x, y) - shrubs.ground.elevation(x, y)
        site, trees, leaders = rng.uniform(0.7, 1.15), [], []
        for stem in plot.stems:
            is_conifer, height = rng.random() < self.conifers, stem.height * site
            height *= rng.lognormal(0, 0.1)
            tree = Tree(
                **{**vars(stem), "height": height, "bend": 2 * stem.bend},
                power=rng.uniform(0.55, 0.9),
                crown_base=height * rng.uniform(0.35, 0.65),
            )
            if rng.random() < 0.03:
                trees.append(replace(tree, span=(-1, height * rng.uniform(0.3, 0.6))))
                continue
            if not is_conifer and rng.random() < 0.3:
                fork, spread = height * rng.uniform(0.2, 0.5), 0.15 * turns(1, rng)[0]
                tree = replace(tree, fork=fork, share=0.8, spread=spread)
                leaders.append(replace(tree, share=0.6, spread=-2 * spread, span=(fork, np.inf)))
            trees.append(tree)
            balls += self._crown(tree, is_conifer, rng)
        return replace(plot, stems=[*trees, *leaders], balls=np.concatenate(balls)), trees

    def _crown(self, tree: Tree, is_conifer: bool, rng: np.random.Generator) -> list[Array]:
        """Leafy branches in a cone or a dome, and dead stubs below them."""
        length, width = (
            tree.height - tree.crown_base,
            0.8 + (5 if is_conifer else 7) * tree.diameter,
        )
        count = int(5 * length)
        up = rng.random(count)
        reach = width * (1.05 - up if is_conifer else np.sqrt(1.02 - (1.6 * up - 0.6) ** 2))
        reach = np.r_[reach * rng.uniform(0.6, 1, count), rng.uniform(0.3, 1.2, 10)]
        stubs = rng.uniform(self.design.lowest_branch, tree.crown_base, 10)
        level = np.r_[tree.crown_base + length * up, stubs]
        rise = reach * (rng.uniform(-0.2, 0.2, len(reach)) + 0.4 * (not is_conifer))
        rise = np.minimum(rise, tree.height - 0.3 - level)
        foot, out = tree.centre_at(level), turns(len(level), rng) * reach
        starts = np.c_[foot.real, foot.imag, tree.ground + level]
        spans = np.c_[out.real, out.imag, rise]
        owner = np.repeat(np.arange(count), (_LEAVES_PER_METRE * reach[:count]).astype(int) + 2)
        owner = owner[rng.random(len(owner)) < self.leaves]
        along = rng.uniform(0.05, 1, (len(owner), 1)) ** 0.5
        leaves = rng.normal(starts[owner] + spans[owner] * along, (0.22, 0.22, 0.12))
        leaves[:, 2] = np.minimum(leaves[:, 2], tree.ground + tree.height - 0.1)
        branches = chains(starts, spans, 0.012 + 0.005 * reach)
        return [branches, np.c_[leaves, rng.uniform(0.04, 0.09, len(leaves))]]

    def stations(self, rng: np.random.Generator) -> list[tuple[complex, Scanner, float]]:
        """Each place from which rays are cast, with the scanner and its range in metres."""
        step = self.step or {"single": 0.1, "merged": 0.16, "mobile": 0.5, "drone": 0.25}[self.kind]
        height, elevations, reach = 1.5, (-60.0, 85.0), 45.0
        if self.kind == "single":
            places = np.zeros(1, complex)
        elif self.kind == "drone":
            places, height, elevations = 25 * turns(24, rng), 60, (-82, -50)
        elif self.kind == "mobile":
            walked = np.linspace(0.02, 1, 40) ** 0.5
            places, reach = self.radius * walked * np.exp(5j * np.pi * walked), 25
        elif self.radius < 25:
            places = np.r_[0, 0.75 * self.radius * 1j ** np.arange(4) * turns(1, rng)]
        else:
            line = np.arange(-40, 41, 20)
            places = (line[:, None] + 1j * line).ravel()
        return [
            (place, Scanner(height, step, step, (turn, turn + 360), elevations, 0.0), reach)
            for place, turn in zip(places.tolist(), rng.uniform(0, step, len(places)))
        ]

    def scans(self, plot: TruePlot, rng: np.random.Generator) -> Iterator[Array]:
        """The points of each station. They fit each other to 5 mm, and have the set noise."""
        centres = np.array([stem.centre for stem in plot.stems])
        for place, scanner, reach in self.stations(rng):
            while self.kind != "single" and np.abs(centres - place).min() < 1:
                place += 0.5 * turns(1, rng)[0]
            origin = np.array([place.real, place.imag, 0])
            origin[2] = plot.ground.elevation(origin[:1], origin[1:2])[0]
            waves = plot.ground.waves.copy()
            waves[:, 3] += waves[:, 1:3] @ origin[:2]
            near = np.hypot(*(plot.balls[:, :2] - origin[:2]).T) < reach
            moved = TruePlot(
                replace(plot.design, radius=reach),
                Ground(plot.ground.gradient, waves),
                [
                    replace(stem, centre=stem.centre - place, ground=stem.ground - origin[2])
                    for stem in plot.stems
                    if abs(stem.centre - place) < reach
                ],
                plot.balls[near] - (*origin, 0),
            )
            xyz = scan_from_ground(moved, scanner, rng).points
            if self.kind == "mobile":
                xyz = xyz[np.linalg.norm(xyz, axis=1) < reach]
            if self.kind == "single":
                # In the scanner's coordinates, and with noise along the rays alone.
                ranges = np.linalg.norm(xyz, axis=1, keepdims=True)
                xyz *= 1 + rng.normal(0, self.noise, ranges.shape) / ranges
            else:
                xyz += origin + np.array([0, 0, scanner.height]) + rng.normal(0, 0.005, 3)
                xyz += rng.normal(0, self.noise, xyz.shape)
            yield xyz[np.hypot(xyz[:, 0], xyz[:, 1]) < plot.design.radius + 3]

    def write(self, path: Path, seed: int) -> tuple[list[Tree], Array]:
        """Returns the trees, and whether the scan has a point within a metre of each tip."""
        rng = np.random.default_rng(seed)
        plot, trees = self.grow(rng)
        if self.kind == "single":
            trees = [replace(tree, ground=tree.ground - 1.5) for tree in trees]
        tips = np.array([tree.centre_at(np.array(tree.top)) for tree in trees])
        tips = np.c_[tips.real, tips.imag, [tree.ground + tree.top for tree in trees]]
        reached, header = np.zeros(len(trees), bool), new_header(np.zeros(3), 0.001, "")
        with laspy.open(path, "w", header=header) as file:
            for xyz in self.scans(plot, rng):
                records = laspy.ScaleAwarePointRecord.zeros(len(xyz), header=header)
                records.x, records.y, records.z = xyz.T
                file.write_points(records)
                cloud = cKDTree(xyz, balanced_tree=False, compact_nodes=False)
                reached |= cloud.query(tips, distance_upper_bound=1)[0] < 1
        return trees, reached


_USUAL = Campaign().design
_STANDS = {
    "mixed": Campaign(),
    "dense conifers": Campaign(
        replace(_USUAL, stems_per_hectare=1000, diameters=(0.07, 0.35), lowest_branch=0.5),
        conifers=1,
    ),
    "broadleaves, 25° slope, 500 shrubs/ha": Campaign(
        replace(_USUAL, slope=25, most_lean=15, ovality=0.04, shrubs_per_hectare=500), conifers=0
    ),
}
CAMPAIGNS = {
    f"{kind.capitalize()}: {name}": replace(stand, kind=kind)
    for kind in ("merged", "mobile")
    for name, stand in _STANDS.items()
}
OTHERS = {
    "Single: mixed, 5 mm noise": Campaign(kind="single", noise=0.005),
    "Drone: leaf-off, 4 cm noise": Campaign(kind="drone", conifers=0, leaves=0.05, noise=0.04),
}
#: A little over a hectare, with 50 million points.
HECTARE = Campaign(replace(_USUAL, radius=56.5), radius=50, step=0.13)
