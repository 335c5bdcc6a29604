import os
import signal
import subprocess
import sys
import time
import uuid
from contextlib import suppress
from pathlib import Path

import pytest
from scenes import trials

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

ADAPTER = Path(__file__).resolve().parents[2] / "examples" / "python" / "isacbench_adapter.py"
SCRIPT = f"""
import os, sys, time, isacbench
sys.path.append({str(Path(__file__).parent)!r})
from scenes import SLOT, flat, slot
calls = 0

def mine(frame, options):
    global calls
    calls += 1
    if calls == 3:
        STATEMENT
    return flat(frame, options)

child = dict(id="external", command=[sys.executable, "-B", {str(ADAPTER)!r}, "scenes.py", "flat"],
             folder=sys.path[-1], capabilities=["no-priors", "unknown-geometry"])
isacbench.run(slot(mine, child), "out", threads=1)
"""
WAIT = "print('waiting', flush=True); time.sleep(100)"


def processes_with(mark):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if mark.encode() in (process / "environ").read_bytes():
                found.append((process / "cmdline").read_bytes())
    return found


def start(statement, mark):
    Path("script.py").write_text(SCRIPT.replace("STATEMENT", statement))
    Path("tmp").mkdir()
    # Java would split the folder's name at its space.
    temporary = Path.cwd().parent / "tmp"
    temporary.symlink_to(Path("tmp").absolute())
    environment = {"TEST_MARK": mark, "TMPDIR": str(temporary)}
    environment["JAVA_OPTS"] = f"{os.environ.get('JAVA_OPTS', '')} -Djava.io.tmpdir={temporary}"
    return subprocess.Popen(
        [sys.executable, "-B", "script.py"],
        env={**os.environ, **environment},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )


@pytest.mark.parametrize(
    "statement, ending, status, finished",
    [
        ("pass", None, 0, 6),
        ("1 / 0", None, 1, 4),
        (WAIT, signal.SIGINT, -signal.SIGINT, 4),
        (WAIT, signal.SIGKILL, -signal.SIGKILL, 4),
    ],
)
def test_nothing_is_left_behind_and_no_finished_trial_is_lost(statement, ending, status, finished):
    mark = uuid.uuid4().hex
    with start(statement, mark) as python:
        if ending:
            assert python.stdout.readline() == "waiting\n"
            assert sum(b"harness.cli.Main" in command for command in processes_with(mark)) == 1
            assert os.listdir("tmp")
            (os.killpg if ending == signal.SIGINT else os.kill)(python.pid, ending)
        assert python.wait(120) == status

    deadline = time.monotonic() + 20
    while processes_with(mark) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert processes_with(mark) == [] and os.listdir("tmp") == []
    assert [trial["status"] for trial in trials(Path("out"))] == ["ok"] * finished


def test_a_breakpoint_opens_the_debugger():
    with start("breakpoint()", "") as python:
        printed, _ = python.communicate("p frame['y'].shape\ncontinue\n", 120)

    assert "(Pdb) (14, 24, 4)" in printed and python.returncode == 0


@pytest.mark.parametrize("release, fault", [(None, "No Java was found"), ("1.8.0_292", "is Java 8"), ("11", "Java 11")])
def test_without_a_recent_java_it_says_how_to_get_one(release, fault):
    Path("jdk/bin").mkdir(parents=True)
    if release:
        Path("jdk/bin/java").touch(0o755)
        Path("jdk/release").write_text(f'JAVA_VERSION="{release}"\n')
    environment = {**os.environ, "PATH": str(Path("jdk/bin").absolute()), "JAVA_HOME": ""}

    for arguments in (["-m", "isacbench", "list"], ["-c", "import isacbench; isacbench.run({})"]):
        ended = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True)
        assert ended.returncode == 1 and fault in ended.stderr and "apt install openjdk-17" in ended.stderr
