"""The `isacbench` command."""

import os
import signal
import subprocess
import sys

from ._errors import IsacbenchError
from ._product import launcher


def main() -> None:
    try:
        command, environment = launcher(sys.argv[1:])
    except IsacbenchError as error:
        sys.exit(f"isacbench: {error}")
    if isinstance(command, list):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        os.execve(command[0], command, environment)
    # Windows cannot replace a process. Java gets the same Ctrl-C, and its status is the one to wait for.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    sys.exit(subprocess.call(command, env=environment))


if __name__ == "__main__":
    main()
