"""DBH, volume, biomass and carbon for each mapped tree."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Array, PathLike
from ...assessment.shift import estimate_shift
from ...assessment.tree_set import TreeSet
from ...errors import FileError
from ...inventory.allometry import Allometry
from ...inventory.plots import FieldTrees, filled_heights
from ...inventory.species import CONIFER_GROUPS, plain_name
from ...inventory.tree_model import FEWEST_PAIRS, Crowns, LocalFit, estimate, fit_dbh, pair_stems
from ...io.vectors import Layer, file_of
from ...reports import charts, page
from ...settings.inventory import EquationSettings, PlotSettings, ShiftSettings
from ...settings.run import RunOptions
from ...text import tr
from ...tiling.feedback import Feedback
from ...trees.measures.leaf_type import CONIFER
from ..analysis.zones import save_features
from ..data_check import JobResult
from ..features import Features
from ..job import Job, start_job
from ..report import save_report
from ..tree_reader import (
    EVALUATED_AT,
    are_lost,
    chosen_field,
    height_field,
    height_reader,
    is_comparison,
    known_leaf_types,
    stream_trees,
)
from .equations import read_allometry, warn_of_idle_equations
from .field_trees import SPECIES, groups_of, read_field_trees, tell_species
from .plot_reader import read_plots

_CLASS_CM, _MOST_CLASSES = 5, 40
# Metres beyond the longest shift within which a crown has a say in it, with room to spare.
_AROUND_STEMS = 5.0


@dataclass(frozen=True)
class EstimateResult(JobResult):
    tree_count: int
    #: The field trees on which the local equation rests; 0 with the published one.
    pair_count: int
    #: Centimetres, on trees left out of the fit; NaN with the published equation.
    dbh_rmse: float


def estimate_trees(
    *,
    crowns: PathLike,
    output: PathLike,
    field_trees: PathLike | None = None,
    plots: PathLike | None = None,
    equations: PathLike | None = None,
    report: PathLike | None = None,
    settings: EquationSettings | None = None,
    plot_settings: PlotSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> EstimateResult:
    """Estimate each mapped tree's DBH, stem volume, biomass and carbon, with 90 % intervals.

    Trees under other crowns are not on a map, so do not sum these into stand values: use
    `make_inventory`.

    Parameters
    ----------
    crowns : path
        Crown polygons with a `height` in metres, and a `species` or `leaf_type` if known.
    output : path
        Output layer: the crowns with `dbh_cm`, `volume_m3`, `biomass_kg` and `carbon_kg`, each
        also as `_low` and `_high`.
    field_trees : path, optional
        Stems with a position and a DBH in centimetres. A local equation is fitted to them.
    plots : path, optional
        The plot centres, for field trees that are given by bearing and distance.
    equations : path, optional
        A table of your own volume and biomass equations.
    report : path, optional
        Output HTML report.
    settings : EquationSettings, optional
        The region whose published equations are used, and the share of carbon.
    plot_settings : PlotSettings, optional
        The columns and units of `field_trees`.
    options : RunOptions, optional
        The CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    EstimateResult
        The numbers of trees and of paired field trees, and the cross-validated RMSE of the DBH
        in centimetres.

    Raises
    ------
    CrownwiseError
        If an input cannot be read, the crowns have no heights, or an output cannot be written.
    CancelledError
        If `feedback` cancels the run. No output is written.

    Examples
    --------
    >>> from crownwise.core.workflows import estimate_trees
    >>> result = estimate_trees(
    ...     crowns="crowns.gpkg", field_trees="forest_trees.gpkg", output="estimated.gpkg"
    ... )
    >>> result.dbh_rmse < 5
    True
    """
    settings, plot_settings = settings or EquationSettings(), plot_settings or PlotSettings()
    inputs = [file_of(source) for source in (crowns, field_trees, plots, equations) if source]
    with start_job(inputs, [output, report], (settings, plot_settings), options, feedback) as job:
        with job.portion(0.4):
            allometry = read_allometry(job, equations, settings)
            mapped = _MappedTrees(job, stream_trees(job, crowns), plot_settings, allometry)
        fit, trees, frame = None, mapped.features, mapped.features.head.frame
        if field_trees:
            centres = read_plots(job, plots, frame, plot_settings) if plots else None
            stems = read_field_trees(job, field_trees, frame, centres, plot_settings)
            fit = local_fit(job, mapped.near(stems.xy), stems)
        sentences = tell_accuracy(job, fit)
        save_features(job, output, trees, lambda _, batch: mapped.estimates(batch, fit), 0.5)
        if report:
            estimates = (mapped.estimates(batch, fit) for batch in trees.batches())
            _save_report(job, report, trees.head.path, estimates, fit, sentences, settings)
    if fit is None:
        return job.with_warnings(EstimateResult(len(trees), 0, np.nan))
    return job.with_warnings(EstimateResult(len(trees), len(fit.measured), fit.rmse))


class _MappedTrees:
    """Crown polygons with their heights and species. Making it checks them."""

    def __init__(
        self, job: Job, trees: Features, settings: PlotSettings, allometry: Allometry
    ) -> None:
        self.features, self._allometry, self._conifers = trees, allometry, settings.conifer_values
        height = height_field(trees.head, is_map=True)
        self._heights = height_reader(job, trees, height)
        kinds = (chosen_field(trees.head, "", *names) for names in (SPECIES, ["leaftype"]))
        self._kinds = list(filter(None, kinds))
        self._fields = [*self._kinds, *filter(None, [height])]
        self._fields += ["status", "height_now"] * is_comparison(trees.head)
        unknown, lost, blank, names = 0, 0, 0, set()
        for batch in trees.batches(self._fields):
            species = self._species(batch)
            unknown += np.count_nonzero(np.isnan(self._heights(batch)))
            lost += np.count_nonzero(are_lost(batch))
            blank += np.count_nonzero(species == "")
            names.update(species.tolist())
        if not trees.is_polygons or unknown == len(trees):
            raise FileError(
                trees.head.path,
                tr("It holds no crown polygons with a height."),
                tr('Choose the crowns of "Map trees", or give yours a field "height" in metres.'),
            )
        if lost:
            job.info(
                tr("{count:,} trees were found lost, and get no estimates.").format(count=lost)
            )
        if unknown > lost:
            note = tr("{count} crowns have no height, and get no estimates.")
            job.warn(note.format(count=unknown - lost))
        tell_species(job, names, blank, self._conifers)
        warn_of_idle_equations(job, allometry, np.array(sorted(names)))

    def estimates(self, batch: Layer, fit: LocalFit | None) -> dict[str, Array]:
        # An estimate does not depend on the place, and centroids are slow to work out.
        crowns, species, group = self._crowns(batch, np.zeros((len(batch), 2)))
        columns = estimate(crowns, species, group, self._allometry, fit)
        if is_comparison(batch):
            columns[EVALUATED_AT] = crowns.height
        return columns if fit is None else {**columns, "unlike_field": fit.is_beyond(crowns.height)}

    def near(self, stems: Array) -> Crowns:
        """All crowns with a height that can have a say in shifting or pairing `stems` (n, 2)."""
        widest = max(_diameters(batch).max(initial=0) for batch in self.features.batches([]))
        reach = ShiftSettings().max_shift + _AROUND_STEMS + widest / 2
        placed, parts = cKDTree(stems[~np.isnan(stems).any(axis=1)]), []
        for batch in self.features.batches(self._fields):
            crowns = self._crowns(batch, np.column_stack(batch.centres()))[0]
            apart = placed.query(crowns.xy, p=np.inf, distance_upper_bound=reach)[0]
            parts.append(crowns.only(np.isfinite(apart) & ~np.isnan(crowns.height)))
        return Crowns(*map(np.concatenate, zip(*parts)))

    def _crowns(self, batch: Layer, places: Array) -> tuple[Crowns, Array, Array]:
        """With the plain name and the group of each tree's species."""
        species = self._species(batch)
        group = groups_of(species, self._conifers)
        # A species that is not known leaves the leaf type to speak.
        is_guess = (group == "broadleaf") & (known_leaf_types(batch) == CONIFER)
        group = np.where(is_guess, CONIFER, group)
        is_conifer = np.isin(group, CONIFER_GROUPS)
        return Crowns(places, self._heights(batch), _diameters(batch), is_conifer), species, group

    def _species(self, batch: Layer) -> Array:
        species = np.full(len(batch), "")
        for values in (batch.columns[field] for field in self._kinds):
            names = {value: plain_name(value) for value in set(values)}
            species = np.where(species == "", np.array([names[v] for v in values], str), species)
        return species


