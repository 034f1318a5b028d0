"""Finding the field that the user named, or one of the usual names."""

from __future__ import annotations

from ..errors import FileError
from ..io.field_names import find_field, given_field
from ..io.vectors import Layer
from ..text import tr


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
