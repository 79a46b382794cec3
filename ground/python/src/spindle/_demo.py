"""Runs `obc demo` as a child process."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Sequence
from pathlib import Path

from ._errors import DemoError
from ._satellite import Satellite
from ._secrets import FilePath

# In a source tree, the first start builds the program.
_START_SECONDS = 300
_ANNOUNCEMENT = re.compile(r"(?P<page>http://127\.0\.0\.1:\d+/).* --broker (?P<broker>\S+) --id (?P<id>\S+) --key ", re.S)


class Demo:
    """A simulated satellite with its broker and ground station, on free ports and in a temporary folder.

    Use it in a `with` block, or call `close`. Every device is simulated, even if `config` names real ones.
    `obc` is the path of that program. By default it is the environment variable SPINDLE_OBC, or `obc` on the PATH.
    `settings` are texts of the form KEY=VALUE, as for `--set`. `speed` is simulated seconds for each real one.
    """

    def __init__(
        self, *, obc: FilePath | None = None, config: FilePath | None = None, speed: float = 20, settings: Sequence[str] = ()
    ) -> None:
        name = os.path.expanduser(obc or os.environ.get("SPINDLE_OBC") or "obc")
        program = shutil.which(name)
        if program is None:
            raise DemoError(f"the program {name} was not found; set SPINDLE_OBC to the path of Spindle's obc")
        self._folder = tempfile.TemporaryDirectory(prefix="spindle-demo-")
        self.state = Path(self._folder.name, "state")
        """The state folder, which `read_archive` takes. `close` deletes it."""
        self.key = self.state / "command.key"
        self._log = Path(self._folder.name, "output.txt")
        command = [program, "demo", "--simulate-all", "--mqtt-port=0", "--http-port=0", f"--state={self.state}"]
        command += [f"--speed={speed}", *(f"--set={setting}" for setting in settings)]
        if config is not None:
            command.append(f"--config={os.path.expanduser(config)}")
        # Java unpacks native libraries into TMPDIR, and leaves them there when it is killed.
        environment = {**os.environ, "TMPDIR": self._folder.name}
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=environment)
        try:
            announcement = self._await_announcement()
            self.broker: str = announcement["broker"]
            self.id: str = announcement["id"]
            self.page: str = announcement["page"]
            """The address of the ground station's page."""
        except BaseException:
            self.close()
            raise

    def connect(self, *, timeout: float = 10) -> Satellite:
        return Satellite(self.broker, self.id, self.key, timeout=timeout)

    def fault(self, fault: str) -> None:
        """Injects a fault of the simulator, such as "wheel-seize w2"."""
        self._post_fault(fault, heal=False)

    def heal(self, fault: str) -> None:
        """Ends a fault."""
        self._post_fault(fault, heal=True)

    def close(self) -> None:
        """Ends the demo and deletes its folder."""
        # An orderly end takes seconds, and would save only what is about to be deleted.
        self._process.kill()
        self._process.wait()
        self._folder.cleanup()

    def __enter__(self) -> Demo:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def _await_announcement(self) -> re.Match[str]:
        deadline = time.monotonic() + _START_SECONDS
        while True:
            status = self._process.poll()
            output = self._log.read_text(errors="replace")
            if status is not None:
                raise DemoError(f"obc demo ended with status {status}:\n{output.strip()}")
            if announcement := _ANNOUNCEMENT.search(output):
                return announcement
            if time.monotonic() > deadline:
                raise DemoError(f"obc demo did not start in {_START_SECONDS} s:\n{output.strip()}")
            time.sleep(0.05)

    def _post_fault(self, fault: str, heal: bool) -> None:
        body = json.dumps({"fault": fault, "heal": heal}).encode()
        request = urllib.request.Request(self.page + "api/fault", body, {"Content-Type": "application/json"})
        try:
            # The page is on this machine, so a proxy from the environment must not be used.
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30).close()
        except urllib.error.HTTPError as error:
            with error:
                raise DemoError(f'the demo refused the fault "{fault}": {json.load(error)["error"]}') from None
        except OSError as error:
            raise DemoError(f"the demo at {self.page} does not answer ({error}); check that it is still running") from None
