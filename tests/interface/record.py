"""Freezes the interface of a release. Run by name only: `pytest tests/interface/record.py`."""

import json
import re
from pathlib import Path

from crownwise.core import workflows
from support import interface
from support.desktop import algorithm
from support.every_algorithm import RUNS
from support.files import ROOT


def laid_out(value, depth=3):
    """JSON with a line for each group of parameters or fields."""
    if not depth or not isinstance(value, dict) or not value:
        return json.dumps(value)
    indent = " " * (4 - depth)
    lines = (f"{indent}{json.dumps(k)}: {laid_out(v, depth - 1)}" for k, v in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent[1:]}}}"


def test_record(processing, site, tmp_path_factory):
    version = re.search(r"^version=(.*)", (ROOT / "metadata.txt").read_text(), re.MULTILINE)[1]
    path = Path(__file__).with_name(f"released_{version}.json")
    assert not path.exists(), "A release is recorded once. Set a new version first."
    runs = [*RUNS, *(f"maptrees chm METHOD={number}" for number in range(1, 5))]
    tools = algorithm("maptrees").provider().algorithms()
    record = {
        "algorithms": {tool.name(): interface.of_algorithm(tool) for tool in tools},
        "workflows": {name: interface.of_name(name) for name in workflows.__all__},
        "fields": {
            run: interface.output_fields(processing, site, run, tmp_path_factory.mktemp("run"))
            for run in runs
        },
    }
    path.write_text(laid_out(record) + "\n", encoding="utf-8")
