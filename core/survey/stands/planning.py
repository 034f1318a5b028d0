"""Planning the field plots of a survey of any size."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import count as counting

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import CrownwiseError
from ...geometry.polygon_points import near_segments, points_in_polygons
from ...geometry.polygons import touching
from ...inventory.stand_model import FEWEST_PLOTS
from ...io.frame import Frame
from ...io.vectors import Layer, segments_of, whole_polygons
from ...layers.cruise.plots import Plots, read_plots
from ...layers.opening import open_layer, with_area
from ...layers.tree_map import TreeMap
from ...layers.zones import Zones, read_zones
from ...raster.grid import Window
from ...raster.reducers import first_of_each
from ...sampling.lattice import Lattice
from ...sampling.precision import plots_needed, reach
from ...sampling.selection import Places, draw_plots
from ...settings.inventory import PlotSettings
from ...settings.stands import MOST_PLOTS, PlanSettings
from ...stands.cells import CELL, Sums
from ...text import tr
from ..survey import Survey
from .cells import CanopyCells

_LEAST_SCANNED = 0.9
# The inventory gives no interval from fewer.
_FEWEST_CLUSTERS = 4
_MOST_BARRED = 0.6


@dataclass(frozen=True)
class Ground:
    """What the user says of the land."""

    stands: Zones | None
    excluded: Layer | None
    existing: Plots | None

    @classmethod
    def read(
        cls, job: Job, frame: Frame, settings: PlanSettings, *sources: PathLike | None
    ) -> Ground:
        stands, excluded, existing = sources
        old = read_plots(job, existing, frame, PlotSettings()) if existing else None
        return cls(
            read_zones(job, stands, frame, None) if stands else None,
            open_layer(job, excluded, frame) if excluded else None,
            old and old.outlined(np.where(old.radii > 0, old.radii, settings.radius)),
        )

    def stands_at(self, xy: Array) -> Array:
        """The smallest stand at each place, or -1. Without stands all land is one."""
        if self.stands is None:
            return np.zeros(len(xy), np.intp)
        place, stand = points_in_polygons(
            xy[:, 0], xy[:, 1], self.stands.polygons, self.stands.boxes
        )
        found, first = np.full(len(xy), -1), first_of_each(place, self.stands.areas[stand])
        found[place[first]] = stand[first]
        return found

    def is_clear(self, xy: Array, settings: PlanSettings) -> Array:
        """Whether a plot there keeps off borders, excluded land and existing plots."""
        lines, is_clear = [np.empty((0, 2, 2))], np.ones(len(xy), bool)
        if self.stands and self.stands.layer:
            lines.append(segments_of(self.stands.layer.geometries))
        if self.excluded:
            lines.append(segments_of(self.excluded.geometries, with_points=True))
            land = whole_polygons(with_area(self.excluded).geometries)
            is_clear[points_in_polygons(xy[:, 0], xy[:, 1], land, land.boxes())[0]] = False
        is_clear &= ~near_segments(xy, np.concatenate(lines), settings.radius + settings.clearance)
        if old := self.existing:
            is_clear[
                points_in_polygons(xy[:, 0], xy[:, 1], old.zones.polygons, old.zones.boxes)[0]
            ] = False
            is_clear &= ~near_segments(xy, segments_of(old.layer.geometries), settings.radius)
        return is_clear


@dataclass(frozen=True)
class Plan:
    survey: Survey
    stands: Zones | None
    settings: PlanSettings
    #: The plots, the existing ones first, and the fields of their layer.
    plots: Places
    columns: dict[str, Array]
    #: An even sample of the forest.
    forest: Places
    hectares: float
    #: The expected half of the total's 90 % interval, in per cent.
    precision: float

    @property
    def is_new(self) -> Array:
        return np.asarray(self.columns["origin"] == "new")

    @property
    def scatter(self) -> float:
        """The coefficient of variation of the timber from plot to plot, as the scan shows it."""
        return float(self.forest.stock.std() / max(self.forest.stock.mean(), 1e-9))


def plan_survey(
    job: Job, survey: Survey, trees: TreeMap, ground: Ground, settings: PlanSettings
) -> Plan:
    """The same data and settings give the same plots, whatever the blocks."""
    rng, old = np.random.default_rng(settings.seed), ground.existing
    if barred := ground.excluded:
        boxes = np.array([x.GetEnvelope() for x in barred.geometries])[:, [0, 2, 1, 3]]
        if not len(touching(boxes, survey.grid.bounds)):
            note = tr("{path} lies outside the survey, so it excludes nothing. Check its CRS.")
            job.warn(note.format(path=barred.path))
    forest, old_sums, hectares = _measure(job, survey, trees, ground, settings, rng)
    is_whole = forest.sums.land >= _LEAST_SCANNED * _disc(settings.radius)[1].sum() * CELL**2
    is_allowed = is_whole & ground.is_clear(forest.xy, settings)
    old_xy = old.centres if old else np.empty((0, 2))
    kept = np.flatnonzero((old_sums.land > 0) & (ground.stands_at(old_xy) >= 0))
    if old and len(kept) < len(old):
        note = tr("{count} existing plots lie outside the scanned forest, and are left out.")
        job.warn(note.format(count=len(old) - len(kept)))
    if not len(forest.xy) or not (is_allowed.any() or len(kept)):
        raise CrownwiseError(
            tr(
                "No plot with a radius of {radius:g} m fits into the scanned forest, clear of "
                "borders and excluded land. Choose a smaller radius, closer clusters or larger "
                "stands."
            ).format(radius=settings.radius)
        )
    wanted = settings.count or max(
        plots_needed(settings.precision, settings),
        FEWEST_PLOTS,
        _FEWEST_CLUSTERS * settings.cluster_size,
    )
    olds = Places(old_xy, old_sums, np.arange(len(old_xy)))[kept]
    drawn = draw_plots(forest, is_allowed, olds, wanted, not settings.count, rng)
    new = forest[drawn.chosen]
    # The plots of a cluster follow each other, and the clusters run from north to south.
    cluster = np.unique(new.cluster, return_inverse=True)[1]
    order = np.lexsort((new.xy[:, 0], -new.xy[:, 1], cluster))
    new, cluster, shares = new[order], cluster[order], np.r_[drawn.old_shares, drawn.shares[order]]
    sums = Sums(*map(np.concatenate, zip(olds.sums, new.sums)))
    old_clusters = kept if old is None or old.clusters is None else old.clusters[kept]
    old_clusters = np.unique(old_clusters, return_inverse=True)[1]
    cluster = np.r_[old_clusters, cluster + old_clusters.max(initial=-1) + 1] + 1
    plots, figures = Places(np.r_[olds.xy, new.xy], sums, cluster), sums.figures()
    columns = {
        "plot_id": _names([old.names[n] for n in kept] if old else [], len(order)),
        "radius": np.r_[_radii(old)[kept], np.full(len(order), settings.radius)].round(3),
        "cluster": cluster,
        "weight": hectares * shares,
        "origin": np.repeat(["existing", "new"], [len(kept), len(order)]),
        **{x: figures[x].round(1) for x in ("canopy_height", "cover_pct", "conifer_cover")},
    }
    if ground.stands:
        columns["stand"] = np.array(ground.stands.names())[ground.stands_at(plots.xy)]
    # Existing plots that crowd into one kind of forest count as one.
    worth = len(order) + min(len(kept), round(len(cluster) * drawn.old_shares.sum() + 0.5))
    precision = float(reach(worth, settings))
    plan = Plan(survey, ground.stands, settings, plots, columns, forest, hectares, precision)
    _tell(job, plan, is_allowed, len(order) == is_allowed.sum() and len(cluster) < wanted)
    return plan


def check_precision(settings: PlanSettings) -> None:
    if not settings.count and plots_needed(settings.precision, settings) > MOST_PLOTS:
        raise CrownwiseError(
            tr(
                "A precision of {precision:g} % would take more than {most} plots. Ask for less, "
                "or for larger plots."
            ).format(precision=settings.precision, most=MOST_PLOTS)
        )


def _measure(
    job: Job,
    survey: Survey,
    trees: TreeMap,
    ground: Ground,
    settings: PlanSettings,
    rng: np.random.Generator,
) -> tuple[Places, Sums, float]:
    """The places of the lattice in the forest, the existing plots, and the forest's hectares."""
    cells, boxes = CanopyCells.of(job, survey, trees), survey.footprint()
    area = (boxes[:, 2:] - boxes[:, :2]).prod(axis=1).sum()
    area = min(area, ground.stands.areas.sum()) if ground.stands else area
    old_xy = ground.existing.centres if ground.existing else np.empty((0, 2))
    lattice, blocks = Lattice.over(area, CELL, settings, rng), cells.blocks()
    olds = [np.flatnonzero(x.holds(*cells.grid.index(*old_xy.T))) for x in blocks]
    tasks = [(block, old_xy[some]) for block, some in zip(blocks, olds)]
    work = partial(_measure_block, cells, lattice, settings.radius)
    xy, clusters, sums, old_parts, areas = zip(*job.map(Stage.PLACES, work, tasks))
    old_sums = np.zeros((len(Sums._fields), len(old_xy)))
    old_sums[:, np.concatenate(olds)] = np.hstack(old_parts)
    cluster = np.unique(np.vstack(clusters) @ (2**31, 1), return_inverse=True)[1]
    forest = Places(np.vstack(xy), Sums(*np.hstack(sums)), cluster)
    order = np.lexsort((forest.xy[:, 0], -forest.xy[:, 1]))
    return forest[order], Sums(*old_sums), sum(areas) / 10_000


