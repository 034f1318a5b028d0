"""From the sheets of a cruise to trees that can be believed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from typing import NamedTuple

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...inventory.field.slips import find_slips, medians, odd_plots
from ...inventory.plots import FieldTrees, section
from ...inventory.species import Species, plain_name
from ...io.field_names import key_of
from ...io.frame import Frame
from ...io.tables import NoHeaderError, has_geometry, read_sheets
from ...io.vectors import file_of
from ...settings.inventory import PlotSettings
from ...text import tr
from . import published, sizing
from . import vocabulary as words
from .findings import Findings, Rows
from .membership import named_plots, place_unnamed
from .own_tables import read_species_list
from .places import read_places
from .plots import Plots, label
from .rows import read_measures, read_species, size_columns
from .sheets import listed, open_sheets, sheets_in
from .status import ALIVE, DEAD, GONE, read_states
from .units import settle_units
from .unused import check_unused
from .visits import Visit, drop_repeats, keep_one_visit

# A plot's trees and its own stated basal area agree within this share.
_AGREE = 0.03
_MOST_NAMES = 50_000


class Tally(NamedTuple):
    plots: Plots
    live: FieldTrees
    dead: FieldTrees
    #: For each plot: whether a sheet has a row for it, and whether its rows cannot be trusted.
    has_rows: Array
    is_unsound: Array


def read_stems(
    job: Job, source: PathLike, frame: Frame, plots: Plots | None, settings: PlotSettings
) -> FieldTrees:
    """The live trees, for tools that need each stem but no values per hectare."""
    findings = Findings(job)
    findings.plot_names = plots.names if plots else []
    rows, species, _ = _read_rows(
        findings, source, frame, plots, settings, Visit(settings.visit), False
    )
    rows.keep(rows["state"] == ALIVE)
    settle_units(rows, plots, findings, settings)
    if (rows["dbh"] > 0).any():
        _mend_slips(rows, findings, fill=False)
    findings.tell()
    return _trees(rows, species, np.ones(rows.count, bool))


def needs_plots(source: PathLike, settings: PlotSettings) -> bool:
    """Whether these are sheets whose trees have a place only by way of their plot's centre."""
    if settings.bearing_field or sheets_in(source):
        return True
    if has_geometry(source):
        return False
    try:
        given = settings.x_field, settings.y_field
        table = read_sheets(
            source, lambda header: any(key_of(x) in words.BEARING for x in header), "", *given
        )[0]
    except FileError:
        return False
    return 2 * len(set(zip(*(table.columns[name] for name in table.place.columns)))) < len(
        table.lines
    )


