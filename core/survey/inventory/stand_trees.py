"""The tree lists of the stands, and the same for plots that were left out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ...arrays import Array
from ...engine.job import Job
from ...engine.scratch import load_arrays, save_arrays
from ...engine.stages import Stage
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import Polygons, touching
from ...inventory.plots import QUANTITIES, TOP_TREES, FieldTrees, section, tree_values
from ...inventory.species_shares import Shares, SharesCheck, misplaced, pooled_species
from ...inventory.stand_model import folds_of
from ...inventory.tree_list import FIRST_SPECIES, ListMaker, TreeList, ranked_pairs
from ...inventory.tree_model import FEWEST_PAIRS, Crowns, LocalFit, fit_dbh, likeliest_dbh
from ...layers.cruise.cruise import Cruise
from ...layers.tree_map import TreeMap
from ...layers.zones import Zones
from ...raster.grid import Window
from ...text import tr
from .crown_species import CrownSpecies
from .crowns import PlotCrowns
from .plot_models import PlotModels
from .stand_sums import StandSums
from .units import Scan, chances_of_death, crowns_of

_STANDS_AT_ONCE, _FILED = 500, "in_stands"
# A row of a list holds between these shares of its stand, so that few stands get fine lists.
_FINE_ROW, _COARSE_ROW, _MOST_ROWS = 0.001, 0.01, 20_000
#: Metres. Mapped trees are also counted in classes of height, which need no field trees.
HEIGHT_STEP, HEIGHT_CLASSES = 2.0, 60


class _Sizer(NamedTuple):
    """From mapped trees to rows of the maker's tables. It travels to workers."""

    maker: ListMaker
    species: CrownSpecies
    dbh: Callable[[Crowns], Array]


@dataclass(frozen=True)
class Composition:
    """What the field trees teach about the trees of a stand, and how well that holds."""

    #: Of the `PlotModels.plots`, numbered among them, with the rarest species pooled.
    trees: FieldTrees
    crowns: PlotCrowns
    #: From a crown to the DBH of the same rank, if the plots have enough.
    ranked: LocalFit | None
    sizer: _Sizer
    shares: Shares
    #: For each quantity (plots, species): as measured, and as listed without the plot's fold.
    measured: dict[str, Array]
    held_out: dict[str, Array]
    #: The share of a plot's basal area that goes to a wrong species: by the list, by the mean.
    misplaced: tuple[float, float]

    @classmethod
    def of(
        cls, job: Job, scan: Scan, cruise: Cruise, models: PlotModels, class_width: float
    ) -> Composition | None:
        """None without enough field trees."""
        trees, plots = cruise.trees, models.plots
        if trees is None or not {"stems_ha", "basal_area"} <= models.estimators.keys():
            return None
        trees = trees[np.isin(trees.plot, plots) & (trees.per_hectare > 0)]
        if len(set(trees.plot)) < 2 or np.isnan(trees.height).any():
            return None
        trees = replace(trees, plot=plots.searchsorted(trees.plot))
        trees = pooled_species(trees, (tr("Other broadleaves"), tr("Other conifers")))
        zones = cruise.plots.zones.only(np.isin(np.arange(len(cruise.plots)), plots))
        crowns, hectares = PlotCrowns.of(job, scan.trees, zones, trees), models.hectares[plots]
        fold = folds_of(models.groups[plots])
        species, chances = CrownSpecies.learn(job, scan, trees, crowns, fold, cruise.species_list)
        inside = crowns_of(crowns.batch.only(crowns.crown))
        alive = 1 - chances_of_death(crowns.batch)[crowns.crown]
        live = np.flatnonzero(alive > 0.5)
        sizes = (inside.height**2 * inside.diameter)[live]
        ranked, dbh = ranked_pairs(trees, crowns.plot[live], sizes, hectares)
        fit = fit_dbh(inside.only(live[ranked]), dbh) if len(dbh) >= FEWEST_PAIRS else None
        dbh_of = partial(likeliest_dbh, allometry=cruise.allometry, fit=fit)
        dbh = dbh_of(inside)
        stems = alive * (dbh >= trees.dbh.min()) / hectares[crowns.plot]
        maker = ListMaker(trees, np.bincount(crowns.plot, stems, len(plots)), class_width)
        mapped = maker.table(crowns.plot, dbh, inside.height, stems, chances, len(plots))
        measured = _measured(trees, cruise, models)
        given = measured["basal_area"], maker.crown_shares(mapped), models.weights[plots]
        check = SharesCheck.of(*given, fold)
        values = {x: _of_plots(models, x, models.estimators[x].held_out) for x in measured}
        values["stems_ha"] = maker.fitting_stems(values["stems_ha"], values["basal_area"])
        lists = []
        for some in _chunks(len(plots)):
            nearest = models.likeness.nearest(
                models.predictors[plots[some]], fold[some, None] == fold
            )
            donors = np.zeros((len(some), len(plots)))
            np.put_along_axis(donors, nearest, 1, axis=1)
            own = values["stems_ha"][some], values["basal_area"][some], check.held_out[some]
            found = maker.make(mapped[some], donors, *own, _COARSE_ROW)
            lists.append(found._replace(stand=some[found.stand]))
        listed = TreeList(*map(np.concatenate, zip(*lists)))
        amounts = listed.amounts(trees.species, cruise.allometry, values)
        shape = len(plots), len(trees.species)
        held_out = {x: by_kind(listed.stand, listed.kind, amounts[x], shape) for x in measured}
        wrong = misplaced(given[0], check.held_out), misplaced(given[0], check.by_mean)
        seen = species.of_crowns(crowns.batch.only(crowns.crown))
        mapped = maker.table(crowns.plot, dbh, inside.height, stems, seen, len(plots))
        stock = given[2] * given[0].sum(axis=1)
        shares = Shares.fit(*given).levelled(stock, maker.crown_shares(mapped))
        sizer = _Sizer(maker, species, dbh_of)
        return cls(trees, crowns, fit, sizer, shares, measured, held_out, wrong)


