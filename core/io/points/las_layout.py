"""What the bytes of a LAS or LAZ file really hold, whatever its header claims."""

from __future__ import annotations

import os
import struct
from itertools import accumulate
from typing import BinaryIO

import laspy
import numpy as np

from ...text import tr

_SHORTEST_HEADER, _VLR_HEADER, _EVLR_HEADER = 227, 54, 60
_LONGEST_HEADER = 375
# A download that reserved its space and then stopped leaves zeros.
_ZERO_TAIL_BYTES = 4096
_CHUNKED, _LAYERED = 2, 3
_UNEVEN_CHUNKS = b"\xff" * 4
_LARGEST_PROBED_CHUNK = 1_000_000
_SPARE_BYTES = 4


class LayoutError(Exception):
    """The text is the reason, as part of a sentence."""


def cut_short() -> LayoutError:
    return LayoutError(tr("it is cut short"))


def check_records(file: BinaryIO, at_end: bool = True) -> None:
    """Check that the header and its records are whole; laspy would read on past their end."""
    size, head = _size(file), _read(file, 0, _LONGEST_HEADER)
    if not size:
        raise LayoutError(tr("it is empty"))
    if not b"LASF".startswith(head[:4]):
        raise LayoutError(tr("it does not start like one"))
    if size < _SHORTEST_HEADER:
        raise cut_short()
    header_size, start, vlr_count = struct.unpack_from("<HII", head, 94)
    if size < max(start, header_size):
        raise cut_short()
    if header_size + vlr_count * _VLR_HEADER > start:
        raise LayoutError(tr("its header contradicts itself"))
    if at_end and head[25] >= 4 and header_size >= _LONGEST_HEADER:
        position, evlr_count = struct.unpack_from("<QI", head, 235)
        if evlr_count and position < start:
            raise LayoutError(tr("its header contradicts itself"))
        for _ in range(evlr_count):
            position += _EVLR_HEADER + _number(file, position + 20, "<Q")
            if position > size:
                raise cut_short()
    file.seek(0)


def true_count(file: BinaryIO, header: laspy.LasHeader) -> int:
    """The number of points that the file holds. Raises `LayoutError` if some are lost."""
    if header.are_points_compressed:
        return _compressed_count(file, header)
    start, length, stated = (
        header.offset_to_point_data,
        header.point_format.size,
        header.point_count,
    )
    following = [header.start_of_waveform_data_packet_record]
    following += [header.start_of_first_evlr] if header.number_of_evlrs else []
    end = min([_size(file), *(position for position in following if position >= start)])
    held, rest = divmod(end - start, length)
    if held < stated and (rest or end == _size(file)):
        raise LayoutError(
            tr("it is cut short, with {held:,} of its {stated:,} points").format(
                held=held, stated=stated
            )
        )
    # Bytes after the last stated point may be padding or an index.
    if held > stated:
        last = start + (held - 1) * length
        with np.errstate(all="ignore"):
            # Random bytes would lie about a billion steps from the first point.
            reach = np.fmax(header.maxs - header.mins, 1e7 * np.abs(header.scales))
        apart = np.abs(_place(file, header, last) - _place(file, header, start))
        held = held if any(_read(file, last, length)) and (apart <= reach).all() else stated
    tail = start + held * length - _ZERO_TAIL_BYTES
    if tail >= start and not any(_read(file, tail, _ZERO_TAIL_BYTES)):
        raise cut_short()
    return int(held)


def first_place(file: BinaryIO, header: laspy.LasHeader) -> tuple[float, float]:
    """x and y of the first point, which even a LAZ file stores uncompressed."""
    x, y, _ = _place(file, header, header.offset_to_point_data + 8 * has_chunks(header)).tolist()
    return x, y


def has_chunks(header: laspy.LasHeader) -> bool:
    """True of all but the oldest LAZ files."""
    return bool(header.are_points_compressed) and _laszip(header)[0] in (_CHUNKED, _LAYERED)


def read_chunks(
    file: BinaryIO,
    header: laspy.LasHeader,
    start: int,
    count: int,
    fields: laspy.DecompressionSelection,
) -> laspy.ScaleAwarePointRecord:
    """Up to `count` points from `start`.

    lazrs's own seek lands on the wrong point in COPC files, and decodes a chunk on one core.
    """
    first_byte = header.offset_to_point_data + 8
    chunks = _chunk_table(file, first_byte, _laszip(header))
    counts, sizes = np.cumsum([(0, 0), *chunks], axis=0, dtype=np.int64).T
    # The table overstates the last chunk where all are of one size.
    counts = counts.clip(max=header.point_count)
    first = int(counts.searchsorted(start, "right")) - 1
    end = min(int(counts.searchsorted(start + count)), len(chunks))
    data = _read(file, first_byte + int(sizes[first]), int(sizes[end] - sizes[first]))
    table = list(zip(np.diff(counts)[first:end].tolist(), np.diff(sizes)[first:end].tolist()))
    skipped = start - int(counts[first])
    return decode_chunks(data, header, table, fields)[skipped : skipped + count]


