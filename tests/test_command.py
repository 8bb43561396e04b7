import json
import os
import re
import signal
import socket
import subprocess
import sys
import zipfile

import psutil
import pytest

from tests.server import COMMAND, fetch, serving
from tests.support import ROOT


def test_it_listens_on_loopback_and_takes_a_long_permalink():
    with serving("--workers", "1") as (process, address):
        [listener] = [
            c for c in psutil.Process(process.pid).net_connections() if c.status == "LISTEN"
        ]
        assert listener.laddr.ip == "127.0.0.1"
        body = json.loads(fetch(f"{address}model.json?alpha=1/2{'%E2%80%89' * 9_000}"))
        assert body["V"]["exact"] == "4/3"


def test_a_port_in_use_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = subprocess.run([*COMMAND, "--port", str(port)], capture_output=True, text=True)
    assert result.returncode == 1
    assert result.stderr.startswith(f"Port {port} is already in use.")


@pytest.mark.skipif(sys.platform == "win32", reason="these are POSIX signals")
@pytest.mark.parametrize("how", ["Ctrl-C", "SIGTERM", "SIGKILL"])
def test_stopping_it_leaves_no_process_behind(how):
    with serving(start_new_session=True, stderr=subprocess.PIPE) as (process, address):
        fetch(address)
        children = psutil.Process(process.pid).children(recursive=True)
        assert len(children) >= 3
        if how == "Ctrl-C":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.send_signal(getattr(signal, how))
        _, errors = process.communicate(timeout=60)  # the children hold these pipes too
        _, alive = psutil.wait_procs(children, timeout=1)
        assert [child for child in alive if child.status() != psutil.STATUS_ZOMBIE] == []
        assert "Traceback" not in errors


def test_a_wheel_serves_the_whole_page_outside_the_checkout(tmp_path):
    """The wheel is built from the source archive, which has no browser library in it."""
    subprocess.run(
        [sys.executable, "-m", "build", "--outdir", tmp_path, ROOT], check=True, capture_output=True
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        assert sum(name.endswith("/LICENSE") for name in wheel.namelist()) == 4
    marker = tmp_path / "site" / "webapp" / "static" / "icon.svg"
    marker.write_text("from the wheel")
    with serving("--workers", "1", cwd=tmp_path / "site") as (_, address):
        page = fetch(address).decode()
        assert not re.findall(r'(?:src|href)="(?:https?:)?//', page)
        files = {name: fetch(address + name) for name in re.findall(r'"(static/[^"]+)"', page)}
        assert b"from the wheel" in files.values()
        assert any(b"plotly.js" in content[:200] for content in files.values())
