"""The real command on loopback, and the timing of requests to it."""

import gzip
import http.client
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Self
from urllib.parse import urlsplit

Rows = Iterator[tuple[str, str]]


class Server:
    def __enter__(self) -> Self:
        started = time.perf_counter()
        command = [sys.executable, "-m", "webapp", "--no-browser", "--port", "0"]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        self.address = next(w for w in self.process.stdout.readline().split() if "://" in w)
        self.get("/")
        self.seconds_to_first_page = time.perf_counter() - started
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        self.process.communicate()

    def get(self, path: str) -> tuple[int, bytes]:
        """On a new connection, compressed as a browser would have it."""
        connection = http.client.HTTPConnection(urlsplit(self.address).netloc, timeout=30)
        connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        reply = connection.getresponse()
        body = reply.read()
        connection.close()
        return reply.status, gzip.decompress(body) if reply.getheader("Content-Encoding") else body

    def page(self, query: str) -> float:
        """The seconds that the whole page takes. It must be that of a legitimate model."""
        started = time.perf_counter()
        _, body = self.get(f"/?{query}")
        seconds = time.perf_counter() - started
        if b'data-status="ok"' not in body:
            raise RuntimeError(f"No model came of ?{query}")
        return seconds

    def data(self, query: str) -> Any:
        return json.loads(self.get(f"/model.json?{query}")[1])


def timed(work: Callable[..., object], *arguments: object) -> float:
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def summary(seconds: Sequence[float]) -> str:
    high = statistics.quantiles(seconds, n=20, method="inclusive")[-1]
    return (
        f"median {1000 * statistics.median(seconds):.1f} ms, 95th percentile {1000 * high:.1f} ms"
    )
