"""Writing COPC, EPT and virtual point clouds as their specifications describe them."""

import io
import json
import struct
from collections import defaultdict

import laspy
import lazrs
import numpy as np

from support.files import reference
from support.untidy import UTM, moved


def octree(las, depth):
    """The cube's corner and side, and each node's points. A level has four times the one above."""
    low = np.floor(las.xyz.min(axis=0))
    side = float(np.ceil((las.xyz.max(axis=0) - low).max() + 0.01))
    shares = 4.0 ** np.arange(depth + 1)
    levels = np.random.default_rng(0).choice(depth + 1, len(las), p=shares / shares.sum())
    keys = np.c_[levels, (las.xyz - low) / side * 2.0 ** levels[:, None]].astype(np.int64)
    codes = keys @ 256 ** np.arange(3, -1, -1, dtype=np.int64)
    order = np.argsort(codes, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(codes[order])) + 1)
    nodes = {tuple(keys[group[0]].tolist()): group for group in groups}
    for key in list(nodes):
        for level in range(key[0]):
            nodes.setdefault(_ancestor(key, level), order[:0])
    return low, side, dict(sorted(nodes.items()))


def _ancestor(key, level):
    return (level, *(place >> (key[0] - level) for place in key[1:]))


def _pages(nodes, split):
    """The keys on each page, by its top node. Every node of level `split` begins a page."""
    pages = defaultdict(list)
    for key in nodes:
        pages[_ancestor(key, split if key[0] >= split else 0)].append(key)
    return pages


def write_copc(path, las, depth=3, split=2, crs=UTM, crs_at_end=False, unused=()):
    """`las` has point format 6. `unused` are the counts of further entries with a level of -1."""
    low, side, nodes = octree(las, depth)
    laszip = lazrs.LazVlr.new_for_compression(6, 0, True)
    wkt = b"LASF_Projection", 2112, reference(crs).ExportToWkt().encode() + b"\0"
    records = [(b"copc", 1, bytes(160)), (b"laszip encoded", 22204, laszip.record_data())]
    records += [] if crs_at_end else [wkt]
    header = laspy.LasHeader(point_format=6, version="1.4")
    header.scales, header.offsets = las.header.scales, las.header.offsets
    header.global_encoding.wkt = True
    header.update(las.points)
    header.write_to(file := io.BytesIO())
    for owner, kind, data in records:
        file.write(struct.pack("<2x16sHH32x", owner, kind, len(data)) + data)
    start, filled = file.tell(), [key for key in nodes if len(nodes[key])]
    compressor = lazrs.LasZipCompressor(file, laszip)
    compressor.compress_chunks([las.points.array[nodes[key]].tobytes() for key in filled])
    compressor.done()
    end, entries, position = file.seek(0, io.SEEK_END), defaultdict(lambda: (0, 0, 0)), start + 8
    file.seek(start)
    for key, (count, size) in zip(filled, lazrs.read_chunk_table(file, laszip)):
        entries[key], position = (position, size, count), position + size
    pages, index = _pages(nodes, split), b""
    top = [struct.pack("<4iQii", *key, *entries[key]) for key in pages.pop((0, 0, 0, 0))]
    for first, keys in pages.items():
        top.append(struct.pack("<4iQii", *first, end + 60 + len(index), 32 * len(keys), -1))
        index += b"".join(struct.pack("<4iQii", *key, *entries[key]) for key in keys)
    top += [struct.pack("<4iQii", -1, 0, 0, 0, 7, 32, count) for count in unused]
    file.seek(end)
    for owner, kind, data in [(b"copc", 1000, index + b"".join(top)), *[wkt] * crs_at_end]:
        file.write(struct.pack("<2x16sHQ32x", owner, kind, len(data)) + data)
    content = bytearray(file.getvalue())
    struct.pack_into("<IIB", content, 96, start, len(records), 6 | 128)
    struct.pack_into("<QI", content, 235, end, 1 + crs_at_end)
    cube, root = (*(low + side / 2), side / 2, side / 128), (end + 60 + len(index), 32 * len(top))
    struct.pack_into("<5d2Q", content, 375 + 54, *cube, *root)
    path.write_bytes(content)
    return path


def write_ept(folder, las, depth=2, split=1, code=25832):
    """Only `ept.json` states the CRS."""
    low, side, nodes = octree(las, depth)
    for name in ("ept-data", "ept-hierarchy"):
        (folder / name).mkdir(parents=True)
    header = laspy.LasHeader(point_format=las.point_format.id, version=las.header.version)
    header.scales, header.offsets = las.header.scales, las.header.offsets
    for key, chosen in nodes.items():
        node = laspy.LasData(header, las.points[chosen])
        node.write(folder / "ept-data" / f"{_name(key)}.laz", laz_backend=laspy.LazBackend.Lazrs)
    pages = _pages(nodes, split)
    for first, keys in pages.items():
        counts = {_name(key): len(nodes[key]) for key in keys}
        counts |= {_name(key): -1 for key in pages if key[0] > first[0]}
        (folder / "ept-hierarchy" / f"{_name(first)}.json").write_text(json.dumps(counts))
    axes = zip("XYZ", header.scales, header.offsets)
    facts = {
        "version": "1.0.0",
        "bounds": [*low, *(low + side)],
        "boundsConforming": [*las.xyz.min(axis=0), *las.xyz.max(axis=0)],
        "points": len(las),
        "span": 128,
        "dataType": "laszip",
        "hierarchyType": "json",
        "schema": [
            {"name": n, "type": "signed", "size": 4, "scale": s, "offset": o} for n, s, o in axes
        ],
        "srs": {"authority": "EPSG", "horizontal": str(code)},
    }
    (folder / "ept.json").write_text(json.dumps(facts))
    return folder / "ept.json"


def _name(key):
    return "-".join(map(str, key))


def vpc_of(tiles, native=True):
    """The text of a virtual point cloud. `tiles` has the bounds in UTM of each link."""
    features = []
    for link, (west, south, east, north) in tiles.items():
        corners = moved([(x, y) for x in (west, east) for y in (south, north)], UTM, "EPSG:4326")
        placed = {"proj:bbox": [west, south, 0, east, north, 900], "proj:epsg": 25832}
        features.append(
            {
                "type": "Feature",
                "stac_version": "1.0.0",
                "bbox": [*corners.min(axis=0), *corners.max(axis=0)],
                "properties": {"pc:count": 1, **(placed if native else {})},
                "assets": {"data": {"href": link, "roles": ["data"]}},
            }
        )
    return json.dumps({"type": "FeatureCollection", "features": features})
