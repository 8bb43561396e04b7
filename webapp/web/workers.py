"""Worker processes behind a cache. FLINT cannot be interrupted, so a deadline has to kill."""

import atexit
import multiprocessing
import os
import pickle
import sys
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from dataclasses import dataclass, field
from multiprocessing.context import BaseContext
from typing import Any

from cachetools import TTLCache
from pebble import ProcessExpired, ProcessPool

from webapp.arma import limits
from webapp.arma.errors import Busy, Refusal, TooLarge
from webapp.web import jobs
from webapp.web.jobs import Job

DEFAULT_COUNT = 3  # on two cores, one can run to its deadline and leave a full house
LONGEST_QUEUE = 40
LONGEST_WAIT = 1.5  # seconds, for a free worker
PATIENCE = 0.7  # seconds between looks at whether anyone still wants a result
CACHE_BYTES = 48 * 2**20
CACHE_SECONDS = 600
BUSY = "The server is busy. The page will try again by itself."


@dataclass
class _Flight:
    """A job under way, and for each request that awaits it, a test of whether its client left."""

    result: Future[bytes] = field(default_factory=Future)
    gone: list[Callable[[], bool]] = field(default_factory=list)


class Workers:
    def __init__(self, count: int | None = None, deadline: float = limits.DEADLINE_SECONDS) -> None:
        self.count = count or DEFAULT_COUNT
        self.deadline = deadline
        self._pool = ProcessPool(self.count, initializer=_prepare, context=_context())
        self._free = threading.Semaphore(self.count)
        self._lock = threading.Lock()
        self._flights: dict[Job, _Flight] = {}
        self._cache: TTLCache[Job, bytes] = TTLCache(CACHE_BYTES, CACHE_SECONDS, getsizeof=_weight)
        atexit.register(self.stop)

    def start(self) -> None:
        """Wait until a worker is warm. Without this, the first job does."""
        self._pool.schedule(os.getpid).result()

    def stop(self) -> None:
        self._pool.stop()
        self._pool.join()

    def run(self, job: Job, gone: Callable[[], bool] = lambda: False) -> Any:
        """The job's result, computed once however many ask. A refusal is raised."""
        job.query.check()
        result = pickle.loads(self._outcome(job, gone))
        if isinstance(result, Refusal):
            raise result
        return result

    def _outcome(self, job: Job, gone: Callable[[], bool]) -> bytes:
        with self._lock:
            if known := self._cache.get(job):
                return known
            first = job not in self._flights
            if first and len(self._flights) >= self.count + LONGEST_QUEUE:
                raise Busy(BUSY)
            flight = self._flights.setdefault(job, _Flight())
            flight.gone.append(gone)
        if first:
            self._fly(job, flight)
        return flight.result.result()

    def _fly(self, job: Job, flight: _Flight) -> None:
        try:
            outcome = self._compute(job, flight)
            flight.result.set_result(outcome)
            if _weight(outcome) < CACHE_BYTES // 4:
                with self._lock:
                    self._cache[job] = outcome
        except Exception as error:  # every waiting request raises it, and it is not cached
            flight.result.set_exception(error)
        finally:
            with self._lock:
                del self._flights[job]

    def _compute(self, job: Job, flight: _Flight) -> bytes:
        if not self._free.acquire(timeout=LONGEST_WAIT):
            raise Busy(BUSY)
        try:
            task = self._pool.schedule(jobs.outcome, [job], timeout=self.deadline)
            while not wait([task], PATIENCE).done:
                if all(gone() for gone in flight.gone) and task.cancel():
                    break
            return task.result()
        except CancelledError:
            raise Busy(BUSY) from None
        except TimeoutError:
            message = (
                f"This takes longer than the limit of {self.deadline:g} seconds. Try a lower "
                "order, or fewer digits."
            )
            return pickle.dumps(TooLarge(message))
        except ProcessExpired:
            message = (
                "The work on this was cut short, perhaps at the memory limit of "
                f"{limits.WORKER_MEGABYTES:,} MB."
            )
            raise TooLarge(message) from None
        finally:
            self._free.release()


def _weight(outcome: bytes) -> int:
    """With an allowance for the key, so that long queries with short answers are bounded too."""
    return len(outcome) + 4 * limits.FIELD_LENGTH


def _context() -> BaseContext:
    """Forking from a process that has SymPy loaded makes a start, and a replacement, quick."""
    if sys.platform == "win32":
        return multiprocessing.get_context("spawn")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["flask", "flint", "lark", "sympy", "sympy.tensor.tensor"])
    return context


def _prepare() -> None:
    if sys.platform == "linux":  # macOS does not enforce this limit, and Windows has none
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_AS)
        cap = limits.WORKER_MEGABYTES * 2**20
        resource.setrlimit(resource.RLIMIT_AS, (cap if hard < 0 else min(cap, hard), hard))
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    jobs.warm_up()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
