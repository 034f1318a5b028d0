"""What tells one version of a file on the web from another."""

from __future__ import annotations

from typing import NamedTuple


class Version(NamedTuple):
    """What a server tells of a file. It may leave out any of it."""

    size: int | None
    tag: str
    date: str

    def contradicts(self, other: Version) -> bool:
        if None not in (self.size, other.size) and self.size != other.size:
            return True
        # Mirrors give the same bytes other dates, so the tag decides where there is one.
        if self.tag and other.tag:
            return self.tag != other.tag
        return bool(self.date and other.date) and self.date != other.date
