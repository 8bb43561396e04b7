"""Jobs that misbehave. A worker process imports them by name."""

import os
import time
from pathlib import Path


def sign_in(solution, folder):
    """Leave a file for each run, and stay until a file called `go` appears."""
    Path(folder, f"{os.getpid()}-{time.monotonic_ns()}.run").touch()
    while not Path(folder, "go").exists():
        time.sleep(0.01)
    return solution.status


def devour(solution):
    return len(bytearray(3 * 2**30))


def crash(solution):
    raise KeyError


def bulk(solution, size):
    return bytes(size)
