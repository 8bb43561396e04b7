"""The real command on loopback, and the timing of requests to it."""

import gzip
import json
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from urllib.parse import urlsplit

from tests.server import COMMAND, serving
from webapp.common.query import PANELS

Rows = Iterator[tuple[str, str]]


@dataclass(frozen=True)
class Server:
    address: str
    pid: int
    connection: HTTPConnection  # kept open, as a browser's is

    def page(self, query: str) -> float:
        """The seconds that the whole page takes. It must be of a legitimate model, in full."""
        begun = time.perf_counter()
        body = self.get(f"/?{query}")
        seconds = time.perf_counter() - begun
        if b'data-status="ok"' not in body:
            raise RuntimeError(f"No model came of ?{query}")
        if "At the letters’ values:".encode() in body:
            raise RuntimeError(f"No formulas came of ?{query}")
        return seconds

    def links(self, query: str) -> list[str]:
        """The same model, as each panel writes it."""
        body = json.loads(self.get(f"/model.json?{query}"))
        return [body[panel]["link"]["query"] for panel in PANELS]

    def get(self, path: str) -> bytes:
        self.connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        reply = self.connection.getresponse()
        return gzip.decompress(reply.read()) if reply.headers["Content-Encoding"] else reply.read()


@contextmanager
def started(command: Sequence[str] = COMMAND) -> Iterator[Server]:
    with (
        serving(command=command) as (process, address),
        closing(HTTPConnection(urlsplit(address).netloc, timeout=30)) as connection,
    ):
        yield Server(address, process.pid, connection)


def timed(work: Callable[..., object], *arguments: object) -> float:
    begun = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - begun


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{1000 * seconds:.{0 if seconds >= 0.01 else 1}f} ms"


def summary(seconds: Sequence[float]) -> str:
    high = statistics.quantiles(seconds, n=20, method="inclusive")[-1]
    return f"median {duration(statistics.median(seconds))}, 95th percentile {duration(high)}"
