"""The Java processes. One does a request at a time, so a call from within a function, or a thread, gets another."""

from __future__ import annotations

import atexit
import codecs
import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from . import _product, _wire
from ._errors import InvalidInputError, IsacbenchError, JavaNotFoundError
from ._wire import Message

BAD_INPUT = 2
KEPT_IDLE = 4
PATIENCE_S = 10
PIPE_BYTES = 1 << 20
# Java's own warnings would otherwise go to the standard output, among the messages.
QUIET_OUTPUT = "-Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr"
# At the usual 1% of the time for collecting, a stream of frames would creep up to a heap of gigabytes.
SMALL_HEAP = "-XX:GCTimeRatio=19"
FLAGS = {
    "--recompute": "recompute=True",
    "--retry-failed": "retry_failed=True",
    "--out ": "out=",
    "--out": "out",
    "--model ": "model=",
    "--model": "model",
    "--threads": "threads",
    "--trials ": "trials: ",
    "--set ": "",
    "--estimator ": "",
}
FLAG = re.compile(r"'isacbench [^']*'|(?<!\S)(?:" + "|".join(FLAGS) + ")")

_lock = threading.Lock()
_idle: list[Connection] = []
_open: list[Connection] = []
_inherited: list[Connection] = []


class Connection:
    """A Java process, which ends when its standard input does: with `close`, or with Python however that ends."""

    def __init__(self, arguments: Sequence[str], key: object) -> None:
        self.key = key
        self.unread: Message | None = None
        command, environment = _product.launcher(["serve", *arguments])
        environment["JAVA_OPTS"] = f"{QUIET_OUTPUT} {SMALL_HEAP} {environment.get('JAVA_OPTS', '')}"
        with _lock:
            # Ctrl-C is for Python alone, which decides what it ends.
            self.process: Any = subprocess.Popen(
                command,
                env=environment,
                cwd=_product.home(),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            _open.append(self)
        self._widen_pipes()
        self._last_output = ""
        self._copier = threading.Thread(target=self._copy_output, name="isacbench-output", daemon=True)
        self._copier.start()

    def _widen_pipes(self) -> None:
        if sys.platform == "linux":
            import fcntl

            with suppress(OSError, AttributeError):
                for pipe in (self.process.stdin, self.process.stdout):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def _copy_output(self) -> None:
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        with self.process.stderr as output:
            while block := output.read(8192):
                text = re.sub(r"WARNING: Using incubator modules.*\n", "", decoder.decode(block))
                self._last_output = (self._last_output + text)[-2000:]
                say(text)

    def greet(self) -> None:
        try:
            self.receive()
        except IsacbenchError as error:
            if re.search("UnsupportedClassVersion|Unrecognized option: -Xlog|Java Runtime|No Java", str(error)):
                raise JavaNotFoundError(f"{error}\n{_product.HOW_TO_GET_JAVA}") from None
            raise

    def send(self, message: Message) -> None:
        try:
            _wire.write(self.process.stdin, message)
        except OSError:
            raise self._ended() from None

    def receive(self) -> Message:
        """Returns the next message that is not for the user's eyes."""
        message, self.unread = self.unread, None
        while message is None:
            try:
                message = _wire.read(self.process.stdout, say)
            except EOFError:
                raise self._ended() from None
            if message.fields["kind"] == "text":
                say(in_python_terms(message.fields["text"]))
                message = None
        return message

    def _ended(self) -> IsacbenchError:
        self.close()
        status = self.process.returncode
        kind = InvalidInputError if status == BAD_INPUT else IsacbenchError
        return kind(f"Java ended with status {status}. {self._last_output}".strip())

    def close(self) -> None:
        with _lock:
            if self not in _open:
                return
            _open.remove(self)
            self.process.stdin.close()
            self.process.stdout.close()
        try:
            self.process.wait(PATIENCE_S)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._copier.join(1)


def say(text: str) -> None:
    if text and sys.stderr is not None:
        with suppress(OSError, ValueError):
            sys.stderr.write(text)
            sys.stderr.flush()


def in_python_terms(text: str) -> str:
    return FLAG.sub(lambda found: FLAGS.get(found[0], found[0]), text)


def request(
    message: Message,
    plugins: Sequence[str],
    answer: Callable[[Connection, Message], None] | None = None,
    threads: int | None = None,
) -> Message:
    """Returns Java's answer. Until that comes, `answer` deals with its calls."""
    arguments = [f"--plugins={folder}" for folder in plugins] + ([f"--threads={threads}"] if threads else [])
    # A Java that has the old build of a plugin, or would find other programs, does not serve.
    jars = [(jar, jar.stat().st_mtime_ns) for folder in plugins for jar in sorted(Path(folder).glob("*.[jJ][aA][rR]"))]
    key = (arguments, jars, [os.environ.get(name) for name in ("PATH", "PYTHONPATH", "JAVA_HOME", "JAVA_OPTS")])
    waiting = _take(key)
    connection = waiting or Connection(arguments, key)
    try:
        if not waiting:
            connection.greet()
        connection.send(message)
        while (reply := connection.receive()).fields["kind"] == "call":
            if answer is None:
                raise IsacbenchError("Java called a function of a request that is over")
            answer(connection, reply)
    except BaseException:
        # Half a message may be under way. Java stops at once, and has stored every finished trial.
        connection.close()
        raise
    _put_back(connection)
    if reply.fields["kind"] == "error":
        kind = InvalidInputError if reply.fields["status"] == BAD_INPUT else IsacbenchError
        # Java takes a dict for a file of this name.
        place = os.path.join(message.fields["home"], "experiment: ")
        raise kind(in_python_terms(reply.fields["text"].replace(place, "")))
    return reply


def _take(key: object) -> Connection | None:
    with _lock:
        for connection in reversed(_idle):
            if connection.key == key and connection.process.poll() is None:
                _idle.remove(connection)
                return connection
    return None


def _put_back(connection: Connection) -> None:
    with _lock:
        _idle.append(connection)
        surplus = _idle.pop(0) if len(_idle) > KEPT_IDLE else None
    if surplus:
        surplus.close()


def close() -> None:
    """Ends the idle Java processes now, to free their memory. The next call starts another."""
    with _lock:
        closing = _idle[:]
        _idle.clear()
    for connection in closing:
        connection.close()


def _after_fork_in_child() -> None:
    """A copy of a pipe would mix two processes' messages, and keep Java alive after its owner."""
    for connection in _open:
        for pipe in (connection.process.stdin, connection.process.stdout, connection.process.stderr):
            pipe.close()
    # Dropping them would make `subprocess` warn of processes that are not this one's.
    _inherited.extend(_open)
    _open.clear()
    _idle.clear()
    _lock.release()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_after_fork_in_child)