def _diameters(batch: Layer) -> Array:
    diameters: Array = 2 * np.sqrt(batch.areas() / np.pi)
    return diameters


def local_fit(job: Job, crowns: Crowns, stems: FieldTrees) -> LocalFit | None:
    """None, with a warning, if too few stems can be paired with a crown."""
    stems = replace(stems, height=filled_heights(stems))
    stems = stems[~np.isnan(stems.xy).any(axis=1) & ~np.isnan(stems.dbh)]
    if len(stems) and len(crowns.xy):
        known = TreeSet.of(stems.xy, height=stems.height, dbh=stems.dbh)
        tops = TreeSet.of(crowns.xy, height=crowns.height)
        shift = estimate_shift(known, tops, ShiftSettings().max_shift)
        stems = replace(stems, xy=stems.xy + shift.step * shift.is_clear)
    crown, stem = pair_stems(crowns, stems)
    if len(crown) >= FEWEST_PAIRS:
        return fit_dbh(crowns.only(crown), stems.dbh[stem])
    job.warn(
        tr(
            "Only {count} field trees could be paired with a crown, and a local equation needs "
            "{least}. Check that they have positions, in the right CRS."
        ).format(count=len(crown), least=FEWEST_PAIRS)
    )
    return None


def tell_accuracy(job: Job, fit: LocalFit | None) -> list[str]:
    """Log how far single trees can be trusted, and return the sentences."""
    if fit is None:
        first = tr(
            "The diameters come from a published equation, which is only a first guess: for a "
            "whole forest it can be 60 % too low or 50 % too high, and volume and biomass more. "
            "Thirty measured trees mend most of that."
        )
        job.warn(first)
    else:
        first = tr(
            "The diameters come from an equation fitted to {count:,} field trees. On trees left "
            "out of the fit, its RMSE is {rmse:.1f} cm ({share:.0f} %) and its bias {bias:+.1f} cm."
        ).format(
            count=len(fit.measured),
            rmse=fit.rmse,
            share=100 * fit.rmse / fit.measured.mean(),
            bias=fit.bias,
        )
        job.info(first)
    hidden = tr(
        "Trees under other crowns are missing from a tree map, often half of all stems. Sums "
        'of single trees are therefore too low: take stand values from "Forest inventory".'
    )
    job.info(hidden)
    return [first, hidden]


