"""Settings of the comparison of two surveys."""

from __future__ import annotations

from dataclasses import dataclass

from ..text import tr
from .base import Settings, documented, setting


@documented
@dataclass(frozen=True)
class ChangeSettings(Settings):
    """How `compare_trees` lays two surveys over each other and judges the trees.

    Examples
    --------
    >>> from crownwise.core.workflows import ChangeSettings
    >>> ChangeSettings(max_shift=20.0).max_shift
    20.0
    """

    max_shift: float = setting(
        10.0,
        tr("Largest shift between the surveys (m)"),
        tr("The shift is found and removed. With 0 the surveys are compared as they lie."),
        low=0,
        high=50,
    )
    least_drop: float = setting(
        20.0,
        tr("Drop in height that counts as gone (%)"),
        tr(
            "A part of a crown is gone where the canopy is now this much lower, and at least "
            "1.5 m. Lower it where felled trees uncover others nearly as tall."
        ),
        low=5,
        high=90,
    )
    damaged_share: float = setting(
        40.0,
        tr("Share of the crown that a damaged tree has lost (%)"),
        tr("A tree whose top has broken is damaged too."),
        low=5,
        high=100,
    )
    square_size: float = setting(
        100.0,
        tr("Side of the squares used without stands (m)"),
        tr("Without stands, losses and growth are summed up on a grid."),
        low=10,
        high=100_000,
    )
