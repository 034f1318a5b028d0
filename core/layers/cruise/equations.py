"""Reading the user's own equations: a table of coefficients, never code."""

from __future__ import annotations

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...inventory.allometry import FORMS, Allometry, Equation
from ...inventory.species import plain_name
from ...io.field_names import find_field
from ...io.tables import read_columns
from ...io.vectors import file_of
from ...settings.inventory import EquationSettings
from ...text import tr

# What a tree of 30 cm and 25 m can have. Anything else is a slip of the unit.
_PLAUSIBLE = {"volume": (0.2, 3.0), "biomass": (80.0, 3000.0)}
_COLUMNS = ("species", "quantity", "a", "b", "c", "form")


def read_allometry(job: Job, source: PathLike | None, settings: EquationSettings) -> Allometry:
    if not source:
        return Allometry(settings)
    job.reads([file_of(source)])
    table = read_columns(source, "", ["quantity"])
    for note in table.notes:
        job.warn(note)
    names = {name: find_field(table.columns, [name]) for name in _COLUMNS}
    if not (all(names[name] for name in _COLUMNS[:4]) and table.lines):
        raise FileError(
            table.path,
            tr("It holds no equations."),
            tr("Give it the columns species, quantity, a, b, c and form, and a row per equation."),
        )
    blank = [""] * len(table.lines)
    words = (
        table.columns.get(names[name] or "", blank) for name in ("species", "quantity", "form")
    )
    a, b, c = (table.numbers(n) if (n := names[x]) else np.zeros(len(blank)) for x in "abc")
    own: dict[tuple[str, str], Equation] = {}
    for row, (species, quantity, form) in enumerate(zip(*(map(plain_name, w) for w in words))):
        key = quantity, species or "all"
        equation = Equation(a[row], b[row], np.nan_to_num(c[row]), form or FORMS[0])
        if fault := _fault(quantity, equation, key in own):
            where = tr("Line {line}: {fault}").format(line=table.lines[row], fault=fault)
            remedy = tr("Correct that row. DBH is in cm, height in m, volume in m³, biomass in kg.")
            raise FileError(table.path, where, remedy)
        own[key] = equation
    return Allometry(settings, own)


def warn_of_idle_equations(job: Job, allometry: Allometry, species: Array) -> None:
    idle = {name for _, name in allometry.own} - {"all", "conifer", "broadleaf", *species.tolist()}
    if idle:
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
