"""What a worker process is asked to do."""

import logging
import pickle
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from webapp.arma import limits
from webapp.arma.errors import Refusal, TooLarge, Unreadable
from webapp.arma.precision import with_enough_precision
from webapp.web import document, page
from webapp.web.query import Query
from webapp.web.solution import Solution

T = TypeVar("T")

WARM_UP = (
    "alpha=1,-1/2&gamma=1/2,sqrt(2)/3",
    "rho=(1/2)^k*cos(k*pi/3)",
    "omega=1/(3-cos(2*beta))",
    "model=X_t=0.5X_{t-1}-e_t",
)


@dataclass(frozen=True)
class Job(Generic[T]):
    """Solve a query, and make one thing of it. Equal jobs have equal results."""

    make: Callable[..., T]
    query: Query
    arguments: tuple[Any, ...] = ()

    def run(self) -> T:
        return with_enough_precision(lambda: self.make(Solution.of(self.query), *self.arguments))


def outcome(job: Job[Any]) -> bytes:
    """The result or the refusal, pickled: the cache then knows its size, and shares nothing."""
    try:
        result = job.run()
    except Refusal as refusal:
        result = refusal
    except (MemoryError, RecursionError):
        result = TooLarge(
            f"This needs more memory than the limit of {limits.WORKER_MEGABYTES:,} MB."
        )
    except Exception:
        logging.getLogger(__name__).exception("No result for ?%s", job.query.link)
        result = Unreadable(
            "This met a fault in ARMA Triangle itself. Please report it, with this page's address."
        )
    return pickle.dumps(result)


def warm_up() -> None:
    """SymPy imports and caches much on first use, which would otherwise slow the first edit."""
    for text in WARM_UP:
        for make in (page.solved, document.solved):
            Job(make, Query.parse(text)).run()