def read_tally(
    findings: Findings, source: PathLike, plots: Plots, settings: PlotSettings, visit: Visit
) -> Tally:
    rows, species, has_rows = _read_rows(
        findings, source, plots.layer.frame, plots, settings, visit, True
    )
    land = settle_units(rows, plots, findings, settings)
    plots = sizing.outlined(rows, plots, findings, settings, land)

    def basal_areas(dbh: Array) -> Array:
        return np.nan_to_num(section(dbh) * sizing.per_hectare(rows, dbh, plots, settings, land))

    # An entry such as "plot 12" confirms a whole plot; one that ends in a number alone, a line.
    entries = [x for x in listed(settings.confirmed) if not x.split(":")[-1].strip().isdecimal()]
    sure = [plain_name(label(entry.split()[-1])) for entry in entries]
    plot, is_sure = rows["plot"], np.isin([plain_name(name) for name in plots.names], sure)
    # Medians, so that one slip does not condemn a plot.
    capped = np.fmin(rows["dbh"], 4 * medians(plot, rows["dbh"], len(plots))[plot])
    factors, is_tall = odd_plots(
        plot, rows["dbh"], rows["height"], np.bincount(plot, basal_areas(capped), len(plots))
    )
    factors[is_sure], is_tall[is_sure] = 1, False
    name = findings.sheets[0].name if len(findings.sheets) == 1 else plots.sheet.name
    cause = tr("Its trees are unlike those of all other plots, as if in another unit.")
    findings.doubt_plots(name, np.isnan(factors), cause, tr("The plot is set aside."))
    findings.doubt_plots(name, factors == 0.1, cause, tr("Its diameters are read as millimetres."))
    findings.doubt_plots(name, factors == 100, cause, tr("Its diameters are read as metres."))
    findings.doubt_plots(name, is_tall, cause, tr("Its heights come from the other plots."))
    rows["dbh"] *= factors[plot]
    rows["height"][is_tall[plot]] = np.nan
    if "basal_area" in plots.stated:
        # A plot's own figure vouches for its giants.
        total = np.bincount(plot, basal_areas(rows["dbh"]), len(plots))
        is_vouched = np.abs(total - plots.stated["basal_area"]) < _AGREE * total
        rows["is_vouched"] = is_vouched[plot] & (
            basal_areas(rows["dbh"]) > 2 * _AGREE * total[plot]
        )
    rows["is_sure"] |= is_sure[plot]
    rows.keep(~np.isnan(factors[plot]) & ((rows["state"] == ALIVE) | (rows["dbh"] > 0)))
    if rows.count:
        _mend_slips(rows, findings, fill=True)
        rows.keep(
            rows["dbh"] >= max(settings.min_dbh, settings.rings[0][0] if settings.rings else 0)
        )
        sizing.check_places(rows, plots, findings, settings, land)
    rows["per_hectare"] = sizing.per_hectare(rows, rows["dbh"], plots, settings, land)
    live, dead = (_trees(rows, species, rows["state"] == state) for state in (ALIVE, DEAD))
    return Tally(plots, live, dead, has_rows, np.isnan(factors))


def _read_rows(
    findings: Findings,
    source: PathLike,
    frame: Frame,
    plots: Plots | None,
    settings: PlotSettings,
    visit: Visit,
    counts: bool,
) -> tuple[Rows, list[Species], Array]:
    """The standing trees of one visit, their species, and which plots have a row at all."""
    job = findings.job

    def is_header(header: Sequence[str]) -> bool:
        return bool(size_columns(header, settings.dbh_field))

    place = settings.x_field, settings.y_field
    findings.sheets, others = open_sheets(
        job, source, frame, is_header, settings.dbh_field or "dbh", *place
    )
    known, parts, start = read_species_list(job, settings), [], 0
    labels: dict[str, int] = {}
    ignored = set(map(key_of, listed(settings.ignored_fields)))
    for sheet in findings.sheets:
        job.check_cancelled()
        rows, start = Rows(row=start + np.arange(len(sheet))), start + len(sheet)
        if not len(sheet):
            sheet.roles["dbh"] = "dbh"
            continue
        sheet.ignored = {name for name in sheet.unused if key_of(name) in ignored}
        published.prepare(sheet, findings)
        sizes = size_columns(sheet.unused, settings.dbh_field)
        sheet.roles |= {f"dbh {number}": name for number, name in enumerate(sizes)}
        rows["plot"] = np.full(len(sheet), -1)
        if plots:
            rows["plot"] = named_plots(sheet, plots, findings, settings.plot_field)
        read_measures(sheet, rows, sizes, findings, settings, visit)
        read_places(sheet, rows, plots, frame, findings, settings)
        rows |= {"is_offset": np.ones(len(sheet), bool)} if "offset" in rows else {}
        own, codes = read_species(sheet, findings, known, settings.species_field)
        rows["kind"] = np.array([labels.setdefault(x, len(labels)) for x in own], np.int32)[codes]
        read_states(sheet, rows, findings, settings)
        published.finish(sheet, rows)
        # A row without any measure names a plot that has no trees. One of sums is no tree either.
        is_tree = (
            sheet.is_filled(sheet.roles["dbh"]) | (rows["dbh"] > 0) | (rows.column("height") > 0)
        )
        is_tree |= np.array([bool(known.identify([x], [1])[0][0].group) for x in own])[codes]
        for role in {"plot", "species", "id"} & set(sheet.roles):
            values, which = sheet.words(sheet.roles[role], _MOST_NAMES)
            if values:
                is_tree &= ~np.isin([x.partition(" ")[0] for x in values], words.TOTALS)[which]
        rows["state"][~is_tree | (rows.column("count") == 0)] = GONE
        if plots:
            place_unnamed(sheet, rows, plots, findings)
        rows.keep(~rows.pop("is_other_visit", np.zeros(rows.count, bool)))
        parts.append(rows)
    rows = Rows.joined(parts) if parts else Rows(row=np.empty(0, np.int64))
    if not rows.count or (rows["state"] == GONE).all():
        raise FileError(
            file_of(source),
            tr("It holds no live trees."),
            tr("Choose the sheet with your field trees, and check the values that mean alive."),
        )
    if counts:
        rows.keep(rows["plot"] >= 0)
    has_rows = np.isin(np.arange(len(plots) if plots else 0), rows["plot"])
    _review_others(findings, others, plots, has_rows)
    keep_one_visit(rows, findings, visit)
    rows.keep(rows["state"] != GONE)
    if counts:
        check_unused(rows, findings)
        findings.require_few(rows, np.isnan(rows["dbh"]) & (rows["state"] == ALIVE), "dbh")
    drop_repeats(rows, findings)
    system = "fia" * any(key_of(x.roles.get("species", "")) == "spcd" for x in findings.sheets)
    species, numbers = known.identify(
        list(labels), np.bincount(rows["kind"], None, len(labels)).tolist(), system
    )
    rows["kind"] = np.array(numbers, np.int32)[rows["kind"]]
    return rows, species, has_rows


