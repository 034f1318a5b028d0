"""A web address that can stand where a path does, and never shows its secrets."""

from __future__ import annotations

import hashlib
import io
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, BinaryIO
from urllib.parse import unquote, urljoin, urlsplit

from ...arrays import PathLike
from ...paths import origin, shown, web_address
from . import failures
from .session import Session
from .version import Version

if TYPE_CHECKING:
    from .transfer import Transfer

# Enough for the header of most LAS files with its CRS.
_HEAD_BYTES = 4096
_ENDLESS = 1 << 60


@dataclass(frozen=True)
class Address:
    """As text or as a path, it has neither its login nor its query."""

    url: str = field(repr=False)
    session: Session = field(repr=False, compare=False)
    #: Tells apart addresses that differ only in their queries.
    mark: str = ""

    def __fspath__(self) -> str:
        return shown(self.url) + self.mark

    __str__ = __fspath__

    def identity(self) -> object:
        """An address alone does not tell whether its content has changed."""
        return None

    @property
    def name(self) -> str:
        return unquote(shown(self.url).rpartition("/")[2])

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix

    def joined(self, link: str) -> Address:
        """Where a link in this file leads. A relative one keeps the login and the signature."""
        url, own = urljoin(self.url, link), urlsplit(self.url)
        if "@" not in urlsplit(url).netloc and origin(url) == origin(self.url):
            url = urlsplit(url)._replace(netloc=own.netloc).geturl()
        if own.query and not urlsplit(link).netloc and not urlsplit(url).query:
            url = urlsplit(url)._replace(query=own.query).geturl()
        return Address(url, self.session)

    def opened(self) -> WebFile:
        """The file as it was when this job first asked for it."""

        def fetch() -> WebFile:
            head = io.BytesIO()
            answer = self._transfer(0, _HEAD_BYTES, head.write, None)
            version = answer.version or Version(None, "", "")
            if head.tell() < _HEAD_BYTES:
                version = version._replace(size=head.tell())
            has_ranges = answer.has_ranges or version.size == head.tell()
            facts = version, head.getvalue(), has_ranges, answer.final_url
            return WebFile(self.url, self.session, self.mark, *facts)

        return self.session.remembered((self.url, self.mark), fetch)

    def read_bytes(self) -> bytes:
        return self.fetched()[0]

    def fetched(self, body: Any = None) -> tuple[bytes, Address]:
        """The whole file, and the address that its links start from. `body` is JSON to post."""
        content = io.BytesIO()
        answer = self._transfer(0, None, content.write, None, body)
        return content.getvalue(), self._moved_to(answer.final_url)

    def _moved_to(self, url: str) -> Address:
        """On the same server the login and the signature still hold."""
        own, new = urlsplit(self.url), urlsplit(url)
        if origin(url) == origin(self.url):
            new = new._replace(netloc=own.netloc, query=new.query or own.query)
        return Address(new.geturl(), self.session)

    def _transfer(
        self,
        start: int,
        count: int | None,
        write: Callable[[bytes], object],
        version: Version | None,
        body: Any = None,
    ) -> Transfer:
        from .transfer import Transfer  # Jobs on local files need not load HTTP and TLS.

        return Transfer(self.session, self.url, self, (start, count), write, version, body).run()


@dataclass(frozen=True)
class WebFile(Address):
    """One version of a file. Reading fails once the server has another."""

    version: Version = field(default=Version(None, "", ""))
    head: bytes = field(default=b"", repr=False)
    has_ranges: bool = False
    #: Where the redirects ended.
    final_url: str = field(default="", repr=False, compare=False)

    def joined(self, link: str) -> Address:
        """From where the file really lies, unless that is only a signed copy of this one file."""
        final = self._moved_to(self.final_url or self.url)
        is_signed = urlsplit(final.url).query not in ("", urlsplit(self.url).query)
        return super().joined(link) if is_signed else final.joined(link)

    @property
    def size(self) -> int:
        """Zero if the server does not say."""
        return self.version.size or 0

    @property
    def signature(self) -> str:
        """Equal for the same bytes at the same place, even if the address is signed anew."""
        facts = str(self), self.size, self.version.tag or self.version.date, self.head
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    def identity(self) -> object:
        return self.signature if self.version.tag or self.version.date else None

    def read(self, start: int, count: int) -> bytes:
        """Fewer bytes only where the file ends."""
        if self.version.size is not None:
            count = max(min(count, self.size - start), 0)
        if not count or start + count <= len(self.head):
            return self.head[start : start + count]
        content = io.BytesIO()
        self._transfer(start, count, content.write, self.version)
        return content.getvalue()

    def read_once(self, start: int, count: int) -> bytes:
        """Like `read`, for a header or an index that the job may ask for again."""
        return self.session.remembered((self, start, count), lambda: self.read(start, count))

    def read_bytes(self) -> bytes:
        return self.head if self.version.size == len(self.head) else super().read_bytes()

    def stream(self) -> BinaryIO:
        """For parsing a header."""
        return io.BufferedReader(_Stream(self), _HEAD_BYTES)

    def check_unchanged(self) -> None:
        # Without a tag or a date, only the bytes can tell.
        count = 1 if self.version.tag or self.version.date else len(self.head)
        head = io.BytesIO()
        self._transfer(0, count, head.write, self.version)
        if head.getvalue() != self.head[:count]:
            raise failures.changed(self)

    def download(self, target: Path) -> None:
        """Goes on with what an earlier run left beside `target`."""
        partial = target.with_name(f"{target.name}.partial")
        target.parent.mkdir(parents=True, exist_ok=True)
        with open(partial, "ab" if self.has_ranges else "wb") as file:
            if file.tell() != self.version.size:
                self._transfer(file.tell(), None, file.write, self.version)
        os.replace(partial, target)


class _Stream(io.RawIOBase):
    def __init__(self, file: WebFile) -> None:
        self._file, self._position = file, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, position: int, whence: int = io.SEEK_SET) -> int:
        # A server that does not state the size has a file as long as any.
        size = _ENDLESS if self._file.version.size is None else self._file.size
        self._position = position + (0, self._position, size)[whence]
        return self._position

    def readinto(self, buffer: Any) -> int:
        at_hand = len(self._file.head) - self._position
        data = self._file.read_once(
            self._position, min(at_hand, len(buffer)) if at_hand > 0 else len(buffer)
        )
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)


def located(source: PathLike, session: Session) -> PathLike:
    """An `Address` if `source` is one on the web; otherwise `source`."""
    url = "" if isinstance(source, Address) else web_address(source)
    return Address(url, session) if url else source
