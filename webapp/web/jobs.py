"""What a worker process is asked to do. Only a worker imports the mathematics."""

import logging
import pickle
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from webapp.arma import limits
from webapp.arma.errors import Refusal, TooLarge, Unreadable
from webapp.web.query import Query

# Each of these takes a `Solution`.
PAGE = "webapp.web.page:solved"
JSON = "webapp.web.document:solved"
MOVE = "webapp.web.tabs.roots:after_move"
CSV = {part: f"webapp.web.downloads:{part}" for part in ("correlogram", "spectrum")}

WARM_UP = ("alpha=1,-1/2&gamma=sqrt(2)/3", "rho=(1/2)^k*cos(k*pi/3)", "omega=1/(3-cos(beta))")


@dataclass(frozen=True)
class Job:
    """Solve a query, and make one thing of it. Equal jobs have equal results."""

    make: str  # the name of a function
    query: Query
    arguments: tuple[Any, ...] = ()

    def run(self) -> Any:
        solve_and = resolve_name("webapp.web.solution:solve_and")
        return solve_and(resolve_name(self.make), self.query, self.arguments)


def outcome(job: Job) -> bytes:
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
        Job(PAGE, Query.parse(text)).run()
