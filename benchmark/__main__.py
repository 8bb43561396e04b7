import argparse
import os
import platform
from collections.abc import Callable

from benchmark import browser, growth, latency, load
from benchmark.server import Rows, Server

PARTS: dict[str, Callable[[Server], Rows]] = {
    "start": load.start_up,
    "peers": latency.against_peers,
    "directions": latency.directions,
    "browser": browser.keystrokes,
    "class": load.a_class,
    "growth": lambda _: growth.with_order(),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmark")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; by default all")
    chosen = parser.parse_args().parts or list(PARTS)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured |\n|---|---|")
    with Server() as server:
        for part in chosen:
            for work, measured in PARTS[part](server):
                print(f"| {work} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
