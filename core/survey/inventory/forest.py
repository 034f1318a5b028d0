"""An inventory from the measured plots to the values of every stand."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...inventory.predictors import lacks_trees
from ...inventory.products import Product
from ...io.crs_checks import no_overlap
from ...io.field_names import given_field
from ...io.frame import Frame
from ...io.vectors import file_of
from ...layers.cruise.cruise import Cruise
from ...layers.zones import Zones, read_zones
from ...settings.inventory import InventorySettings
from ...text import cell_text, tr
from .estimates import Estimates, estimate
from .plot_models import PlotModels, fit_models
from .stand_sums import Cells, scanned_land, sum_stands
from .stand_trees import Composition, count_trees, list_trees, tallest_heights
from .stock import Stock
from .units import Scan

# More land than this share under a canopy without crowns was not mapped at all.
_MOST_UNMAPPED = 0.03
_FROM_LIST = ("mean_dbh_cm", "main_species", "conifer_pct", "timber_ha", "value_ha", "value_total")


@dataclass(frozen=True)
class Inventory:
    scan: Scan
    cruise: Cruise
    models: PlotModels
    settings: InventorySettings
    stands: Zones
    #: False if all scanned land is one stand.
    has_stands: bool
    group_names: list[str]
    group: Array
    estimates: Estimates
    #: The fields of the stands.
    columns: dict[str, Array]
    #: Mapped trees per hectare (stands, classes of height).
    heights: Array
    cells: Cells
    products: Sequence[Product]
    composition: Composition | None
    stock: Stock | None

    @classmethod
    def of(
        cls,
        job: Job,
        scan: Scan,
        cruise: Cruise,
        stands: Zones | None,
        products: Sequence[Product],
        settings: InventorySettings,
        with_map: bool,
    ) -> Inventory:
        models = fit_models(job, scan, cruise, stands, settings)
        _require_crowns(scan, lacks_trees(models.predictors[models.plots]).mean())
        sums, cells = sum_stands(job, scan, models, stands, with_map)
        if stands and stands.layer and not sums.hectares.any():
            raise no_overlap(stands.layer.path)
        _require_crowns(scan, sums.unmapped / sums.hectares[1].sum())
        composition = Composition.of(job, scan, cruise, models, settings.class_width)
        names, group = groups_of(stands, settings.group_field)
        limit = composition.sizer.maker.fitting_stems if composition else None
        estimates = estimate(sums, models, stands, group, limit)
        heights, tables = count_trees(job, scan.trees, stands, composition)
        columns = estimates.stands | {"top_height": tallest_heights(heights, sums.hectares[0])}
        columns |= {name: np.full(len(group), np.nan) for name in _FROM_LIST}
        columns["main_species"], stock = np.full(len(group), None), None
        if composition:
            rows = list_trees(job, composition, tables, sums, columns)
            stock = Stock.of(rows, composition.trees.species, cruise.allometry, products, estimates)
            columns |= stock.columns(cruise.knows_leaf_types)
        zones = stands or scanned_land(job, cells, scan.survey.frame)
        per_hectare = heights[0] / sums.hectares[0].clip(1e-12)[:, None]
        given = scan, cruise, models, settings, zones, stands is not None, names, group
        return cls(*given, estimates, columns, per_hectare, cells, products, composition, stock)

    @cached_property
    def names(self) -> list[str]:
        return self.stands.names()

    @cached_property
    def labels(self) -> list[str]:
        """The names, with a number after each that several stands have."""
        counts, seen = Counter(self.names), Counter[str]()
        labels = []
        for name in self.names:
            seen[name] += 1
            labels.append(f"{name}/{seen[name]}" if counts[name] > 1 else name)
        return labels

    @cached_property
    def groups(self) -> dict[str, Array]:
        """The fields of the stands, for their groups."""
        return self.estimates.groups | self._summed(self.group)

    @cached_property
    def forest(self) -> dict[str, Array]:
        return self.estimates.forest | self._summed(0 * self.group)

    def _summed(self, group: Array) -> dict[str, Array]:
        """The fields that are not estimated, but follow from those of the stands."""
        columns, shares = self.columns, self.estimates.shares

        def mean(name: str, by: str = "") -> Array:
            weights = shares[by] * columns[by] if by in shares else columns["counted_ha"]
            weights = np.nan_to_num(weights + 0 * columns[name])
            total = np.bincount(group, weights)
            sums = np.bincount(group, weights * np.nan_to_num(columns[name]))
            return sums / np.where(total > 0, total, np.nan)

        hectares, counted = np.bincount(group, columns["counted_ha"]), shares.get("volume_ha", 0)
        timber, value = (
            np.bincount(group, np.nan_to_num(columns[x] * counted)) + 0 * mean(x)
            for x in ("timber_ha", "value_ha")
        )
        return {
            "top_height": mean("top_height"),
            "mean_dbh_cm": mean("mean_dbh_cm", "stems_ha"),
            "conifer_pct": mean("conifer_pct", "basal_area"),
            "timber_ha": timber / hectares.clip(1e-12),
            "value_ha": value / hectares.clip(1e-12),
            "value_total": value,
        }


def read_stands(job: Job, source: PathLike, frame: Frame, group_field: str) -> Zones:
    stands = read_zones(job, source, frame, None)
    if not stands or not stands.layer:
        raise FileError(file_of(source), tr("It holds no stands."), tr("Choose a polygon layer."))
    if group_field and not given_field(stands.layer.fields, group_field):
        raise FileError(
            stands.layer.path,
            tr('It has no field "{name}".').format(name=group_field),
            tr("Choose one of: {names}.").format(names=", ".join(stands.layer.fields)),
        )
    return stands


def groups_of(stands: Zones | None, field: str) -> tuple[list[str], Array]:
    """The names of the groups, of which there are none without a field, and each stand's number."""
    name = stands and stands.layer and field and given_field(stands.layer.fields, field)
    if not (stands and stands.layer and name):
        return [], np.zeros(len(stands) if stands else 1, np.intp)
    values = [x.strip() or None if isinstance(x, str) else x for x in stands.layer.columns[name]]
    distinct = sorted(set(values), key=lambda value: (value is None, value))
    numbers = {value: number for number, value in enumerate(distinct)}
    texts = [tr("None") if x is None else cell_text(x) for x in distinct]
    return texts, np.array([numbers[value] for value in values])


def _require_crowns(scan: Scan, unmapped: float) -> None:
    if scan.trees.layer is not None and unmapped > _MOST_UNMAPPED:
        cause = tr(
            "It has no crowns on {share:.0%} of the plots or stands that are under a canopy."
        )
        raise FileError(
            scan.trees.layer.head.path,
            cause.format(share=unmapped),
            tr("Give crowns that cover all plots and stands, or none to have them found."),
        )
