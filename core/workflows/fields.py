"""The fields of a layer of trees: finding them, and telling whether their values fit."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..errors import FileError
from ..io.field_names import find_field, given_field
from ..io.vectors import Layer
from ..text import tr

#: A stand's median DBH in centimetres lies between these, or its unit is another.
USUAL_DBH = (1.5, 150.0)


def chosen_field(layer: Layer, wanted: str, *usual: str) -> str | None:
    """`wanted` must exist if it is given; otherwise the first of `usual` that does."""
    name = given_field(layer.fields, wanted) if wanted else find_field(layer.fields, usual)
    if wanted and name is None:
        raise FileError(
            layer.path,
            tr('It has no field "{name}".').format(name=wanted),
            tr("Choose one of: {names}.").format(names=", ".join(layer.fields)),
        )
    return name


def typical(values: Array) -> float:
    """The median of the known values; NaN if there is none."""
    return np.nan if np.isnan(values).all() else float(np.nanmedian(values))
