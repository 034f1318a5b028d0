"""Splitting a labelled cloud into a file for each object."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

import laspy
import numpy as np

from ...groups import grouped

_CHUNK_POINTS = 1_000_000


def step_count(points: int, objects: int) -> int:
    """How many times `split_points` yields."""
    return -(-points // _CHUNK_POINTS) + objects


def split_points(
    source: Path, dimension: str, targets: Mapping[int, Path], scratch: Path
) -> Iterator[None]:
    """Write the points with each label of `targets` to its LAZ file, yielding between steps.

    The records wait in `scratch`, so that only one file is open at a time.
    """
    shutil.rmtree(scratch, ignore_errors=True)  # A cancelled run may have left records.
    scratch.mkdir()
    with laspy.open(source) as reader:
        header = reader.header
        for chunk in reader.chunk_iterator(_CHUNK_POINTS):
            records = chunk.array[np.isin(chunk.array[dimension], list(targets))]
            for label, some in grouped(records[dimension]):
                with open(scratch / str(label), "ab") as waiting:
                    waiting.write(records[some].tobytes())
            yield
    form = header.point_format
    for label, target in targets.items():
        with open(scratch / str(label), "rb") as raw, _writer(target, header) as out:
            while data := raw.read(_CHUNK_POINTS * form.size):
                out.write_points(laspy.PackedPointRecord.from_buffer(bytearray(data), form))
        (scratch / str(label)).unlink()
        yield


def _writer(path: Path, header: laspy.LasHeader) -> laspy.LasWriter:
    # Other programs leave text in the header that is not ASCII.
    return laspy.open(path, "w", header=header, encoding_errors="ignore")