def _save_report(
    job: Job,
    path: PathLike,
    source: PathLike,
    estimates: Iterable[dict[str, Array]],
    fit: LocalFit | None,
    sentences: list[str],
    settings: EquationSettings,
) -> None:
    counts, totals = np.zeros(_MOST_CLASSES + 1, np.int64), np.zeros(3)
    for columns in estimates:
        dbh = columns["dbh_cm"][~np.isnan(columns["dbh_cm"])]
        np.add.at(counts, (dbh // _CLASS_CM).clip(0, _MOST_CLASSES).astype(np.int64), 1)
        totals += [np.nansum(columns[name]) for name in ("dbh_cm", "volume_m3", "carbon_kg")]
    counts, (diameters, volume, carbon) = np.trim_zeros(counts, "b"), totals
    classes = [str(_CLASS_CM * number) for number in range(len(counts))]
    figures = [
        (tr("Trees"), f"{counts.sum():,}"),
        (tr("Mean DBH (cm)"), f"{diameters / counts.sum():.1f}"),
        (tr("Volume of the mapped trees (m³)"), f"{volume:,.0f}"),
        (tr("Carbon in the mapped trees (t)"), f"{carbon / 1000:,.1f}"),
    ]
    sections = [
        page.verdict(sentences[:1]) if fit else page.caution(sentences[0]),
        page.caution(sentences[1]),
        page.key_figures(figures),
        page.heading(tr("Diameters")),
        charts.bars(classes, {tr("Trees"): counts}, tr("DBH class from (cm)"), tr("Trees")),
    ]
    if fit is not None:
        a, b, c, d = fit.coefficients
        equation = tr(
            "DBH (cm) = {a:.3f} · height^{b:.3f} · crown diameter^{c:.3f}, times {d:.3f} for a "
            "conifer. It rests on trees of {low:.0f} to {high:.0f} m."
        ).format(a=np.exp(a), b=b, c=c, d=np.exp(d), low=fit.heights[0], high=fit.heights[1])
        sections += [
            page.heading(tr("Measured against predicted")),
            charts.agreement(fit.held_out, fit.measured, tr("Predicted DBH (cm)"), tr("Measured")),
            page.paragraph(equation),
        ]
    sections += [page.heading(tr("Settings")), page.table(settings.described())]
    title = tr("Tree estimates for {name}").format(name=job.name_of(source))
    save_report(job, path, title, sections)
