"""Running the application on waitress."""

from __future__ import annotations

import errno
import json
import logging
import os
import re
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask

from problemgen import limits
from problemgen.errors import InputError, counted
from problemgen.web.api import TOKEN_VARIABLE
from problemgen.web.app import create_app
from problemgen.web.chores import do_chores
from problemgen.web.links import LINKS_NAME, SECRET_NAME
from problemgen.web.lti.platforms import PLATFORMS_NAME
from problemgen.web.settings import SETTINGS_NAME
from problemgen.web.site import Folder, log

_CONNECTIONS = 500 if sys.platform == "win32" else 2000  # select() takes 512 sockets on Windows
_THREADS = 8


def serve(folder: Path, host: str = "127.0.0.1", port: int = 8000, announce: Callable[[str], None] = print) -> None:
    """Until Ctrl-C. Port 0 takes any free one."""
    token = os.environ.get(TOKEN_VARIABLE, "").strip()
    with _listening(host, port) as listener, _logging():
        own_url = _own_url(host, listener)
        with closing(Folder(folder, own_url)) as served:
            server = create_server(
                create_app(served, token),
                sockets=[listener],
                threads=_THREADS,
                connection_limit=_most_connections(),
                channel_timeout=30,
                asyncore_use_poll=True,
                # Up to here a body is read, so that its sender is still listening when it is refused.
                max_request_body_size=16 * limits.REQUEST_BYTES,
                ident="problemgen",
            )
            server.channel_class = _Channel
            stop = threading.Event()
            threading.Thread(target=do_chores, args=(served, stop), name="chores", daemon=True).start()
            try:
                announce(_greeting(served, own_url, api=bool(token)))
                sys.stdout.flush()
                server.run()
            finally:
                stop.set()
                server.close()


def _listening(host: str, port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"there is no port {port}. Choose one from 1024 to 65535.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, TypeError, UnicodeError) as error:
        number = getattr(error, "errno", None)
        if number == errno.EADDRINUSE:
            cause = (
                f"port {port} is in use, perhaps by an earlier 'problemgen serve'. Stop that, or give another --port."
            )
        elif number == errno.EACCES:
            cause = f"you may not use port {port}. Give a --port from 1024 up."
        else:
            cause = f"'{host}' is not an address of this computer. Use 127.0.0.1, or 0.0.0.0 for all of them."
        raise InputError(cause) from None


def _own_url(host: str, listener: socket.socket) -> str:
    address, port = listener.getsockname()[:2]
    name = socket.gethostname() if address in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}"


def _most_connections() -> int:
    if sys.platform == "win32":
        return _CONNECTIONS
    import resource

    wanted = 2 * _CONNECTIONS
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:  # macOS starts at 256 open files, fewer than a class
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard))
        return resource.getrlimit(resource.RLIMIT_NOFILE)[0] // 2
    return _CONNECTIONS


def _greeting(served: Folder, own_url: str, *, api: bool) -> str:
    site, path = served.site(), served.path
    sheets = counted(len(site.sheets), "sheet")
    lines = [
        f"Serving {site.record.settings.title} ({sheets}, {site.settings.mode} mode) at {own_url}",
        f"  Students' links  {path / LINKS_NAME}",
        f"  Your page        {site.url}/instructor, with the secret in {path / SECRET_NAME}",
        f"  Settings         {path / SETTINGS_NAME}; edits apply at once",
        f"  API              {'on' if api else f'off; set {TOKEN_VARIABLE} to turn it on'}",
        f"  LTI              {counted(len(site.platforms), 'platform')} in {path / PLATFORMS_NAME}",
    ]
    if re.match(r"https?://(127\.|localhost\b|\[::1\])", site.url):
        lines.append("These links work only on this computer. To reach students, see docs/serve.md.")
    elif site.url.startswith("http:"):
        lines.append("Without HTTPS, others on the network can read links and answers. See docs/serve.md.")
    return "\n".join((*lines, "Press Ctrl-C to stop."))


class _Refusal(ErrorTask):  # type: ignore[misc]
    """What waitress itself refuses, in JSON like the API's other errors."""

    def execute(self) -> None:
        error = self.request.error
        body = json.dumps({"error": f"{error.reason}."}).encode()
        self.status = f"{error.code} {error.reason}"
        self.response_headers.append(("Content-Type", "application/json"))
        self.set_close_on_finish()
        self.content_length = len(body)
        self.write(body)


class _Channel(HTTPChannel):  # type: ignore[misc]
    error_task_class = _Refusal


class _WithoutLinks(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return re.sub(r"/s/\w+", "/s/(hidden)", super().format(record))


@contextmanager
def _logging() -> Iterator[None]:
    """Warnings and errors go to standard error. Requests are not logged, as their paths are secret."""
    handler = logging.StreamHandler()
    handler.setFormatter(_WithoutLinks("%(asctime)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal while a class submits
    loggers = log, logging.getLogger("waitress")
    for logger in loggers:
        logger.addHandler(handler)
        logger.propagate = False
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeHandler(handler)
            logger.propagate = True
