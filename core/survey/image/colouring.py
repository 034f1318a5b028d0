"""The colours of a cloud's points, put aside while the points are decoded."""

from __future__ import annotations

import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...engine.job import Job
from ...engine.point_store import write_part
from ...errors import FileError
from ...io.frame import Frame
from ...io.points import PointPart
from ...io.vectors import Area
from ...points import Points
from ...raster.colours import Exposure, bands_of, letters_of
from ..headers import Headers

_SAMPLED_POINTS = 20_000


@dataclass(frozen=True)
class Colouring:
    """A second point store in `folder`, whose four bytes of attributes hold a packed colour."""

    folder: Path
    frame: Frame
    area: Area | None
    exposure: Exposure
    letters: str

    @classmethod
    def of(cls, job: Job, headers: Headers, parts: Sequence[PointPart]) -> Colouring | None:
        """None unless a sample of the parts has the colours of a photograph."""
        parts, bands = [x for x in parts if x.file.has_colours], [np.empty((4, 0))]
        for part in parts[:: len(parts) // 4 + 1]:
            # The decoding reports any damage.
            with suppress(FileError):
                some = part._replace(size=min(part.size, _SAMPLED_POINTS))
                bands.append(some.coloured_points(headers.frame)[3])
        sample = np.concatenate(bands, axis=1)
        sample = sample[:, np.ptp(sample[:3], axis=0) > 0]
        # Programs also paint points by their class or their height, in few colours or in full ones.
        is_full = sample[:3].min(axis=0) < 0.05 * sample[:3].max(axis=0)
        if np.unique(sample[:3], axis=1).shape[1] < 100 or is_full.mean() > 0.5:
            return None
        letters = letters_of(sample[: 3 + sample[3].any()], "RGB")
        exposure = Exposure.of(sample[: len(letters)], letters)
        return cls(job.folder / "decoded_colours", headers.frame, headers.area, exposure, letters)

    def store(self, folder: Path, task: tuple[int, PointPart], records: Any = None) -> bool:
        """Returns whether the part has any colour. `records` are its own, if they are at hand."""
        number, part = task
        x, y, z, bands = part.coloured_points(self.frame, records)
        colours = self.exposure.packed(bands[: len(self.letters)], self.letters)
        kept = (colours > 0) & (self.area.surrounds(x, y) if self.area else True)
        if kept.any():
            red, green = bands_of(colours[kept])[:2]
            line = (colours[kept] >> 16).astype(np.uint16)
            write_part(folder, number, Points(x[kept], y[kept], z[kept], 0 * red, red, green, line))
        return bool(kept.any())

    def bring(self, folder: Path, task: tuple[int, PointPart]) -> bool:
        """The same, from what was put aside. Points that another tool has decoded lack that."""
        files = [self.folder / f"{task[0]}.{ending}" for ending in ("points", "npz")]
        if not all(file.exists() for file in files):
            return self.store(folder, task)
        folder.mkdir(exist_ok=True)
        for file in files:
            shutil.move(str(file), folder / file.name)
        return True