def decode_chunks(
    data: bytes,
    header: laspy.LasHeader,
    table: list[tuple[int, int]],
    fields: laspy.DecompressionSelection,
) -> laspy.ScaleAwarePointRecord:
    """Chunks laid end to end; `table` has the points and the bytes of each."""
    import lazrs

    decoded = np.empty(sum(count for count, _ in table) * header.point_format.size, np.uint8)
    lazrs.decompress_points_with_chunk_table(
        data, _laszip(header), decoded, table, fields.to_lazrs()
    )
    points = np.frombuffer(decoded, header.point_format.dtype())
    return laspy.ScaleAwarePointRecord(points, header.point_format, header.scales, header.offsets)


def chunk_places(file: BinaryIO, header: laspy.LasHeader) -> list[tuple[int, int, int]]:
    """The position, bytes and points of each chunk."""
    first_byte = header.offset_to_point_data + 8
    counts, sizes = zip(*_chunk_table(file, first_byte, _laszip(header)))
    return list(zip(accumulate(sizes, initial=first_byte), sizes, counts))


def _compressed_count(file: BinaryIO, header: laspy.LasHeader) -> int:
    stated, start = int(header.point_count), header.offset_to_point_data + 8
    description = _laszip(header)
    if description[0] not in (_CHUNKED, _LAYERED) or (not stated and _size(file) <= start + 8):
        return stated
    chunks = _chunk_table(file, start, description)
    # Writers may close a file with an empty chunk.
    chunks = [(count, size) for count, size in chunks if size >= header.point_format.size]
    if not chunks:
        if stated:
            raise cut_short()
        return 0
    before = sum(count for count, _ in chunks[:-1])
    position = start + sum(size for _, size in chunks[:-1])
    most, size = chunks[-1]
    if description[0] == _LAYERED:
        return before + _number(file, position + header.point_format.size, "<I")
    if description[12:16] == _UNEVEN_CHUNKS:
        return before + most
    if most > _LARGEST_PROBED_CHUNK:
        return stated
    chunk = _read(file, position, size)
    return before + _last_count(chunk, description, header.point_format.size, stated - before, most)


def _chunk_table(file: BinaryIO, start: int, description: bytes) -> list[tuple[int, int]]:
    """Points and bytes of each chunk; with chunks of one size, the last count is that size."""
    import lazrs  # Plain LAS files must open without it.

    table = _number(file, start - 8, "<q")
    if table == -1:  # A writer that could not seek puts the table's place last.
        table = _number(file, _size(file) - 8, "<q")
    # lazrs reserves memory for any number of chunks, and ends the process if it cannot.
    if table < start or _number(file, table + 4, "<I") > table - start:
        raise cut_short()
    file.seek(start - 8)
    try:
        chunks = list(lazrs.read_chunk_table(file, lazrs.LazVlr(description)))
    except lazrs.LazrsError as error:
        raise cut_short() from error
    if not 0 <= table - start - sum(size for _, size in chunks) < _ZERO_TAIL_BYTES:
        raise cut_short()
    return chunks


def _last_count(chunk: bytes, description: bytes, length: int, stated: int, most: int) -> int:
    """Older LAZ formats do not count the last chunk's points, but they use up its bytes exactly."""
    import lazrs

    def decodes(count: int, spare: int) -> bool:
        data, points = chunk[: len(chunk) - spare], bytearray(count * length)
        try:
            lazrs.decompress_points_with_chunk_table(
                data, description, points, [(count, len(data))]
            )
        except lazrs.LazrsError:
            return False
        return True

    if 0 < stated <= most and not decodes(stated, _SPARE_BYTES) and decodes(stated, 0):
        return stated
    low, high = 1, most
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if decodes(middle, 1) else (low, middle)
    if not decodes(low, 0) or decodes(low, _SPARE_BYTES):
        raise LayoutError(tr("its last points cannot be decoded"))
    return low


def _laszip(header: laspy.LasHeader) -> bytes:
    records = header.vlrs.get("LasZipVlr")
    if not records:
        raise LayoutError(tr("its header contradicts itself"))
    description = bytes(records[0].record_data)
    # lazrs panics, and prints that past any log, if the items do not make up a point.
    items = np.frombuffer(description, "<u2", 3 * description[32], 34).reshape(-1, 3)
    if items[:, 1].sum() != header.point_format.size:
        raise LayoutError(tr("its header contradicts itself"))
    return description


def _place(file: BinaryIO, header: laspy.LasHeader, position: int) -> np.ndarray:
    steps = [_number(file, position + 4 * axis, "<i") for axis in range(3)]
    return np.asarray(steps * header.scales + header.offsets)


def _number(file: BinaryIO, position: int, kind: str) -> int:
    if position + struct.calcsize(kind) > _size(file):
        raise cut_short()
    return int(struct.unpack(kind, _read(file, position, struct.calcsize(kind)))[0])


def _read(file: BinaryIO, position: int, count: int) -> bytes:
    file.seek(position)
    return file.read(count)


def _size(file: BinaryIO) -> int:
    return file.seek(0, os.SEEK_END)
