"""Charts as inline SVG."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from ...arrays import Array

COLOURS = ("#2e7d4f", "#e08214", "#2c7bb6", "#8e44ad", "#7f7f7f")
_WIDTH, _HEIGHT = 720, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 710, 28, 252
_MOST_LABELS = 24
_SQUARE = 320


def bars(
    classes: Sequence[str],
    series: Mapping[str, Array | Sequence[float]],
    x_label: str,
    y_label: str,
    colours: Sequence[str] = COLOURS,
    stacked: bool = False,
) -> str:
    """One group or stack of bars per class. Values are 0 or more; NaN draws no bar."""
    values = np.nan_to_num(np.array(list(series.values()), dtype=float))
    tops = values.cumsum(axis=0) if stacked else values
    steps = ticks(tops.max(initial=0))
    scale, slot = (_BOTTOM - _TOP) / steps[-1], (_RIGHT - _LEFT) / max(len(classes), 1)
    parts = []
    for step in steps:
        y = _BOTTOM - step * scale
        parts.append(f'<path d="M{_LEFT} {y:.1f}H{_RIGHT}" stroke="#dde3df"/>')
        parts.append(text(_LEFT - 6, y + 4, f"{step:,.10g}", "end"))
    width = 0.84 * slot / (1 if stacked else len(series))
    for number, (name, colour) in enumerate(zip(series, colours)):
        for place, (value, top) in enumerate(zip(values[number], tops[number])):
            x = _LEFT + (place + 0.08) * slot + number * width * (not stacked)
            parts.append(box(x, _BOTTOM - top * scale, width, value * scale, colour))
        if len(series) > 1:
            room = (_RIGHT - _LEFT) / len(series)
            x, most = _LEFT + number * room, int((room - 18) / 6.2)
            label = name if len(name) <= most else name[: most - 1] + "…"
            parts += [box(x, 5, 11, 11, colour), text(x + 16, 15, label, "start")]
    for place in range(0, len(classes), max(math.ceil(len(classes) / _MOST_LABELS), 1)):
        parts.append(text(_LEFT + (place + 0.5) * slot, _BOTTOM + 16, classes[place]))
    return svg(_WIDTH, _HEIGHT, parts + _axis_titles(x_label, y_label, _RIGHT, _BOTTOM))


def agreement(x: Array, y: Array, x_label: str, y_label: str) -> str:
    """A dot per pair of values from 0 up, with the line on which they would be equal."""
    values = np.c_[x, y][~np.isnan(x + y)]
    steps, right, bottom = ticks(values.max(initial=0)), _LEFT + _SQUARE, _TOP + _SQUARE
    scale, parts = _SQUARE / steps[-1], []
    for step in steps:
        across, up, label = _LEFT + step * scale, bottom - step * scale, f"{step:,.10g}"
        grid = f"M{_LEFT} {up:.1f}H{right}M{across:.1f} {_TOP}V{bottom}"
        parts.append(f'<path d="{grid}" stroke="#dde3df"/>')
        parts += [text(_LEFT - 6, up + 4, label, "end"), text(across, bottom + 16, label)]
    parts.append(f'<path d="M{_LEFT} {bottom}L{right} {_TOP}" stroke="{COLOURS[-1]}"/>')
    # One dot per pixel keeps the chart small for any number of values.
    pixels = np.unique(np.rint(values * (scale, -scale) + (_LEFT, bottom)).astype(np.int64), axis=0)
    dots = "".join(f"M{across} {up}h.01" for across, up in pixels.tolist())
    parts.append(
        f'<path d="{dots}" stroke="{COLOURS[0]}" stroke-width="4" stroke-linecap="round"/>'
    )
    return svg(right + 20, bottom + 48, parts + _axis_titles(x_label, y_label, right, bottom))


def _axis_titles(x_label: str, y_label: str, right: float, bottom: float) -> list[str]:
    upright = f'<g transform="rotate(-90)">{text(-(_TOP + bottom) / 2, 13, y_label)}</g>'
    return [text((_LEFT + right) / 2, bottom + 40, x_label), upright]


def ticks(highest: float) -> Array:
    """Round values from 0 to at least `highest`."""
    highest = highest if highest > 0 else 1.0
    power = 10.0 ** math.floor(math.log10(highest / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 5 >= highest)
    return np.arange(math.ceil(highest / step - 1e-9) + 1) * step


def svg(width: float, height: float, parts: Sequence[str]) -> str:
    size = f'width="{width:.0f}" height="{height:.0f}" viewBox="0 0 {width:.0f} {height:.0f}"'
    return f'<svg {size} font-size="12" font-family="sans-serif">{"".join(parts)}</svg>'


def text(x: float, y: float, content: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(content)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    size = f'width="{width:.1f}" height="{height:.1f}"'
    return f'<rect x="{x:.1f}" y="{y:.1f}" {size} fill="{colour}"/>'
