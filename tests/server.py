"""The real command, on a port of its own."""

import re
import subprocess
import sys
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

COMMAND = [sys.executable, "-m", "webapp"]


@contextmanager
def serving(*options, command=COMMAND, **popen):
    """Gives the process and its address."""
    arguments = [*command, "--no-browser", "--port", "0", *options]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, **popen) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


def fetch(address):
    with build_opener(ProxyHandler({})).open(address, timeout=60) as reply:
        return reply.read()