def _measure_block(
    cells: CanopyCells, lattice: Lattice, radius: float, task: tuple[Window, Array]
) -> tuple[Array, Array, Array, Array, float]:
    (block, old_xy), (steps, weights) = task, _disc(radius)
    window, grid = block.padded(int(steps.max())), cells.grid.part(block)
    sums = cells.read(window)
    land = sums.land[block.within(window)]
    land = land * cells.survey.area.mask(grid) if cells.survey.area else land
    xy, clusters = lattice.places(grid)
    is_forest = land[grid.index(*xy.T)] > 0
    rows, cols = cells.grid.part(window).index(*np.r_[xy[is_forest], old_xy].T)
    around = rows[:, None] + steps[0], cols[:, None] + steps[1]
    found = np.array([each[around] @ weights for each in sums])
    new, old = np.hsplit(found, [np.count_nonzero(is_forest)])
    return xy[is_forest], clusters[is_forest], new, old, float(land.sum(dtype=float))


def _disc(radius: float) -> tuple[Array, Array]:
    """The steps (2, n) to the cells of a plot, and about how much of each lies in it."""
    cells = int(radius / CELL + 1)
    steps = np.indices((2 * cells + 1,) * 2).reshape(2, -1) - cells
    shares = (radius / CELL + 0.5 - np.hypot(*steps)).clip(0, 1)
    return steps[:, shares > 0], shares[shares > 0]


