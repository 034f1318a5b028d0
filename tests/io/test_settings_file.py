"""The settings file of Map trees."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest

from crownwise.core.workflows import CrownwiseError, MapSettings, read_settings, write_settings

#: Users hold files like this one. Never edit it; a new format version gets a file of its own.
VERSION_1 = Path(__file__).with_name("settings_version_1.json")


def leaves(group, prefix=""):
    for name, value in group.items():
        yield from (
            leaves(value, f"{name}.") if isinstance(value, dict) else [(prefix + name, value)]
        )


def test_version_1_opens_whole():
    stored = dict(leaves(json.loads(VERSION_1.read_text(encoding="utf-8"))["settings"]))
    read = dict(leaves(asdict(read_settings(VERSION_1))))
    assert len(stored) > 50
    assert {name: read[name] for name in stored} == stored


def test_what_is_written_reads_back(tmp_path):
    settings = read_settings(VERSION_1)
    write_settings(tmp_path / "s.json", settings, ["Revier Süd"])
    assert read_settings(tmp_path / "s.json") == settings != MapSettings()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_as_notepad_saves_it(encoding, tmp_path):
    path = tmp_path / "s.json.txt"
    path.write_bytes(VERSION_1.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert read_settings(path) == read_settings(VERSION_1)


def file_with(tmp_path, settings, version=1):
    path = tmp_path / "s.json"
    path.write_text(
        f'{{"format": "crownwise-settings", "version": {version},\n"settings": {settings}}}'
    )
    return path


def test_what_is_left_out_keeps_its_default(tmp_path):
    read = read_settings(file_with(tmp_path, '{"min_height": 5, "pouring": {"most_merged": 3.0}}'))
    assert (read.min_height, read.pouring.most_merged) == (5, 3)
    assert read.watershed == MapSettings().watershed


@pytest.mark.parametrize(
    ("settings", "version", "message"),
    [
        ("{}", 2, "Update Crownwise"),
        ('{"min_height": 2,5}', 1, "line 2 .*2,5.* Use decimal points"),
        ('{"min_hieght": 2}', 1, 'Is "min_height" meant'),
        ('{"min_height": 2, "min_height": 3}', 1, "set twice"),
        ('{"min_height": -1}', 1, "a number from 0 to 150"),
        ('{"min_height": NaN}', 1, "a number from 0 to 150"),
        ('{"chm": 3}', 1, '"chm" must be a group'),
    ],
)
def test_a_mistake_is_named(settings, version, message, tmp_path):
    with pytest.raises(CrownwiseError, match=f"s.json: .*{message}"):
        read_settings(file_with(tmp_path, settings, version))
