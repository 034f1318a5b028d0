"""The user's own species and equations: tables of names and coefficients, never code."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...inventory.allometry import FORMS, Allometry, Equation
from ...inventory.regions import region_at
from ...inventory.species import CONIFER_GROUPS, GROUPS, Species, SpeciesList, group_of, plain_name
from ...io.field_names import find_field
from ...io.frame import Frame, horizontal_crs, is_placed
from ...io.tables import Table, read_columns, read_sheets
from ...io.vectors import file_of
from ...settings.inventory import REGIONS, EquationSettings, PlotSettings
from ...text import tr
from .sheets import listed

# What a tree of 30 cm and 25 m can have. Anything else is a slip of the unit.
_PLAUSIBLE = {"volume": (0.2, 3.0), "biomass": (80.0, 3000.0)}
_SPECIES_COLUMNS = {
    "latin": ("latin", "latinname", "scientificname", "species"),
    "names": ("names", "name", "commonname", "commonnames"),
    "codes": ("codes", "code"),
    "leaf_type": ("leaftype", "type"),
    "group": ("group", "equationgroup"),
}


def own_table(job: Job, source: PathLike, needed: str) -> Table:
    job.reads([file_of(source)])
    table = read_columns(source, needed)
    for note in table.notes:
        job.warn(note)
    return table


def texts_of(table: Table, *usual: str) -> list[str]:
    """The cells of a column that may be missing."""
    name = find_field(table.columns, usual)
    return list(table.columns[name]) if name else [""] * len(table.lines)


def numbers_of(table: Table, *usual: str) -> Array:
    name = find_field(table.columns, usual)
    return table.numbers(name) if name else np.full(len(table.lines), np.nan)


def row_error(table: Table, row: int, fault: str, remedy: str) -> FileError:
    return FileError(
        table.path, tr("Line {line}: {fault}").format(line=table.lines[row], fault=fault), remedy
    )


def read_species_list(job: Job, settings: PlotSettings) -> SpeciesList:
    rows = []
    if settings.species_table:
        job.reads([file_of(settings.species_table)])
        keys = [x for name in ("latin", "names", "codes") for x in _SPECIES_COLUMNS[name]]
        table = read_sheets(
            settings.species_table, lambda header: bool(find_field(header, keys)), "codes"
        )[0]
        columns = {key: texts_of(table, *usual) for key, usual in _SPECIES_COLUMNS.items()}
        for number, cells in enumerate(zip(*columns.values())):
            row = dict(zip(columns, cells))
            leaves, group = group_of(row["leaf_type"]), plain_name(row["group"])
            row |= {key: row[key].replace(",", ";") for key in ("names", "codes")}
            row |= {
                "leaf_type": leaves and ("conifer" if leaves in CONIFER_GROUPS else "broadleaf"),
                "group": group,
            }
            is_named = plain_name(row["latin"] + row["names"] + row["codes"])
            if (
                not is_named
                or group not in ("", *GROUPS)
                or not (leaves or group or group_of(row["latin"]))
            ):
                remedy = tr(
                    'Give it a name or code, and a "leaf_type" of conifer or broadleaf. '
                    'A "group" is one of: {groups}.'
                )
                raise row_error(
                    table,
                    number,
                    tr("The species is not described."),
                    remedy.format(groups=", ".join(GROUPS)),
                )
            rows.append(row)
    return SpeciesList(rows, listed(settings.conifer_values))


def read_allometry(
    job: Job,
    source: PathLike | None,
    settings: EquationSettings,
    known: SpeciesList,
    frame: Frame,
    places: Array,
) -> Allometry:
    """For trees at `places` (n, 2) in the frame, which choose the region unless the user has."""
    if settings.region == "automatic":
        region = "global"
        if is_placed(frame.crs) and len(places):
            east, north = np.median(places, axis=0)[:, None]
            x, y = frame.from_metres(east, north, horizontal_crs("EPSG:4326"))
            region = region_at(x[0], y[0])
        settings = replace(settings, region=region)
        job.info(tr("Region of the equations: {region}.").format(region=REGIONS[region]))
    if not source:
        return Allometry(settings)
    table = own_table(job, source, "quantity")
    if not (
        len(table.lines) and all(find_field(table.columns, [x]) for x in ("species", "a", "b"))
    ):
        raise FileError(
            table.path,
            tr("It holds no equations."),
            tr("Give it the columns species, quantity, a, b, c and form, and a row per equation."),
        )
    a, b, c, most = (numbers_of(table, name) for name in ("a", "b", "c", "maxdbh"))
    own: dict[tuple[str, str], Equation] = {}
    for row, (species, quantity, form) in enumerate(
        zip(*(texts_of(table, x) for x in ("species", "quantity", "form")))
    ):
        key = plain_name(quantity), known.key(species)
        largest = most[row] if most[row] > 0 else math.inf
        terms = a[row], b[row], np.nan_to_num(c[row]), plain_name(form) or FORMS[0]
        equation = Equation(*terms, largest, species or "all")
        if fault := _fault(key[0], equation, key in own):
            remedy = tr("Correct that row. DBH is in cm, height in m, volume in m³, biomass in kg.")
            raise row_error(table, row, fault, remedy)
        own[key] = equation
    return Allometry(settings, own)


def warn_of_idle_equations(job: Job, allometry: Allometry, species: Sequence[Species]) -> None:
    used = {"all", "conifer", "broadleaf", *(key for each in species for key in each.keys)}
    if idle := {each.given_for for (_, name), each in allometry.own.items() if name not in used}:
        note = tr("No tree has these species, so their equations are not used: {names}.")
        job.warn(note.format(names=", ".join(sorted(idle))))


def _fault(quantity: str, equation: Equation, is_repeated: bool) -> str:
    if quantity not in _PLAUSIBLE:
        return tr('The quantity must be "volume" or "biomass".')
    if equation.form not in FORMS:
        return tr('The form must be "power", "log" or "linear".')
    if is_repeated:
        return tr("This species has such an equation already.")
    with np.errstate(all="ignore"):
        value = float(equation(np.array(30.0), np.array(25.0)))
    low, high = _PLAUSIBLE[quantity]
    if low <= value <= high:
        return ""
    return tr("It gives {value:.3g} for a tree of 30 cm and 25 m.").format(value=value)
