"""A list of trees for each stand: the large ones from the map, the hidden ones from similar plots.

The list is fitted to the stand's estimates. The hidden trees make up its number of stems, all
diameters are stretched to its basal area, and the species are raked to their shares of that.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..arrays import Array
from ..groups import grouped
from .allometry import Allometry
from .plots import FieldTrees, section, top_height
from .species import Species

# Centimetres. The classes of the tables are split into steps no wider than this.
_WIDEST_STEP = 2.6
_ROOM_ABOVE, _RAKES = 1.3, 15
#: The columns of a table by diameter step. Those of the species follow.
STEMS, HEIGHTS, MAPPED, FIRST_SPECIES = range(4)


class TreeList(NamedTuple):
    """Each row stands for `stems` trees per hectare of its stand. The rows are sorted by stand."""

    stand: Array
    kind: Array
    dbh: Array
    height: Array
    stems: Array
    #: The share of these trees that were seen from above.
    mapped: Array

    def amounts(
        self, species: Sequence[Species], allometry: Allometry, stands: Mapping[str, Array]
    ) -> dict[str, Array]:
        """Each row's part of each quantity per hectare. They add up to those of the `stands`."""
        found = {"stems_ha": self.stems, "basal_area": self.stems * section(self.dbh)}
        for name in ("volume_ha", "biomass_ha", "carbon_ha"):
            if name in stands:
                quantity = "volume" if name == "volume_ha" else "biomass"
                each = self.stems * allometry.of(
                    quantity, self.dbh, self.height, self.kind, species
                )
                sums = np.bincount(self.stand, each, len(stands[name]))
                found[name] = each * (stands[name] / sums.clip(1e-12))[self.stand]
        return found

    def top_heights(self, stands: int) -> Array:
        return top_height(self.stand, self.dbh, self.height, self.stems, stands)


