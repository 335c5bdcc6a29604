"""Drives headless Chromium through its DevTools pipe, with Python's own library alone."""

import fcntl
import json
import os
import pathlib
import subprocess
import tempfile

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1400,1000""".split()


class Browser:
    def __enter__(self):
        self._profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        its_input, commands = os.pipe()
        answers, its_output = os.pipe()

        def connect():
            # Chromium reads descriptor 3 and writes 4, which the pipes may hold now in another order.
            ends = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 10) for end in (its_input, its_output)]
            os.dup2(ends[0], 3)
            os.dup2(ends[1], 4)

        # Chromium refuses to start as root with its sandbox.
        flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0) + [f"--user-data-dir={self._profile.name}"]
        self._process = subprocess.Popen(
            [os.environ.get("CHROMIUM", "chromium"), *flags],
            preexec_fn=connect, close_fds=False, stderr=subprocess.DEVNULL)
        os.close(its_input)
        os.close(its_output)
        self._commands, self._answers = open(commands, "wb"), open(answers, "rb", buffering=0)
        self._unread, self._count, self._session, self.events = b"", 0, {}, []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        return self

    def __exit__(self, *failure):
        self._process.terminate()
        self._process.wait()
        self._profile.cleanup()

    def _receive(self):
        while b"\0" not in self._unread:
            more = self._answers.read(1 << 20)
            if not more:
                raise EOFError("Chromium has ended")
            self._unread += more
        message, self._unread = self._unread.split(b"\0", 1)
        message = json.loads(message)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self._count += 1
        self._commands.write(json.dumps({"id": self._count, "method": method, "params": params, **self._session}).encode() + b"\0")
        self._commands.flush()
        while (answer := self._receive()).get("id") != self._count:
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def open(self, file):
        self.events.clear()
        self._url = pathlib.Path(file).resolve().as_uri()
        self.call("Page.navigate", url=self._url)
        while self.evaluate("location.protocol + document.readyState") != "file:complete":
            pass

    def evaluate(self, script):
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def click(self, element):
        """Clicks with the mouse, so that an element which is covered or takes no clicks is noticed."""
        x, y = self.evaluate(f"""{{
            const target = {element};
            target.scrollIntoView({{block: 'center'}});
            const box = target.getBoundingClientRect();
            [box.x + box.width / 2, box.y + box.height / 2] }}""")
        for step in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=step, x=x, y=y, button="left", clickCount=1)

    def requests(self):
        """Returns what the page asked for, other than itself."""
        urls = [event["params"]["request"]["url"] for event in self.events if event["method"] == "Network.requestWillBeSent"]
        return [url for url in urls if url != self._url and not url.startswith("data:")]

    def console(self):
        kinds = ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
        return [event for event in self.events if event["method"] in kinds]
