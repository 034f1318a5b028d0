"""One sheet of trees as arrays, with the numbers as they were typed."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ...arrays import Array
from ...inventory.field.slips import are_codes, lack_a_digit
from ...inventory.species import SpeciesList
from ...io import field_names
from ...io.field_names import given_field, key_of, words_of
from ...settings.inventory import PlotSettings
from ...text import tr
from ...us_units import ACRE
from . import vocabulary as words
from .findings import Findings, Rows
from .membership import filled_down
from .plots import area_column, sizes_of
from .sheets import Sheet, listed
from .visits import Visit, times_of

_SIZES = (*words.DIAMETER, *words.GIRTH)
_TWO_VALUES = re.compile(
    r"(\d+(?:[.,]\d+)?) ?[/x\N{MULTIPLICATION SIGN}\N{EN DASH}-] ?(\d+(?:[.,]\d+)?)"
)
# Two readings of one stem differ by less than this, as a logarithm; those of single stems by less
# than the second.
_USUALLY_ALIKE, _ALIKE = 0.12, 0.6
_MOST_SPECIES, _MOST_TIMES = 3000, 5000


def size_columns(header: Sequence[str], wanted: str) -> list[str]:
    """Those that hold the DBH or the girth: one, or several such as dbh1 and dbh2."""
    if wanted:
        found = [
            given_field(header, x)
            for x in ([wanted] if given_field(header, wanted) else listed(wanted))
        ]
        return [name for name in found if name] if all(found) else []
    keys = {key_of(name): name for name in reversed(header)}
    for size in _SIZES:
        numbered = sorted(x for x in keys if re.fullmatch(size + r"([1-9]|(19|20)\d\d)", x))
        for ends in words.READINGS:
            if all(size + end in keys for end in ends):
                return [keys[x] for x in dict.fromkeys([*(size + end for end in ends), *numbered])]
        if size in keys or (numbered and size != "d"):
            return [keys[x] for x in ([size] if size in keys else numbered)]
    return []


def is_girth(name: str) -> bool:
    return key_of(name) in words.GIRTH or words_of(name)[0] in words.GIRTH


def read_measures(
    sheet: Sheet,
    rows: Rows,
    names: list[str],
    findings: Findings,
    settings: PlotSettings,
    visit: Visit,
) -> None:
    """Gives the rows "dbh" from the `size_columns`, and the sheet's other measures."""
    if not names:
        sheet.take("dbh", (), settings.dbh_field or "dbh")
    years = times_of([key_of(name)[-4:] for name in names])
    if len(names) > 1 and (years > 1900).all():
        names = [names[visit.distances(years).argmin()]]
        rows["is_other_visit"] = ~sheet.is_filled(names[0])
        findings.read_as(tr('Of several visits, that in "{name}" is used.').format(name=names[0]))
    sheet.roles["dbh"] = names[0]
    readings = np.column_stack([_sizes(sheet, name) for name in names])
    rows["is_short"] = lack_a_digit(readings[:, 0]) | lack_a_digit(readings[:, -1])
    rows["dbh"] = (
        readings[:, 0] if len(names) == 1 else _mean_reading(sheet, rows, findings, readings)
    )
    if name := sheet.take("height", words.HEIGHT, settings.height_field):
        heights, faulty = sheet.table.parsed(name)
        is_faulty = np.isin(np.arange(len(sheet)), faulty)
        findings.require_few(rows, is_faulty, "height")
        rows["is_bad_height"] = is_faulty | (are_codes(heights) & (heights != 0))
        rows["height"] = np.where(rows["is_bad_height"] | (heights == 0), np.nan, heights)
        if filled := sheet.take("filled", ["heightfilled"]):
            rows["height"][_are_yes(sheet, filled)] = np.nan
    if name := sheet.take("id", field_names.IDS):
        rows["id"] = np.fromiter(map(hash, sheet.table.columns[name]), np.int64, len(sheet))
    if name := sheet.take("density", words.DENSITY):
        values = sheet.table.parsed(name)[0]
        values = np.where(values > 50, values / 1000, values)
        rows["density"] = np.where((values > 0.1) & (values < 1.4), values, np.nan)
        is_odd = np.isnan(rows["density"]) & ~np.isnan(values)
        findings.require_few(rows, is_odd, "density")
        findings.doubt(
            rows,
            is_odd,
            "density",
            tr("No wood has this density."),
            tr("The mean of the others is used."),
        )
    if "filled" not in sheet.roles and (name := sheet.take("volume", ["volumem3"])):
        rows["volume"] = sheet.table.parsed(name)[0]
    rows["is_sure"] = _confirmed(sheet, settings.confirmed)
    _read_factors(sheet, rows, findings, settings)
    _read_times(sheet, rows, settings, visit)


