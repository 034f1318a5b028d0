"""Which trees are alive, which stand dead, and which are gone."""

from __future__ import annotations

import re

import numpy as np

from ...arrays import Array
from ...errors import CrownwiseError
from ...inventory.species import plain_name
from ...io.field_names import key_of, words_of
from ...settings.inventory import PlotSettings
from ...text import tr
from . import vocabulary as words
from .findings import Findings, Rows
from .sheets import Sheet, listed

ALIVE, DEAD, GONE, _UNKNOWN = 0, 1, 2, -1
#: Trees with less than this share of the basal area cannot change a result much.
SLIGHT_SHARE = 0.04
_LETTERS = {**dict.fromkeys("lav", ALIVE), **dict.fromkeys("dtm", DEAD)}
_PAIRS = ({"l", "d"}, {"l", "t"}, {"v", "m"})
_FIA_CODES = {"0": GONE, "1": ALIVE, "2": DEAD, "3": GONE}
_MOST_VALUES, _LONGEST_REMARK, _SHOWN = 500, 3, 8


def read_states(sheet: Sheet, rows: Rows, findings: Findings, settings: PlotSettings) -> None:
    """Gives the rows "state", and "is_broken" for trees whose height need not suit their DBH."""
    states, is_broken = np.zeros(len(sheet), np.int8), np.zeros(len(sheet), bool)
    named = [name for name in sheet.unused if _kind_of(name)]
    if chosen := sheet.take("status", (), settings.status_field):
        named = [chosen]
    live = {plain_name(value) for value in listed(settings.live_values)}
    if live and not named:
        raise CrownwiseError(tr("To count only live trees, choose the status column too."))
    for name in dict.fromkeys([*named, *sheet.unused, *filter(None, [sheet.roles.get("species")])]):
        shapes = sheet.table.columns[name].shapes
        if name not in named and not any(re.search(r"[^\W\d]", shape) for shape in shapes):
            continue
        cells, codes = sheet.table.columns[name].coded(
            _MOST_VALUES if name not in named else np.inf
        )
        plain = [plain_name(cell.removesuffix(".0")) for cell in cells]
        if name in named:
            found = np.array([status_of(x, name) for x in cells], np.int8)
            if live and name == named[0]:
                found = np.where(np.isin(plain, list(live)), ALIVE, np.maximum(found, DEAD))
        elif set(plain) - {""} in _PAIRS:
            found = np.array([_LETTERS.get(value, ALIVE) for value in plain], np.int8)
        else:
            found = np.array([_remark(cell) for cell in cells], np.int8)
        if not len(codes):
            continue
        is_broken |= np.array([bool(re.search("broke|snap|bruch|cass", x)) for x in plain])[codes]
        if name in named or found.any():
            role = "status" if name == sheet.roles.get("status", name) else f"status {name}"
            sheet.roles[role] = name
            states = np.maximum(states, _settled(sheet, rows, findings, role, cells, codes, found))
    rows["state"], rows["is_broken"] = states, is_broken


def _settled(
    sheet: Sheet,
    rows: Rows,
    findings: Findings,
    role: str,
    cells: list[str],
    codes: Array,
    found: Array,
) -> Array:
    """Each row's state, from that of each distinct cell. Refuses if unknown values matter."""
    name, sizes = sheet.roles[role], np.nan_to_num(rows["dbh"]).clip(0, None) ** 2
    shares = np.bincount(codes, np.minimum(sizes, np.percentile(sizes, 99))) + 1e-9
    shares /= shares.sum()
    usual = np.bincount(codes).argmax()
    if found[usual] == _UNKNOWN and ALIVE not in found:
        found[[plain_name(cell) == plain_name(cells[usual]) for cell in cells]] = ALIVE
    count = np.count_nonzero(found[codes] == _UNKNOWN)
    if shares[found == _UNKNOWN].sum() > SLIGHT_SHARE and count > min(2, len(codes) / 10):
        raise sheet.error(
            tr('The column "{name}" holds {values}, and it is not clear which mean alive.').format(
                name=name, values=", ".join(f'"{cell}"' for cell in cells[:_SHOWN])
            ),
            tr('Set "Values of the status that mean alive" (LIVE_VALUES), and the status column.'),
        )
    cause = tr("It is not known whether this means alive.")
    findings.doubt(rows, found[codes] == _UNKNOWN, role, cause, tr("The tree counts as alive."))
    if (found > ALIVE).any():
        values = ", ".join([f'"{cell}"' for cell, x in zip(cells, found) if x > ALIVE][:_SHOWN])
        note = tr('Trees with {values} in "{name}" are not alive, and are kept apart.')
        findings.read_as(note.format(values=values, name=name))
    return found.clip(ALIVE)[codes]


def _kind_of(name: str) -> str:
    """Whether a column of this name tells "dead", "live" or the "status"; else empty."""
    parts = set(words_of(name))
    if parts.isdisjoint((*words.HARMLESS, *words.PART, "height", "ht", "wood")):
        for kind, known in (
            ("status", words.STATUS),
            ("dead", words.DEAD),
            ("live", words.ALIVE),
        ):
            if parts.intersection(known) and (kind == "status" or parts <= {*known, "is", "tree"}):
                return kind
    return ""


def status_of(cell: str, name: str) -> int:
    text, kind = plain_name(cell.removesuffix(".0")), _kind_of(name)
    if kind in ("dead", "live") and text in (*words.YES, *words.NO, ""):
        return DEAD if (text in words.YES) == (kind == "dead") else ALIVE
    if key_of(name) == "statuscd":
        return _FIA_CODES.get(text, _UNKNOWN)
    if text in ("", "na") or text.split()[0] in words.LIVE:
        return max(_remark(cell), ALIVE)
    if set(text.split()) & set(words.GONE):
        return GONE
    if set(text.split()) & set(words.DEAD):
        return _remark(cell, len(text))
    return _LETTERS.get(text, _UNKNOWN)


def _remark(cell: str, longest: int = _LONGEST_REMARK) -> int:
    """By its first clause, so that "live, dead top" and "dead, top broken" are both right."""
    clause = plain_name(re.split("[,;(]", cell)[0]).split()
    if len(clause) > longest or set(clause) & {*words.PART, *words.ALIVE, "near", "on", "by"}:
        return ALIVE
    return GONE if set(clause) & set(words.STUMP) else int(bool(set(clause) & set(words.DEAD)))
