"""One tree of a map that is being corrected, and what a correction does to its fields."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any, cast

from ...io.vectors import Geometry
from ...layers.given_tops import LAST_ID, as_id

Place = tuple[float, float]

EDITED = "edited"
#: The fields that the layers of a corrected map get if they lack them.
OWN_FIELDS = {"tree_id": int, "height": float, EDITED: str, LAST_ID: int}
_SHAPEFILE_LETTERS = 10
_ESTIMATES = ("dbh_cm", "volume_m3", "biomass_kg", "carbon_kg")
# What other tools have worked out from a crown, after the fields that only that tool writes. So
# a `dbh_cm` that was measured in the forest is never taken for an estimate.
_DERIVED = {
    ("dbh_cm_low", "volume_m3_low"): (
        *(name + end for name in _ESTIMATES for end in ("", "_low", "_high")),
        "unlike_field",
    ),
    ("mqf", "nhv"): (
        *("data_area", "max_height", "min_height", "mean_height", "peak", "valley", "range"),
        *("border_mean", "relief", "qf", "mqf", "filt_mean", "filt_median", "filt_min"),
        *("filt_max", "std", "nhv", "rfstd", "conifer_score"),
    ),
}


class Edit(str, Enum):
    """The values of the field `edited`."""

    ADDED = "added"
    MOVED = "moved"
    MERGED = "merged"
    SPLIT = "split"
    #: Its crown gave or took ground when a neighbour was edited.
    RESHAPED = "reshaped"
    #: Looked at and found right.
    CHECKED = "checked"


@dataclass(eq=False)
class Tree:
    """In metres. A `Corrector` changes it in place."""

    #: None for a crown whose top is not known.
    top: Place | None
    #: None while it has no crown.
    crown: Geometry = None
    ground: float | None = None
    #: Its top was taken out, so the crown goes too.
    is_gone: bool = False
    edit: Edit | None = None
    #: New values by the name of their field.
    measured: dict[str, Any] = field(default_factory=dict)
    #: Values that count only for an empty field.
    guessed: dict[str, Any] = field(default_factory=dict)
    #: The tree that was merged into it.
    absorbed: Tree | None = None
    #: An earlier correction gave it its top.
    was_placed: bool = False

    @property
    def place(self) -> Place:
        """The top of a tree that is known to have one."""
        return cast(Place, self.top)

    @property
    def has_new_outline(self) -> bool:
        return "area" in self.measured

    def mark(self, edit: Edit) -> None:
        self.edit = edit
        if edit not in (Edit.RESHAPED, Edit.CHECKED):
            self.measured["confidence"] = 1.0

    def changes(
        self, old: Mapping[str, Any], spare: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        """The new values for one of its features, given the `old` ones with None for NULL.

        The `spare` values, of the tree that it absorbed, fill its empty fields.
        """
        if self.edit is None:
            return {}
        result = {k: v for k, v in (spare or {}).items() if old[k] in (None, "") and k != "fid"}
        result |= dict.fromkeys(() if self.edit == Edit.CHECKED else derived_fields(old))
        for key, value in {**self.guessed, **self.measured}.items():
            name = field_for(key, old)
            if name and (key in self.measured or result.get(name, old[name]) in (None, "")):
                result[name] = value
        name = field_for(EDITED, old)
        # What was done to the tree itself says more than what happened around it.
        is_direct = self.edit not in (Edit.RESHAPED, Edit.CHECKED)
        if name and (is_direct or old[name] in (None, "", Edit.RESHAPED)):
            result[name] = self.edit.value
        return result


def field_for(name: str, fields: Collection[str]) -> str:
    """In any letter case, and also as a Shapefile shortens it; empty if there is none."""
    present = {each.lower(): each for each in fields}
    return present.get(name) or present.get(name[:_SHAPEFILE_LETTERS], "")


def is_own_use(name: str, kind: type, values: Collection[Any]) -> bool:
    """Whether a field called `edited` or `last_id` is ours, and not one that the user made."""
    if name == LAST_ID:
        return all(not value or as_id(value) for value in values)
    return kind is str and set(values) <= {None, "", *(edit.value for edit in Edit)}


def derived_fields(fields: Collection[str]) -> list[str]:
    """Those that no longer hold once a tree has changed."""
    groups = (v for signs, v in _DERIVED.items() if all(field_for(x, fields) for x in signs))
    return [found for names in groups for name in names if (found := field_for(name, fields))]


def ground_in(values: Mapping[str, Any]) -> float | None:
    value = values.get(field_for("ground_elevation", values))
    return value if isinstance(value, (int, float)) and math.isfinite(value) else None


def is_record(values: Mapping[str, Any]) -> bool:
    """A tree that a later survey found lost stays on the map, but takes up no room."""
    status = field_for("status", values)
    return bool(status and values[status] == "lost" and field_for("growth", values))
