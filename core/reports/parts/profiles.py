"""Height profiles with their canopy layers marked, as inline SVG."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ...text import tr
from . import charts

_COLUMNS = 4
_PANEL_WIDTH, _PANEL_HEIGHT = 205, 280
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 195, 38, 245
_BAND_COLOURS = ("#cfe8d4", "#fde3c0", "#d3e5f5", "#e6d5ee")


class Profile(NamedTuple):
    title: str
    subtitle: str
    #: The amount of foliage in each height class from the ground up, and the same smoothed.
    counts: Array
    smooth: Array
    #: Bottom and top of each layer in metres, from the highest down.
    layers: Sequence[tuple[float, float]]


def profile_panels(profiles: Sequence[Profile], step: float, tallest: float) -> str:
    """Side by side on one height scale. `step` is the metres of a height class."""
    marks, parts = charts.ticks(tallest), []
    for number, profile in enumerate(profiles):
        row, col = divmod(number, _COLUMNS)
        place = f"translate({col * _PANEL_WIDTH} {row * _PANEL_HEIGHT})"
        parts.append(f'<g transform="{place}">{"".join(_panel(profile, step, marks))}</g>')
    rows = -(-len(profiles) // _COLUMNS)
    return charts.svg(min(len(profiles), _COLUMNS) * _PANEL_WIDTH, rows * _PANEL_HEIGHT, parts)


def _panel(profile: Profile, step: float, marks: Array) -> list[str]:
    up, middle = (_BOTTOM - _TOP) / marks[-1], (_LEFT + _RIGHT) / 2
    across = (_RIGHT - _LEFT) / max(profile.counts.max(initial=0), 1)
    parts = [charts.text(middle, 14, profile.title), charts.text(middle, 29, profile.subtitle)]
    labels = []
    for number, (low, high) in enumerate(profile.layers):
        colour, y = _BAND_COLOURS[number % len(_BAND_COLOURS)], _BOTTOM - high * up
        parts.append(charts.box(_LEFT, y, _RIGHT - _LEFT, (high - low) * up, colour))
        name = tr("{low:g} to {high:g} m").format(low=low, high=high)
        labels.append(charts.text(_RIGHT, y - 2, name, "end"))
    y = _BOTTOM - (np.arange(len(profile.counts)) + 0.5) * step * up
    shown = y >= _TOP
    bars = (f"M{_LEFT} {b:.1f}h{a * across:.1f}" for a, b in zip(profile.counts[shown], y[shown]))
    parts.append(
        f'<path d="{"".join(bars)}" stroke="#9aa59e" stroke-width="{0.8 * step * up:.1f}"/>'
    )
    line = (f"{_LEFT + a * across:.1f},{b:.1f}" for a, b in zip(profile.smooth[shown], y[shown]))
    parts.append(
        f'<polyline points="{" ".join(line)}" fill="none" stroke="#14532d" stroke-width="1.5"/>'
    )
    parts.append(f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" fill="none" stroke="#1d2a22"/>')
    parts += [charts.text(_LEFT - 5, _BOTTOM - m * up + 4, f"{m:g}", "end") for m in marks]
    parts.append(charts.text(middle, _BOTTOM + 16, tr("Foliage")))
    axis = charts.text(-(_TOP + _BOTTOM) / 2, 14, tr("Height (m)"))
    return [*parts, *labels, f'<g transform="rotate(-90)">{axis}</g>']
