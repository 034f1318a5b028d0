"""The tables of the US forest inventory (FIA) and of NEON, as they are published."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...arrays import Array
from ...io.field_names import find_field
from ...io.tables import Texts, read_columns
from ...text import tr
from ...us_units import FOOT
from .findings import Findings, Rows
from .sheets import Sheet, sheets_in
from .status import DEAD, GONE

#: An FIA plot is four circles. One of the same area stands in for them.
FIA_RADIUS = 48 * FOOT
# The middles of those circles, in feet east and north of the first.
_SUBPLOTS = 120 * np.array([(0, 0), (0, 0), (0, 1), (0.866, -0.5), (-0.866, -0.5)])
# NEON measures thinner stems on smaller subplots, whose areas its tables do not give per stem.
_NEON_LEAST_DBH = 10.0


def is_fia(sheet: Sheet) -> bool:
    return all(find_field(sheet.table.columns, [x]) for x in ("dia", "spcd", "statuscd"))


def is_neon(sheet: Sheet) -> bool:
    return all(
        find_field(sheet.table.columns, [x])
        for x in ("individualid", "stemdiameter", "plantstatus")
    )


def prepare(sheet: Sheet, findings: Findings) -> None:
    """Leaves only the columns that matter in sight. NEON keeps the species in another table."""
    if is_fia(sheet):
        needed = "statecd countycd plot subp tree invyr statuscd spcd dia ht tpaunadj azimuth dist"
        findings.read_as(
            tr("The sheet is a TREE table of the US forest inventory, in inches and feet.")
        )
    elif is_neon(sheet):
        needed = "plotid individualid eventid plantstatus stemdiameter height taxonid"
        note = tr("The sheet is one of NEON's. Its stems count from {least:g} cm.")
        findings.read_as(note.format(least=_NEON_LEAST_DBH))
        others = sheets_in(Path(sheet.table.path).parent)
        paths = [path for path in others if "mappingandtagging" in Path(path).name.lower()]
        if paths and not find_field(sheet.table.columns, ["taxonid"]):
            findings.job.reads(paths)
            taxa: dict[str, str] = {}
            for table in (read_columns(path, "taxonID") for path in paths):
                name = find_field(table.columns, ["scientificname", "taxonid"]) or ""
                taxa |= zip(table.columns.get("individualID", ()), table.columns[name])
            ids = sheet.table.columns[find_field(sheet.table.columns, ["individualid"]) or ""]
            sheet.table.columns["taxonID"] = Texts([taxa.get(each, "") for each in ids])
    else:
        return
    kept = {find_field(sheet.table.columns, [name]) for name in needed.split()}
    sheet.ignored |= set(sheet.table.columns) - kept


def finish(sheet: Sheet, rows: Rows) -> None:
    """What the columns' usual meaning does not cover."""

    def numbers(key: str) -> Array:
        name = find_field(sheet.table.columns, [key])
        return sheet.table.parsed(name)[0] if name else np.full(len(sheet), np.nan)

    if is_fia(sheet):
        subplot = np.nan_to_num(numbers("subp")).astype(np.int64)
        if "id" in rows:
            rows["id"] = rows["id"] + subplot
        if "offset" in rows:
            rows["offset"] = rows["offset"] + _SUBPLOTS[np.where(subplot <= 4, subplot, 0)]
            rows["offset_unit"] = np.full(len(sheet), FOOT)
        is_down = (rows["state"] == DEAD) & (numbers("standingdeadcd") == 0)
        is_unsampled = np.isnan(rows.column("factor", 1.0))
        rows["state"] = np.where(is_down | is_unsampled, GONE, rows["state"])
    elif is_neon(sheet):
        rows["state"] = np.where(rows["dbh"] >= _NEON_LEAST_DBH, rows["state"], GONE)
