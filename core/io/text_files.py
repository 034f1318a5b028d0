"""Reading text as editors and spreadsheets save it."""

from __future__ import annotations

import codecs
from pathlib import Path
from typing import NamedTuple

from ..arrays import PathLike
from ..errors import FileError
from ..text import tr

# UTF-32 comes first because its mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WINDOWS_1252 = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(128, 256)}
_PROBE_BYTES = 4096
# Byte-order marks turn up inside joined files; old programs end a file with Ctrl-Z.
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\x1a"))


class Text(NamedTuple):
    content: str
    #: The file is not Unicode and was read as Windows-1252, which only its letters depend on.
    is_guessed: bool


def read_text(path: PathLike) -> Text:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        cause = tr("It cannot be opened ({reason}).").format(reason=error.strerror or error)
        raise FileError(path, cause, tr("Check the path.")) from error
    encoding = encoding_of(data)
    try:
        text = Text(data.decode(encoding), False)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise _no_text(path) from error
        # Byte by byte, since a file that was added to by two programs holds both.
        text = Text(data.decode(encoding, "surrogateescape").translate(_WINDOWS_1252), True)
    content = text.content.translate(_INVISIBLE).rstrip("\0")
    if "\0" in content:
        raise _no_text(path)
    return text._replace(content=content)


def _no_text(path: PathLike) -> FileError:
    cause = tr("It is not a text file, or it is damaged.")
    return FileError(path, cause, tr("Save it again as text in UTF-8."))


def encoding_of(data: bytes) -> str:
    """From the first bytes of a text; UTF-8 unless they show a wider encoding."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    probe = data[:_PROBE_BYTES]
    for zeros, encoding in ((probe[1::2], "utf-16-le"), (probe[::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return encoding
    return "utf-8"