class ListMaker:
    """`trees` are those of the plots, on each of which `mapped` trees per hectare were seen."""

    def __init__(self, trees: FieldTrees, mapped: Array, class_width: float) -> None:
        self.least, self._kinds = float(trees.dbh.min()), len(trees.species)
        step = class_width / math.ceil(class_width / _WIDEST_STEP)
        last = math.ceil((_ROOM_ABOVE * trees.dbh.max()) / step) + 2
        self._edges = np.arange(self.least // step, last + 1) * step
        self._edges[0] = self.least
        low, high = self._edges[:-1], self._edges[1:]
        self._sizes = np.sqrt((low**2 + low * high + high**2) / 3)
        # The thickest trees of a plot stand for the mapped ones, and the others are hidden.
        hidden, self._uppers = np.zeros(len(trees)), np.zeros(len(mapped))
        for plot, own in grouped(trees.plot):
            own = own[np.argsort(-trees.dbh[own], kind="stable")]
            stems = trees.per_hectare[own]
            seen = min(mapped[plot], 0.8 * stems.sum())
            hidden[own] = (np.cumsum(stems) - seen).clip(0, stems) / (stems.sum() - seen + 1e-9)
            self._uppers[plot] = np.average(trees.height[own], None, trees.basal_area[own] + 1e-9)
        shares = np.eye(self._kinds)[trees.kind]
        self._hidden = self.table(trees.plot, trees.dbh, trees.height, hidden, shares, len(mapped))
        self._hidden[..., MAPPED] = 0

    @property
    def shape(self) -> tuple[int, int]:
        """That of one stand's table."""
        return len(self._sizes), FIRST_SPECIES + self._kinds

    def rows(self, unit: Array, dbh: Array, height: Array, shares: Array) -> tuple[Array, Array]:
        """For trees with their chances of each species: each one's cell of a table, and its row."""
        step = (self._edges.searchsorted(dbh, "right") - 1).clip(0, len(self._sizes) - 1)
        ones = np.ones(len(dbh))
        return unit * len(self._sizes) + step, np.c_[ones, height, ones, shares]

    def table(
        self, unit: Array, dbh: Array, height: Array, stems: Array, shares: Array, count: int
    ) -> Array:
        """The sums (units, steps, columns) over trees that each stand for so many `stems`."""
        cells, rows = self.rows(unit, dbh, height, shares)
        size = count * len(self._sizes), len(cells)
        sums = sparse.csr_matrix((stems, (cells, np.arange(len(cells)))), size) @ rows
        return sums.reshape(count, *self.shape)

    def fitting_stems(self, stems: Array, basal_area: Array) -> Array:
        """Stems per hectare within what trees of the plots' sizes allow."""
        thinnest = self._sizes[0] * 1.02
        return stems.clip(basal_area / section(self._sizes[-3]), basal_area / section(thinnest))

    def crown_shares(self, mapped: Array) -> Array:
        """The mapped trees' basal area by species; 0 for a stand without any."""
        areas = self._sizes**2 @ mapped[..., FIRST_SPECIES:]
        return areas / areas.sum(axis=1, keepdims=True).clip(1e-12)

    def make(
        self,
        mapped: Array,
        donors: Array,
        stems: Array,
        basal_area: Array,
        shares: Array,
        least_row: float,
    ) -> TreeList:
        """From each stand's `table` of mapped trees per hectare, and its estimates.

        `donors` (stands, plots) are the weights of its similar plots, and `shares` those of the
        species in its basal area. Stands without stems get no rows. Neighbouring rows of a species
        are joined until they hold the share `least_row` of the stems or of the basal area.
        """
        stand = np.flatnonzero(stems > 0)
        mapped, stems, basal_area = mapped[stand], stems[stand], basal_area[stand]
        donors = (donors[stand] + 1e-12) * (self._uppers > 0)
        donors /= donors.sum(axis=1, keepdims=True)
        hidden = sparse.csr_matrix(np.where(donors > 1e-4 * donors.max(1)[:, None], donors, 0))
        hidden = (hidden @ self._hidden.reshape(len(self._uppers), -1)).reshape(mapped.shape)
        areas, heights = (mapped[..., each] @ self._sizes**2 for each in (STEMS, HEIGHTS))
        taller = heights / areas.clip(1e-12) / (donors @ self._uppers)
        hidden[..., HEIGHTS] *= np.where(areas > 0, taller, 1).clip(0.4, 1.25)[:, None]
        seen = mapped[..., STEMS].sum(axis=1)
        lacking = (stems - seen).clip(0) / hidden[..., STEMS].sum(axis=1)
        table = mapped * (stems / np.maximum(seen, stems))[:, None, None]
        table = self._stretched(table + lacking[:, None, None] * hidden, basal_area)
        by_species = self._raked(table, shares[stand])
        found = self._joined(table, by_species, least_row * stems, least_row * basal_area)
        # The steps are not infinitely fine, so a little of the stretch remains.
        areas = np.bincount(found.stand, found.stems * section(found.dbh), len(stand))
        dbh = found.dbh * np.sqrt(basal_area / areas.clip(1e-12))[found.stand]
        return found._replace(stand=stand[found.stand], dbh=dbh)

    def _stretched(self, table: Array, basal_area: Array) -> Array:
        """With each DBH's excess over the least multiplied by what gives the basal area."""
        stems, excess = table[..., STEMS], self._sizes - self.least
        half, square = self.least * stems @ excess, stems @ excess**2
        lacking = (basal_area / section(np.array(1.0)) - self.least**2 * stems.sum(axis=1)).clip(0)
        stretch = ((np.sqrt(half**2 + square * lacking) - half) / square).clip(1e-6)
        before = self.least + (self._edges - self.least) / stretch[:, None]
        places = np.interp(before, self._edges, np.arange(len(self._edges)))
        places[:, -1] = len(self._sizes)
        step = np.minimum(places.astype(np.intp), len(self._sizes) - 1)[..., None]
        upto, own = (np.take_along_axis(x, step, axis=1) for x in (table.cumsum(axis=1), table))
        return np.diff(upto - own * (step + 1 - places[..., None]), axis=1).clip(0)

    def _raked(self, table: Array, shares: Array) -> Array:
        """Stems (stands, steps, species) that keep each step's number, with those `shares`."""
        stems = table[..., [STEMS]]
        start = table[..., FIRST_SPECIES:] + 0.03 * stems * shares[:, None]
        factors = np.ones_like(shares)
        for _ in range(_RAKES):
            scale = stems / (start @ factors[..., None]).clip(1e-30)
            areas = ((scale[..., 0] * self._sizes**2)[:, None] @ start)[:, 0] * factors
            factors *= shares * areas.sum(axis=1, keepdims=True) / areas.clip(1e-30)
        raked = start * factors[:, None]
        return raked * stems / raked.sum(axis=2, keepdims=True).clip(1e-30)

    def _joined(self, table: Array, by_species: Array, stems: Array, basal_area: Array) -> TreeList:
        """Rows for the cells, joined until each has so many `stems` or so much `basal_area`."""
        each = by_species.transpose(0, 2, 1)
        worth = np.maximum(1 / stems[:, None], section(self._sizes) / basal_area[:, None])
        worth = np.minimum(each * worth[:, None], 1)
        number = np.ceil(worth.cumsum(axis=2) - 1e-6).clip(1).astype(np.int64)
        stand, kind, step = np.nonzero(worth > 1e-9)
        keys = (stand * self._kinds + kind) * (len(self._sizes) + 1) + number[stand, kind, step]
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        own, cells = each[stand, kind, step], table[stand, step]
        per_stem = (
            self._sizes[step] ** 2,
            *(cells[:, n] / cells[:, STEMS] for n in (HEIGHTS, MAPPED)),
        )
        total = np.add.reduceat(own, starts)
        squares, height, mapped = (np.add.reduceat(own * x, starts) / total for x in per_stem)
        return TreeList(stand[starts], kind[starts], np.sqrt(squares), height, total, mapped)


def ranked_pairs(
    trees: FieldTrees, plot: Array, size: Array, hectares: Array
) -> tuple[Array, Array]:
    """Crowns with their `plot` and `size`, and the DBH that has the same rank among its trees.

    That needs no positions. `hectares` are those of each plot.
    """
    crowns, found, field = [np.empty(0, np.intp)], [np.empty(0)], dict(grouped(trees.plot))
    for number, own in grouped(plot):
        if number in field:
            stems = field[number][np.argsort(-trees.dbh[field[number]], kind="stable")]
            ranks = (np.arange(len(own)) + 0.5) / hectares[number]
            at = np.cumsum(trees.per_hectare[stems]).searchsorted(ranks)
            crowns.append(own[np.argsort(-size[own], kind="stable")][at < len(stems)])
            found.append(trees.dbh[stems[at[at < len(stems)]]])
    return np.concatenate(crowns), np.concatenate(found)
