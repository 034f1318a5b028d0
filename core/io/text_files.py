"""The one place where bytes become text."""

from __future__ import annotations

import locale
from pathlib import Path
from typing import NamedTuple

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr

# A sheet has too few letters to tell all code pages apart, so only the likely ones compete.
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1252"]
# Byte-order marks turn up inside joined files; old programs end a file with Ctrl-Z.
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))


class Text(NamedTuple):
    content: str
    encoding: str


def decoded(data: bytes) -> Text:
    """Raises `ValueError` if it is no text."""
    from charset_normalizer import from_bytes

    likely = [*_ENCODINGS, locale.getpreferredencoding(False)]
    best = from_bytes(data, threshold=100, cp_isolation=likely).best()
    if best is None:
        raise ValueError(tr("It is not a text file, or it is damaged."))
    return Text(str(best).translate(_INVISIBLE), best.encoding)


def read_text(path: PathLike) -> Text:
    try:
        text = decoded(Path(path).read_bytes())
        if "\0" in text.content.rstrip("\0"):
            raise ValueError(tr("It is not a text file, or it is damaged."))
    except OSError as error:
        cause = tr("It cannot be opened ({reason}).").format(reason=error.strerror or error)
        raise FileError(path, cause, tr("Check the path.")) from error
    except ValueError as error:
        raise FileError(path, str(error), tr("Save it again as text in UTF-8.")) from error
    return text._replace(content=text.content.rstrip("\0"))