def read_species(
    sheet: Sheet, findings: Findings, known: SpeciesList, wanted: str
) -> tuple[list[str], Array]:
    """The distinct labels, and each row's number among them."""
    name = sheet.take("species", (*field_names.SPECIES, "leaftype"), wanted)
    for other in sheet.unused if name is None else ():
        # A column of any name will do if it holds the names of species.
        labels, codes = sheet.table.columns[other].coded(_MOST_SPECIES)
        is_long = np.array(
            [len(x) > 2 and bool(known.identify([x], [1])[0][0].group) for x in labels]
        )
        if len(codes) and is_long[codes].mean() > 0.6:
            findings.read_as(tr('The column "{name}" names the species.').format(name=other))
            name = sheet.take("species", (), other)
            break
    if name is None:
        return [""], np.zeros(len(sheet), np.int32)
    labels, codes = sheet.table.columns[name].coded()
    return [re.sub(r"^(\d+)[.,]0$", r"\1", label) for label in labels], codes


def _sizes(sheet: Sheet, name: str) -> Array:
    """NaN for codes and for text. A cell such as 31/33 or 10-15 gives its middle."""
    values, faulty = sheet.table.parsed(name)
    for row, cell in zip(faulty, sheet.table.columns[name].at(faulty.tolist())):
        if both := _TWO_VALUES.fullmatch(cell):
            values[row] = np.mean([float(each.replace(",", ".")) for each in both.groups()])
    return np.where(are_codes(values), np.nan, values)


def _mean_reading(sheet: Sheet, rows: Rows, findings: Findings, readings: Array) -> Array:
    first, second = readings.T[:2]
    names = [name for role, name in sheet.roles.items() if role.startswith("dbh ")]
    apart = np.log(second / first)[~np.isnan(first + second)]
    is_sorted = key_of(names[0]).endswith("max")
    has_grown = len(apart) >= 10 and np.mean(apart > 0) > 0.9 and np.median(apart) > 0.04
    if (
        len(names) > 2
        or has_grown
        or np.median(np.r_[np.abs(apart), 0]) > _USUALLY_ALIKE * (1 + is_sorted)
    ):
        raise sheet.error(
            tr("The columns {names} are not two readings of one stem, but visits or stems.").format(
                names=", ".join(f'"{name}"' for name in names)
            ),
            tr('Choose the "DBH column" (DBH_FIELD), or give each stem a row of its own.'),
        )
    findings.read_as(
        tr('The DBH is the mean of "{first}" and "{second}".').format(
            first=names[0], second=names[1]
        )
    )
    mean = np.where(np.isnan(first + second), np.fmax(first, second), (first + second) / 2)
    differ, usual = np.abs(np.log(second / first)) > _ALIKE, np.nanmedian(np.r_[mean, 1])
    mean[differ] = np.where(
        np.abs(np.log(first / usual)) < np.abs(np.log(second / usual)), first, second
    )[differ]
    findings.doubt(
        rows, differ, "dbh", tr("The two readings differ too much."), tr("{value} is used."), mean
    )
    return mean


