"""The analysis algorithms on the trees of the benchmark tile."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .measure import measure_algorithm, report, tile, yardstick


def main() -> None:
    base = yardstick()
    with tempfile.TemporaryDirectory() as name:
        raw, mended, crowns, out = (Path(name) / n for n in ("a.tif", "b.tif", "c.gpkg", "d.gpkg"))
        measure_algorithm("buildchm", INPUT=tile(), OUTPUT=raw)
        measure_algorithm("maptrees", CHM=raw, CROWNS=crowns, OUTPUT_CHM=mended)
        runs: dict[str, dict[str, object]] = {
            "crownfeatures": {"INPUT": raw, "CROWNS": crowns},
            "roughness": {"INPUT": raw},
            "comparesurfaces": {
                "INPUT": raw,
                "OTHER": mended,
                "DIFFERENCE": out.with_suffix(".tif"),
            },
            "standsummary": {"TREES": crowns},
            "labelpoints": {"INPUT": tile(), "CROWNS": crowns, "OUTPUT": out.with_suffix(".laz")},
        }
        for algorithm, parameters in runs.items():
            cost = measure_algorithm(algorithm, **{"OUTPUT": out, **parameters})
            report(f"The tile, {algorithm}", cost, base)


if __name__ == "__main__":
    main()