def _review_others(
    findings: Findings, others: list[NoHeaderError], plots: Plots | None, has_rows: Array
) -> None:
    """A folder may hold other tables, unless one could have the trees that a plot lacks."""
    own = plots and file_of(plots.layer.path)
    for error in others if not any(map(published.is_neon, findings.sheets)) else ():
        if error.path != own and not has_rows.all():
            raise error
        findings.job.info(tr("Left out {path}: {cause}").format(path=error.path, cause=error.cause))


def _mend_slips(rows: Rows, findings: Findings, fill: bool) -> None:
    """Without `fill`, a doubtful DBH is only removed."""
    is_missing, is_whole = np.isnan(rows["dbh"]), (rows["state"] == ALIVE) & ~rows["is_broken"]
    is_sure = rows["is_sure"] | rows.column("is_vouched", False)
    slips = find_slips(
        rows["plot"] + 1, rows["dbh"], rows["height"], rows["is_short"], is_sure, is_whole
    )
    dbh = slips.dbh if fill else np.where(is_missing | slips.is_doubtful_dbh, np.nan, rows["dbh"])
    action = (
        tr("{value} cm is used, which suits the tree and its plot.")
        if fill
        else tr("It is not used.")
    )
    cause = tr("No such tree stands among the others. Confirm the line if it does.")
    findings.doubt(rows, slips.is_doubtful_dbh, "dbh", cause, action, dbh)
    findings.doubt(rows, is_missing & fill, "dbh", tr("It is no DBH."), action, dbh)
    action = tr("The height comes from the plot's curve.")
    findings.doubt(
        rows, slips.is_doubtful_height, "height", tr("It does not suit the tree's DBH."), action
    )
    findings.doubt(
        rows, rows.column("is_bad_height", False), "height", tr("It is no height."), action
    )
    rows["dbh"] = dbh
    rows["height"][slips.is_doubtful_height] = np.nan
    if "volume" in rows:
        form = rows["volume"] / (section(dbh) * rows["height"])
        rows["volume"][~((form > 0.15) & (form < 1))] = np.nan


def _trees(rows: Rows, species: list[Species], chosen: Array) -> FieldTrees:
    def column(name: str) -> Array:
        return rows[name][chosen] if name in rows else np.full(np.count_nonzero(chosen), np.nan)

    arrays = {each.name: column(each.name) for each in fields(FieldTrees)[:-1]}
    if "xy" not in rows:
        arrays["xy"] = np.column_stack([arrays["xy"]] * 2)
    if not np.isnan(density := arrays["density"]).all():
        density[np.isnan(density)] = np.nanmean(density)
    return FieldTrees(**arrays, species=tuple(species))
