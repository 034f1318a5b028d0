"""Names for the types that most modules share."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:
    # Modules that the plugin loads at start-up use these names, and must not pull in numpy.
    Array = Any
PathLike = Union[str, "os.PathLike[str]"]
#: West, south, east, north, in metres.
Bounds = tuple[float, float, float, float]
