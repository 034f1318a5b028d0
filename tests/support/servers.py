"""A web server and proxies on 127.0.0.1, which count what passes and can be made to fail."""

import base64
import re
import select
import socket
import socketserver
import ssl
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler
from urllib.parse import unquote, urlsplit

HOST = "127.0.0.1"


def basic(login):
    return f"Basic {base64.b64encode(login.encode()).decode()}"


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads, request_queue_size = True, 64

    def __init__(self, handler):
        super().__init__((HOST, 0), handler)
        self.port, self.requests, self.ended = self.server_address[1], [], threading.Event()

    def handle_error(self, request, client_address):
        """Clients hang up when they are cancelled, or have read enough."""


@contextmanager
def running(server):
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    with server:
        try:
            yield server
        finally:
            server.ended.set()
            server.shutdown()


class WebServer(_Server):
    """Serves a folder.

    `fault(request)` may return a status, a status with headers, an address
    to redirect to, "drop" (half of the body),
    "hang up" (no answer) or "stall".
    """

    def __init__(self, folder, tls=None):
        super().__init__(_Files)
        self.folder, self.scheme, self.sent = folder, "https" if tls else "http", []
        self.has_ranges, self.has_tags, self.fault = True, True, lambda request: None
        #: Stands in Content-Range in place of the file's size.
        self.size = ""
        if tls:
            self.socket = tls.wrap_socket(self.socket, True, do_handshake_on_connect=False)

    def url(self, name, login=""):
        return f"{self.scheme}://{login and login + '@'}{HOST}:{self.port}/{name}"


class _Files(BaseHTTPRequestHandler):
    protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

    def log_message(self, *_):
        pass

    def do_GET(self):
        server, self.name = self.server, unquote(urlsplit(self.path).path)[1:]
        wanted = re.fullmatch(r"bytes=(\d+)-(\d*)", self.headers.get("Range", ""))
        self.start = int(wanted[1]) if wanted else 0
        server.requests.append((self.name, self.start))
        fault, file = server.fault(self), server.folder / self.name
        if fault == "stall":
            server.ended.wait()
        if fault in ("stall", "hang up"):
            self.close_connection = True
            return None
        if isinstance(fault, str) and fault != "drop":
            return self._answer(302, {"Location": fault})
        if isinstance(fault, tuple):
            return self._answer(*fault)
        if isinstance(fault, int) or not file.is_file():
            return self._answer(fault if isinstance(fault, int) else 404, {})
        body, status = file.read_bytes(), 200
        headers = {"ETag": f'"{file.stat().st_mtime_ns}"'} if server.has_tags else {}
        if wanted and server.has_ranges:
            if self.start >= len(body):
                return self._answer(416, {})
            end = min(int(wanted[2] or len(body)) + 1, len(body))
            headers["Content-Range"] = f"bytes {self.start}-{end - 1}/{server.size or len(body)}"
            body, status = body[self.start : end], 206
        return self._answer(status, headers, body, is_cut=fault == "drop")

    do_HEAD = do_GET

    def _answer(self, status, headers, body=b"", is_cut=False):
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        if self.command == "GET":
            body, self.close_connection = body[: len(body) // (1 + is_cut)], is_cut
            self.server.sent.append(len(body))
            self.wfile.write(body)


class Proxy(_Server):
    """Speaks HTTP and SOCKS 5, and passes everything to the one server behind it."""

    def __init__(self, behind, login="", tls=None):
        super().__init__(_Relay)
        if tls:
            self.socket = tls.wrap_socket(self.socket, True)
        self.behind, self.login, self.passed = behind, login, []


class _Relay(socketserver.StreamRequestHandler):
    rbufsize, disable_nagle_algorithm = 0, True

    def handle(self):
        is_plain = not isinstance(self.request, ssl.SSLSocket)
        is_socks = is_plain and self.request.recv(1, socket.MSG_PEEK) == b"\5"
        opening = self._socks() if is_socks else self._http()
        if opening is None:
            return
        with socket.create_connection((HOST, self.server.behind.port)) as far, suppress(OSError):
            far.sendall(opening)
            while not self.server.ended.is_set():
                for side in select.select([far, self.request], [], [], 0.05)[0]:
                    if not (data := side.recv(1 << 16)):
                        return
                    self.server.passed.append(len(data) * (side is far))
                    (self.request if side is far else far).sendall(data)

    def _http(self):
        head = b"".join(iter(self._line, b"\r\n")) + b"\r\n"
        self.server.requests.append(head.split()[1].decode())
        if self.server.login and basic(self.server.login).encode() not in head:
            self.wfile.write(b"HTTP/1.1 407 Login\r\nProxy-Authenticate: Basic realm=x\r\n")
            self.wfile.write(b"Content-Length: 0\r\nConnection: close\r\n\r\n")
            return None
        if head.startswith(b"CONNECT"):
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            return b""
        return head

    def _line(self):
        return self.rfile.readline() or b"\r\n"

    def _socks(self):
        def counted():
            return self.rfile.read(self.rfile.read(1)[0])

        self.rfile.read(1), counted()
        self.wfile.write(b"\5\2" if self.server.login else b"\5\0")
        if self.server.login:
            self.rfile.read(1)
            is_wrong = (counted() + b":" + counted()).decode() != self.server.login
            self.wfile.write(bytes([1, is_wrong]))
            if is_wrong:
                return None
        host = (
            counted().decode()
            if self.rfile.read(4)[3] == 3
            else socket.inet_ntoa(self.rfile.read(4))
        )
        self.server.requests.append(f"{host}:{int.from_bytes(self.rfile.read(2), 'big')}")
        self.wfile.write(b"\5\0\0\1" + bytes(6))
        return b""
