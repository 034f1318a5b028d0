"""GDAL's own reader for the web, with the job's proxy, its cancel and further tries."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeVar
from urllib.parse import quote

from ...errors import FileError
from ..gdal_api import gdal
from . import session
from .addresses import WebFile

Result = TypeVar("Result")

# GDAL does not tell a dropped connection from a damaged file, which should not take long to refuse.
_FURTHER_TRIES = 4
_ADDRESS_IN_TEXT = re.compile(r"(https?://)(?:[^\s/]*@)?([^\s?]*)\S*")
# Which of these counts depends on the version of GDAL.
_AUTHORITY_OPTIONS = "GDAL_CURL_CA_BUNDLE", "CURL_CA_BUNDLE", "SSL_CERT_FILE"
#: The version of each file that GDAL may have cached parts of, for as long as the process lives.
_cached: dict[str, str] = {}


def gdal_name(file: WebFile) -> str:
    # Where a cookie is needed, the redirects that set it need not be followed again.
    url = file.final_url if file.session.connections.cookies_for(file.final_url) else file.url
    return "/vsicurl/" + quote(url.partition("#")[0], "%/:=&?~+!$,;'@()*[]")


def through_gdal(file: WebFile, action: Callable[[], Result]) -> Result:
    """The result of `action`, which reads `file` with GDAL and raises `FileError` if it fails."""
    if _cached.get(str(file)) != file.signature:
        gdal.VSICurlClearCache()
        _cached[str(file)] = file.signature
    options, pauses = _options(file), list(session.PAUSES[:_FURTHER_TRIES])

    def configured() -> Result:
        # The thread ends after this, so nothing needs to be put back.
        for name, value in options.items():
            gdal.SetThreadLocalConfigOption(name, value)
        return action()

    while True:
        try:
            result = file.session.waiting_for(configured)
        except FileError as error:
            # GDAL would remember the failure, and any half of an answer.
            gdal.VSICurlClearCache()
            file.check_unchanged()
            if not pauses:
                message = error.cause
                # GDAL also names a file by its last slash, which may lie in a signature.
                for name in (gdal_name(file), gdal_name(file).rpartition("/")[2]):
                    message = message.replace(name, file.name)
                cause = re.sub(r"\?\S*=\S*", "", _ADDRESS_IN_TEXT.sub(r"\1\2", message))
                raise FileError(error.path, cause, error.remedy) from None
            # An address that is signed for GET refuses HEAD. Without HEAD, GDAL asks for the whole
            # file and hangs up, so that is only the second choice.
            options["CPL_VSIL_CURL_USE_HEAD"] = "NO"
            file.session.pause(pauses.pop(0))
        else:
            file.check_unchanged()
            return result


def _options(file: WebFile) -> dict[str, str]:
    proxy = file.session.connections.proxy_for(file.url)
    place = login = ""
    if proxy:
        login, _, host = proxy.netloc.rpartition("@")
        place = f"{proxy.scheme}://{host}"
    options = {
        "GDAL_HTTP_PROXY": place,
        "GDAL_HTTPS_PROXY": place,
        "GDAL_HTTP_CONNECTTIMEOUT": str(session.SILENT_SECONDS),
        "GDAL_HTTP_LOW_SPEED_TIME": str(session.SILENT_SECONDS),
        "GDAL_HTTP_LOW_SPEED_LIMIT": "1",
        "GDAL_HTTP_MAX_RETRY": "0",
        # The folder of a national survey is too long to list; GDAL then asks for each sidecar.
        "GDAL_DISABLE_READDIR_ON_OPEN": "TRUE",
    }
    authorities = file.session.connections.authorities_file()
    if_any = {"GDAL_HTTP_PROXYUSERPWD": login, **dict.fromkeys(_AUTHORITY_OPTIONS, authorities)}
    if_any["GDAL_HTTP_COOKIE"] = file.session.connections.cookies_for(file.final_url)
    return options | {name: value for name, value in if_any.items() if value}
