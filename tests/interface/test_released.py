"""Scripts and models written for any release keep working.

Each `released_*.json` was recorded at its release, 0.1.0 from commit a6d537f. Never change one.
`released_0.2.0_areas.json` holds only what differs from `released_0.2.0.json`.
"""

import json
from pathlib import Path

import pytest

from crownwise.core import workflows
from support import interface
from support.desktop import algorithm

RELEASES = [
    json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("released_*.json"))
]
each_release = pytest.mark.parametrize("released", RELEASES)


@each_release
def test_algorithms_keep_their_parameters_choices_and_outputs(processing, released):
    tools = algorithm("maptrees").provider().algorithms()
    present = {tool.name(): interface.of_algorithm(tool) for tool in tools}
    assert interface.lost(released["algorithms"], present) == []


@each_release
def test_workflows_keep_their_names_arguments_and_results(released):
    present = {name: interface.of_name(name) for name in workflows.__all__}
    assert interface.lost(released["workflows"], present) == []


@pytest.mark.parametrize("run", sorted({run for each in RELEASES for run in each["fields"]}))
def test_outputs_keep_their_fields(processing, site, run, tmp_path):
    present = interface.output_fields(processing, site, run, tmp_path)
    for released in RELEASES:
        assert interface.lost(released["fields"].get(run, {}), present) == []


@pytest.mark.parametrize(
    ("present", "expected"),
    [
        ({"A": {"needed": False, "choices": ["x", "y", "z"]}, "B": {"needed": False}}, []),
        ({}, ["/A"]),
        ({"A": {"needed": False, "choices": ["y", "x"]}}, ["/A/choices"]),
        ({"A": {"needed": True, "choices": ["x", "y"]}}, ["/A/needed"]),
        ({"A": {"needed": False, "choices": ["x", "y"]}, "B": {"needed": True}}, ["/B"]),
    ],
)
def test_what_counts_as_a_break(present, expected):
    assert interface.lost({"A": {"needed": False, "choices": ["x", "y"]}}, present) == expected