def by_kind(unit: Array, kind: Array, values: Array, shape: tuple[int, int]) -> Array:
    """The sums of `values` (units, kinds)."""
    return np.bincount(unit * shape[1] + kind, values, shape[0] * shape[1]).reshape(shape)


def count_trees(
    job: Job, trees: TreeMap, stands: Zones | None, composition: Composition | None
) -> tuple[Array, sparse.csr_matrix]:
    """The mapped trees of each stand: by classes of height, and as its table, flattened."""
    sizer = composition.sizer if composition else None
    count, tasks = len(stands) if stands else 1, []
    for block in trees.blocks:
        near = (
            touching(stands.boxes, trees.grid.part(block).bounds)
            if stands
            else np.zeros(1, np.intp)
        )
        if len(near):
            tasks.append((block, near, stands.polygons.subset(near) if stands else None))
    job.stage(Stage.STAND_TREES, partial(_count_block, trees, sizer), tasks)
    steps, width = sizer.maker.shape if sizer else (1, FIRST_SPECIES)
    heights, tables = (
        np.zeros((2, count, HEIGHT_CLASSES)),
        sparse.csr_matrix((count, steps * width)),
    )
    for block, near, _ in tasks:
        job.check_cancelled()
        stored = load_arrays(trees.path(block, _FILED))
        heights[:, near] += stored["heights"]
        stand, step = np.divmod(stored["cells"], steps)
        places = np.repeat(near[stand], width), (step[:, None] * width + np.arange(width)).ravel()
        tables += sparse.csr_matrix((stored["rows"].ravel(), places), tables.shape)
    return heights, tables