def _read_factors(sheet: Sheet, rows: Rows, findings: Findings, settings: PlotSettings) -> None:
    """How many trees each row stands for: "count", "factor", "baf" and "radius"."""
    if name := sheet.take("factor", words.FACTOR, settings.factor_field):
        rows["factor"] = sheet.table.numbers(name)
        parts = set(words_of(name)) | {key_of(name)[-2:], key_of(name)[:3]}
        unit = (
            1 / ACRE if parts & {"tpa", "acre", "ac"} else 1.0 if parts & {"ha", "tph"} else np.nan
        )
        rows["factor_unit"] = np.full(len(sheet), unit)
    if name := sheet.take("baf", words.BAF):
        rows["baf"] = sheet.table.numbers(name)
        if np.isnan(rows["baf"]).mean() > 0.8:
            rows["baf"] = rows["baf"][filled_down(~np.isnan(rows["baf"]))]
    if name := sheet.take("radius", ["plotradius"]) or area_column(sheet, words.PLOT_AREA):
        radii = sizes_of(name, sheet.table.numbers(name), "area" in sheet.roles)[0]
        rows["radius"] = radii[filled_down(~np.isnan(radii))]
    while name := sheet.take("count", words.COUNT, settings.count_field):
        counts, faulty = sheet.table.parsed(name)
        # "Number" may as well number the trees, one after the other.
        if settings.count_field or np.mean(np.diff(counts) == 1) < 0.6 or len(sheet) < 4:
            usual = np.nanpercentile(np.r_[counts, 1], 90)
            is_odd = np.isin(np.arange(len(sheet)), faulty) | (are_codes(counts) & (counts != 0))
            is_odd |= counts > 25 * usual
            findings.require_few(rows, is_odd, "count")
            findings.doubt(
                rows,
                is_odd,
                "count",
                tr("It is no likely count."),
                tr("The row counts as one tree."),
            )
            rows["count"] = np.where(is_odd | np.isnan(counts), 1, counts)
            findings.read_as(
                tr('Each row stands for as many trees as "{name}" says.').format(name=name)
            )
            break
        sheet.ignored.add(sheet.roles.pop("count"))


def _read_times(sheet: Sheet, rows: Rows, settings: PlotSettings, visit: Visit) -> None:
    name = sheet.take("time", words.VISIT, settings.visit_field)
    if name is None:
        return
    # A date beside a year, or a cycle, tells of the same visits.
    sheet.ignored |= {other for other in sheet.unused if key_of(other) in words.VISIT}
    cells, codes = sheet.table.columns[name].coded(_MOST_TIMES)
    times, plain = times_of(cells), [cell.casefold() for cell in cells]
    if len(set(plain) - {""}) > 1 and np.isnan(times).all():
        if visit.setting.strip().casefold() not in plain:
            raise sheet.error(
                tr('The column "{name}" names several visits: {values}.').format(
                    name=name, values=", ".join(cells[:8])
                ),
                tr('Set "Visit to use" (VISIT) to one of them.'),
            )
        rows["is_other_visit"] = (np.array(plain) != visit.setting.strip().casefold())[codes]
    elif len(codes):
        rows["time"] = times[codes][filled_down(~np.isnan(times[codes]))]


def _are_yes(sheet: Sheet, name: str) -> Array:
    values, codes = sheet.words(name)
    return np.isin(values, words.YES)[codes]


def _confirmed(sheet: Sheet, setting: str) -> Array:
    """An entry of the setting is a line, which may follow its sheet's name and a colon."""
    entries = (entry.rpartition(":") for entry in listed(setting))
    lines = [
        int(line)
        for name, _, line in entries
        if line.strip().isdecimal() and name.strip().casefold() in sheet.name.casefold()
    ]
    name = sheet.take("confirmed", words.CONFIRMED)
    return np.isin(sheet.table.lines, lines) | (_are_yes(sheet, name) if name else False)
