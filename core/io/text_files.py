"""The one place where bytes become text."""

from __future__ import annotations

import locale
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr

# A sheet has too few letters to tell all code pages apart, so only the likely ones compete.
_ENCODINGS, _WIDE_ENCODINGS = ["utf_8", "cp1252"], ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
# Byte-order marks turn up inside joined files; old programs end a file with Ctrl-Z.
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))


class Text(NamedTuple):
    content: str
    encoding: str


def decoded(data: bytes) -> Text:
    """Raises `ValueError` if it is no text."""
    from charset_normalizer import from_bytes

    # Any even number of bytes can pass for Chinese in UTF-16. Real UTF-16 has a mark or zeros.
    is_wide = data.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" in data
    if not is_wide:
        # No other text is valid UTF-8 by chance, though it may look the less odd.
        with suppress(UnicodeDecodeError):
            return Text(data.decode().translate(_INVISIBLE), "utf_8")
    likely = [*_ENCODINGS, *_WIDE_ENCODINGS * is_wide, locale.getpreferredencoding(False)]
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
