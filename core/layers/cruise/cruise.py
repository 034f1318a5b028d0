"""Field plots with their trees, checked before they count."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.stages import Stage
from ...groups import grouped
from ...inventory.allometry import Allometry
from ...inventory.field.heights import HeightCurves, PlotCanopy
from ...inventory.plot_shift import PlotShift, plot_shift
from ...inventory.plots import QUANTITIES, FieldTrees, stand_values
from ...inventory.species import SpeciesList
from ...io.frame import Frame
from ...settings.inventory import EquationSettings, PlotSettings
from ...text import tr
from ...us_units import US_BASAL_AREA
from .findings import Findings
from .own_tables import read_allometry, read_species_list
from .plots import Plots, read_plots
from .trees import read_tally
from .visits import Visit

_AROUND_PLOT = 4.0
# Unknown species may hold this share of the basal area.
_MOST_UNKNOWN = 0.25
# The trees' basal area over the plots' own: of all plots, and of one where the others agree.
_STATED_RATIOS, _ONE_PLOT_RATIO, _AGREE = (0.6, 1.67), 1.25, 0.03
_DENSEST_FOREST = 200.0
# Metres of radius. A plot that would be smaller in US units is metric.
_SMALLEST_US_PLOT = 7.5


@dataclass(frozen=True)
class Cruise:
    plots: Plots
    species_list: SpeciesList
    allometry: Allometry
    findings: Findings
    settings: PlotSettings
    #: The live trees with their measured heights, and the standing dead; None without sheets.
    measured: FieldTrees | None
    dead: FieldTrees | None
    #: For each plot: whether it has rows, and whether its values are kept out of all figures.
    has_rows: Array
    set_aside: Array
    canopies: Sequence[PlotCanopy] = ()
    #: The fields of the plots' shifts, once they were sought.
    shifts: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def read(
        cls,
        job: Job,
        plots: PathLike,
        field_trees: PathLike | None,
        frame: Frame | None,
        settings: PlotSettings,
        equations: tuple[PathLike | None, EquationSettings],
        scanned: Callable[[], float] = lambda: np.nan,
    ) -> Cruise:
        """Without `frame` the plots are the job's main input. `scanned` is as for `Visit`."""
        job.begin(Stage.FIELD_DATA)
        findings, visit = Findings(job), Visit(settings.visit, scanned)
        given = read_plots(job, plots, frame, settings, findings, visit)
        known, nowhere = read_species_list(job, settings), np.zeros(len(given), bool)
        allometry = read_allometry(job, *equations, known, given.layer.frame, given.centres)
        if not field_trees:
            in_us = given.radii * given.us_factor
            is_us = settings.units == "us" and np.nanmedian(np.r_[in_us, 0]) > _SMALLEST_US_PLOT
            outlined = given.outlined(in_us if is_us else given.radii)
            return cls(outlined, known, allometry, findings, settings, None, None, nowhere, nowhere)
        outlined, live, dead, has_rows, is_unsound = read_tally(
            findings, field_trees, given, settings, visit
        )
        cruise = cls(
            outlined, known, allometry, findings, settings, live, dead, has_rows, is_unsound
        )
        cruise = replace(cruise, set_aside=is_unsound | cruise._against_stated(live, dead))
        findings.tell()
        return cruise

    @cached_property
    def curves(self) -> HeightCurves:
        return HeightCurves(cast(FieldTrees, self.measured), self.canopies)

    @cached_property
    def trees(self) -> FieldTrees | None:
        """The live ones, with the missing heights filled."""
        return None if self.measured is None else self.curves.filled(self.measured)

    @cached_property
    def dead_trees(self) -> FieldTrees | None:
        """Likewise. A dead tree without a height gets that of a live one."""
        return None if self.dead is None else self.curves.filled(self.dead)

    @cached_property
    def unknown_share(self) -> float:
        """Of the basal area, in species whose leaf type is not known."""
        trees = self.measured
        if trees is None or not len(trees):
            return 1.0
        is_unknown = np.array([not each.group for each in trees.species])[trees.kind]
        return float(trees.basal_area[is_unknown].sum() / trees.basal_area.sum().clip(1e-9))

    @property
    def wants_us_units(self) -> bool:
        """In the reports."""
        units = self.settings.units
        return units == "us" or (units == "automatic" and self.findings.has_us_units)

    @property
    def knows_leaf_types(self) -> bool:
        return self.unknown_share <= _MOST_UNKNOWN

    @property
    def lacks_biomass(self) -> bool:
        """Whether it depends on species that are named but not known."""
        trees = self.measured
        is_named = trees is not None and any(each.name and not each.group for each in trees.species)
        return is_named and not self.knows_leaf_types and self.allometry.needs_species()

    @cached_property
    def values(self) -> dict[str, Array]:
        """For each plot. One without rows has the values that it states, or else none or 0."""
        count, trees, dead = len(self.plots), self.trees, self.dead_trees
        if trees is None or dead is None:
            values = self.plots.values_per_hectare(self.settings)
        else:
            values = stand_values(trees, count, self.allometry)
            if not self.knows_leaf_types:
                values["conifer_pct"] = np.full(count, np.nan)
            if self.lacks_biomass:
                values |= {name: np.full(count, np.nan) for name in ("biomass_ha", "carbon_ha")}
            of_dead = stand_values(dead, count, self.allometry)
            values |= {"dead_stems": of_dead["stems_ha"], "dead_volume": of_dead["volume_ha"]}
            stated = self.plots.values_per_hectare(self.settings) if self.unmeasured.any() else {}
            for name in values.keys() - {"tree_count"}:
                values[name] = np.where(self.unmeasured, stated.get(name, np.nan), values[name])
        return {
            k: v if k == "tree_count" else np.where(self.set_aside, np.nan, v)
            for k, v in values.items()
        }

    def shifted(self, tops_in: Callable[[Bounds], TreeSet], longest: float) -> Cruise:
        """With the plots moved whose fit on the canopy is sure. All get the fields of the shift."""
        job, plots, trees = self.findings.job, self.plots, cast(FieldTrees, self.measured)
        boxes = plots.zones.boxes + (longest + _AROUND_PLOT) * np.array([-1, -1, 1, 1])
        placed, shifts = trees[~np.isnan(trees.xy[:, 0])], [PlotShift()] * len(plots)
        members = list(grouped(placed.plot))
        for number, own in job.track(Stage.PLOT_SHIFTS, members, len(members)):
            stems = TreeSet.of(placed.xy[own], height=placed.height[own], dbh=placed.dbh[own])
            shifts[number] = plot_shift(stems, tops_in(tuple(boxes[number])), longest)
        found, is_sure = np.array(shifts), np.array([shift.is_sure for shift in shifts])
        steps = np.where(is_sure[:, None], found[:, :2], 0)
        job.info(
            tr(
                "{sure} of {count} plots fit the canopy surely and are moved, by up to "
                "{most:.1f} m. The others stay where they were."
            ).format(sure=is_sure.sum(), count=len(plots), most=np.hypot(*steps.T).max())
        )
        columns = {
            "shift_east": found[:, 0],
            "shift_north": found[:, 1],
            "shift_sure_pct": 100 * found[:, 2],
            "shifted": is_sure,
        }
        moved = replace(trees, xy=trees.xy + steps[trees.plot])
        return replace(self, plots=plots.moved(steps), measured=moved, shifts=columns)

    @cached_property
    def unmeasured(self) -> Array:
        """Plots without rows are empty, unless they state values or the sheets cover few plots."""
        stated = [self.plots.stated[name] > 0 for name in QUANTITIES if name in self.plots.stated]
        is_partial = len(self.plots) > 5 and self.has_rows.mean() < 0.5
        return ~self.has_rows & (np.any(stated, axis=0) | is_partial)

    def _against_stated(self, live: FieldTrees, dead: FieldTrees) -> Array:
        """Refuses a basal area that cannot be. Returns the plots that contradict their own."""
        count, findings = len(self.plots), self.findings
        areas = [np.bincount(each.plot, each.basal_area, count) for each in (live, dead)]
        usual = np.median(areas[0][areas[0] > 0]) if len(live) else 0
        if usual > _DENSEST_FOREST and len(live) > 10 and not self.settings.confirmed:
            raise findings.sheets[0].error(
                tr("Its trees come to {area:,.0f} m²/ha, which no forest has.").format(area=usual),
                tr("Check the unit of the DBH (DBH_UNIT), the plots' size and any factor."),
            )
        stated = self.plots.stated.get("basal_area", np.zeros(count))
        both = (stated > 0) & (areas[0] > 0)
        if not both.any() or self.settings.min_dbh > 10:
            return np.zeros(count, bool)
        ways = [each / np.where(both, stated, np.nan) for each in (areas[0], sum(areas))]
        # Square feet per acre are believed only if they fit well.
        in_us = [way / US_BASAL_AREA for way in ways]
        ways += [way for way in in_us if abs(np.nanmedian(np.log(way))) < np.log(_ONE_PLOT_RATIO)]
        ratios = min(ways, key=lambda way: np.nanmedian(np.abs(np.log(way))))
        if not _STATED_RATIOS[0] < np.nanmedian(ratios) < _STATED_RATIOS[1]:
            cause = tr(
                'Its trees come to {area:.1f} m²/ha, but the plots state {stated:.1f} in "{name}".'
            )
            raise findings.sheets[0].error(
                cause.format(
                    area=usual,
                    stated=np.median(stated[both]),
                    name=self.plots.sheet.roles["basal_area"],
                ),
                tr(
                    "Check the units, the plots' size and any count or factor, or name that column "
                    'under "Columns to ignore" (IGNORED_FIELDS).'
                ),
            )
        others_agree = np.mean(np.abs(ratios[both] - 1) < _AGREE) > 0.7
        is_odd = others_agree & (np.abs(np.log(ratios)) > np.log(_ONE_PLOT_RATIO))
        cause = tr(
            "Its trees do not give the basal area that it states, as those of the others do."
        )
        findings.doubt_plots(self.plots.sheet.name, is_odd, cause, tr("The plot is set aside."))
        return is_odd
