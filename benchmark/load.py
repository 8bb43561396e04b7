"""Starting up, and a class at once. All of it is on loopback, and bounded in count and time."""

import random
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import psutil

from benchmark import models
from benchmark.server import Rows, Server, summary, timed

CLASS, TYPISTS, EDITS_EACH = 300, 30, 20


def start_up(server: Server) -> Rows:
    yield "Start to first page", f"{server.seconds_to_first_page:.1f} s"
    yield "The first edit after that", f"{1000 * server.page(models.dense(3, 2)):.0f} ms"
    time.sleep(2)
    main = psutil.Process(server.process.pid)
    memory = sum(process.memory_info().rss for process in [main, *main.children(recursive=True)])
    yield "Memory at rest, all processes", f"{memory / 2**20:.0f} MB resident"


def a_class(server: Server) -> Rows:
    permalink, together = models.seasonal(), Barrier(CLASS)

    def open_link(_: int) -> float:
        together.wait()
        return server.page(permalink)

    with ThreadPoolExecutor(CLASS) as threads:
        seconds = timed(lambda: list(threads.map(open_link, range(CLASS))))
    yield f"{CLASS} requests at once for one new permalink", f"all served in {seconds:.2f} s"

    def type_away(_: int) -> list[float]:
        start, seconds = time.perf_counter() + random.random() / 2, []
        for edit in range(EDITS_EACH):
            time.sleep(max(0, start + edit / 2 - time.perf_counter()))
            seconds.append(server.page(models.dense(random.randint(1, 5), random.randint(1, 5))))
        return seconds

    with ThreadPoolExecutor(TYPISTS) as threads:
        edits = [seconds for typist in threads.map(type_away, range(TYPISTS)) for seconds in typist]
    yield f"{TYPISTS} people, two new models a second each", summary(edits)

    def overload(query: str) -> tuple[int, float]:
        started = time.perf_counter()
        return server.get(f"/?{query}")[0], time.perf_counter() - started

    with ThreadPoolExecutor(100) as threads:
        replies = list(threads.map(overload, [models.dense(50, 50) for _ in range(100)]))
    busy = [seconds for status, seconds in replies if status == 503]
    yield (
        "100 different dense (50,50) at once",
        f"{len(busy)} told `busy`" + (f": {summary(busy)}" if busy[1:] else ""),
    )
