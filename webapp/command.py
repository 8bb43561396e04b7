"""The `arma-triangle` command."""

import argparse
import errno
import logging
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Sequence
from urllib.parse import urlsplit

from waitress.server import create_server

from webapp import create_app
from webapp.web.workers import LONGEST_QUEUE

LONGEST_REQUEST = 2**20  # bytes: three full fields, every character escaped
CONNECTIONS = 500  # Windows can watch 512 sockets


def main(arguments: Sequence[str] | None = None) -> None:
    options = parser().parse_args(arguments)
    listener = _listen(options.host, options.port)
    app = create_app(options.workers, options.public_url)
    workers = app.extensions["workers"]
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal in a class
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    try:
        workers.start()
        server = create_server(
            app,
            sockets=[listener],
            threads=workers.count + LONGEST_QUEUE + 16,  # some are always free to say "busy"
            connection_limit=CONNECTIONS,
            channel_timeout=20,
            cleanup_interval=5,
            max_request_header_size=LONGEST_REQUEST,
            max_request_body_size=1024,
            channel_request_lookahead=1,  # to notice a client that has gone
            asyncore_use_poll=True,
        )
        address = _address(options.host, listener.getsockname()[1])
        print(f"ARMA Triangle is at {address} (Ctrl-C stops it)", flush=True)
        if not options.no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()
    except KeyboardInterrupt:
        pass
    finally:
        workers.stop()


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="arma-triangle", description="Serve the ARMA Triangle page."
    )
    add = result.add_argument
    add(
        "--host",
        default="127.0.0.1",
        help="the address to listen on; 0.0.0.0 lets other devices in",
    )
    add(
        "--port",
        type=int,
        default=8000,
        help="the port to listen on (default 8000; 0 picks a free one)",
    )
    add("--no-browser", action="store_true", help="do not open the page in a browser")
    add("--workers", type=_positive, metavar="N", help="processes that do the algebra (default 3)")
    add("--public-url", type=_web_address, metavar="URL", help="the address to put in shared links")
    return result


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("a whole number from 1 is needed")
    return int(text)


def _web_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.query or parts.fragment:
        raise argparse.ArgumentTypeError("an address such as https://example.edu/arma/ is needed")
    return text


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, OverflowError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            sys.exit(
                f"Port {port} is already in use. Stop what is using it, or try --port {port + 1}."
            )
        sys.exit(f"Cannot listen on {host}, port {port}: {error}")


def _address(host: str, port: int) -> str:
    host = "127.0.0.1" if host in ("0.0.0.0", "") else "::1" if host == "::" else host
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
