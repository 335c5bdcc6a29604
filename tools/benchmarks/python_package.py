"""Measures the installed Python package on a slot of 24 PRBs, with 4 users and 16 antennas. It needs Linux.

    python3 tools/benchmarks/python_package.py [FRAMES]

CPU time is that of Python and Java together, with Java's compiler and collector.
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import isacbench

ROUNDS = 8
COLD_ROUNDS = 3


def experiment(doppler_hz: int) -> dict[str, Any]:
    return {
        "scenario": {"users": 4, "array_shape": [4, 4], "subcarrier_spacing_hz": 30e3},
        "waveform": {"id": "nr-pusch", "prbs": 24},
        "channel": {"id": "3gpp-tdl", "max_doppler_hz": doppler_hz},
    }


def statuses() -> Iterator[list[str]]:
    """Yields the fields of /proc/PID/stat after the name, for this process and its children."""
    for process in ["self", *Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()]:
        yield Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()


def cpu_s() -> float:
    return sum(int(fields[11]) + int(fields[12]) for fields in statuses()) / os.sysconf("SC_CLK_TCK")


def memory_mb() -> str:
    return " + ".join(f"{int(fields[21]) * os.sysconf('SC_PAGE_SIZE') / 1e6:.0f}" for fields in statuses())


def calls(doppler_hz: int) -> str:
    """Times the calls of the warm-up, which follow each other with no scoring between them."""
    truth = isacbench.frames(experiment(doppler_hz))[0][1]
    answer = {name: truth[name] for name in ("channel_by_symbol" if doppler_hz else "channel", "data")}
    wall_s: list[float] = []
    spent_s = 0.0
    for number in range(ROUNDS):
        marks: list[tuple[float, float]] = []

        def instant(frame: dict[str, Any], options: dict[str, Any]) -> dict[str, Any]:
            marks.append((time.perf_counter(), cpu_s()))
            return answer

        with tempfile.TemporaryDirectory() as out:
            isacbench.run({**experiment(doppler_hz), "trials": 1, "warm_up": 1000, "estimators": [instant]}, out)
        if number >= COLD_ROUNDS:
            wall_s += [later[0] - earlier[0] for earlier, later in zip(marks, marks[1:])]
            spent_s += marks[-1][1] - marks[0][1]
    return f"{1e3 * statistics.median(wall_s):.1f} | {1e3 * spent_s / len(wall_s):.1f}"


def stream(doppler_hz: int, count: int) -> str:
    frames = isacbench.frames(experiment(doppler_hz), 2 * count)
    for _ in frames[:count]:
        pass
    halfway, start, cpu_start = memory_mb(), time.perf_counter(), cpu_s()
    for _ in frames[count:]:
        pass
    rate, cpu_ms = count / (time.perf_counter() - start), 1e3 * (cpu_s() - cpu_start) / count
    return f"{rate:.0f} | {cpu_ms:.1f} | {halfway}, then {memory_mb()}"


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    print("| Doppler (Hz) | Frames a second | CPU for a frame (ms) | Python + Java (MB) | Call (ms) | Its CPU (ms) |")
    print("|---|---|---|---|---|---|")
    for doppler_hz in (0, 400):
        print(f"| {doppler_hz} | {stream(doppler_hz, count)} | {calls(doppler_hz)} |", flush=True)


if __name__ == "__main__":
    main()