def list_trees(
    job: Job,
    found: Composition,
    tables: sparse.csr_matrix,
    sums: StandSums,
    stands: dict[str, Array],
) -> TreeList:
    """From the `count_trees` and the estimates of the stands."""
    maker, lists, hectares = found.sizer.maker, [], sums.hectares[0].clip(1e-12)
    least_row = np.clip(len(hectares) / _MOST_ROWS, _FINE_ROW, _COARSE_ROW)
    for some in _chunks(len(hectares)):
        job.check_cancelled()
        mapped = tables[some].toarray().reshape(-1, *maker.shape) / hectares[some, None, None]
        stock = stands["stems_ha"][some], stands["basal_area"][some]
        shares = found.shares(maker.crown_shares(mapped))
        listed = maker.make(mapped, sums.donors[some].toarray(), *stock, shares, least_row)
        lists.append(listed._replace(stand=some[listed.stand]))
    return TreeList(*map(np.concatenate, zip(*lists)))


def tallest_heights(heights: Array, hectares: Array) -> Array:
    """The mean height of each stand's `TOP_TREES` tallest per hectare, from `count_trees`."""
    counts, sums = heights[:, :, ::-1]
    taken = (TOP_TREES * hectares[:, None] - counts.cumsum(axis=1) + counts).clip(0, counts)
    total = taken.sum(axis=1)
    return (taken * sums / counts.clip(1e-12)).sum(axis=1) / np.where(total > 0, total, np.nan)


def _count_block(
    trees: TreeMap, sizer: _Sizer | None, task: tuple[Window, Array, Polygons | None]
) -> None:
    block, near, stands = task
    batch = trees.batch(block, with_crowns=False)
    tree, stand = np.arange(len(batch.x)), np.zeros(len(batch.x), np.intp)
    if stands is not None:
        tree, stand = points_in_polygons(batch.x, batch.y, stands, stands.boxes())
    crowns, alive = crowns_of(batch).only(tree), 1 - chances_of_death(batch)[tree]
    level = np.minimum(crowns.height // HEIGHT_STEP, HEIGHT_CLASSES - 1).astype(np.intp)
    shape = len(near), HEIGHT_CLASSES
    heights = np.array([by_kind(stand, level, x, shape) for x in (alive, alive * crowns.height)])
    cells, rows = np.empty(0, np.intp), np.empty(0)
    if sizer and len(tree):
        dbh, chances = sizer.dbh(crowns), sizer.species.of_block(block, batch, tree)
        cells, rows = sizer.maker.rows(stand, dbh, crowns.height, chances)
        cells, cell = np.unique(cells, return_inverse=True)
        weights = alive * (dbh >= sizer.maker.least)
        rows = sparse.csr_matrix((weights, (cell, np.arange(len(cell))))) @ rows
    save_arrays(trees.path(block, _FILED), {"heights": heights, "cells": cells, "rows": rows})


def _measured(trees: FieldTrees, cruise: Cruise, models: PlotModels) -> dict[str, Array]:
    """By species, so that they add up to the plots' own values."""
    each, shape = tree_values(trees, cruise.allometry), (len(models.plots), len(trees.species))
    sizes = 1.0, section(trees.dbh), each["volume_m3"], each["biomass_kg"], each["carbon_kg"]
    found = {}
    for name, size in zip(QUANTITIES, sizes):
        if name in models.estimators:
            own = by_kind(trees.plot, trees.kind, trees.per_hectare * size, shape)
            totals = _of_plots(models, name, models.estimators[name].measured)
            found[name] = own * (totals / own.sum(axis=1).clip(1e-12))[:, None]
    return found


def _of_plots(models: PlotModels, name: str, values: Array) -> Array:
    """From the plots that have a quantity to all `PlotModels.plots`, with 0 for the others."""
    return np.bincount(models.plots.searchsorted(models.used[name]), values, len(models.plots))


def _chunks(count: int) -> list[Array]:
    return np.array_split(np.arange(count), count // _STANDS_AT_ONCE + 1)
