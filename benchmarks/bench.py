"""Run the `main` of every bench_NAME.py here, or of the names given, as one table."""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path


def main() -> None:
    every = [path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")]
    print("| Case | Seconds | Times the yardstick | Processor seconds | Peak MB | Target |")
    print("|---" * 6 + "|")
    for name in sys.argv[1:] or sorted(every):
        import_module(f"crownwise.benchmarks.bench_{name}").main()


if __name__ == "__main__":
    main()