def _radii(old: Plots | None) -> Array:
    """A polygon becomes the circle of its area."""
    if old is None:
        return np.empty(0)
    return np.where(old.radii > 0, old.radii, np.sqrt(old.zones.areas / np.pi))


def _names(old: list[str], count: int) -> Array:
    """The old names, and numbers that no old plot has."""
    start = max((int(x) for x in old if x.isdecimal() and len(x) < 10), default=0) + 1
    numbers = counting(start)
    names = [x if x and x not in old[:n] else f"{x}_{n + 1}" for n, x in enumerate(old)]
    names += [str(next(numbers)) for _ in range(count)]
    are_numbers = all(x.isdecimal() and len(x) < 11 for x in names)
    return np.array(names).astype(np.int64) if are_numbers else np.array(names)


def _tell(job: Job, plan: Plan, is_allowed: Array, is_full: bool) -> None:
    count = len(plan.plots.xy)
    job.info(
        tr(
            "{count} plots, {new} of them new, stand for {area:,.1f} ha. Expect the total volume "
            "to within ± {precision:.0f} %."
        ).format(
            count=count,
            new=plan.is_new.sum(),
            area=plan.hectares,
            precision=plan.precision,
        )
    )
    if is_full:
        note = tr("There is room for only {count} plots. With a smaller radius, more would fit.")
        job.warn(note.format(count=count))
    if count < FEWEST_PLOTS:
        job.warn(tr("An inventory needs at least {least} plots.").format(least=FEWEST_PLOTS))
    note = tr(
        "No plot may be centred on {share:.0%} of the forest, which is near a border or excluded. "
        "Plots on the most alike land stand for it."
    )
    share = 1 - is_allowed.mean()
    (job.warn if share > _MOST_BARRED else job.info)(note.format(share=share))
