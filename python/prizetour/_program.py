"""The child process: how it is found, heard and ended."""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Sequence
from io import BufferedReader
from pathlib import Path
from typing import IO, cast

_BAD_USAGE = 2
# How long a child that was asked to stop may take, in seconds.
_PATIENCE = 30


class Error(Exception):
    """A message of the program, such as what is wrong with a file."""


class UsageError(Error, ValueError):
    """An option that is unknown, or a value that it cannot have."""


class InputWarning(UserWarning):
    """Something that the program has left out, converted or guessed."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. The result is the best so far, or None."""

    def __init__(self, result: object) -> None:
        super().__init__()
        self.result = result


def program() -> str:
    """Return $PRIZETOUR_PROGRAM, or the wheel's cptp, or the PATH's."""
    own = Path(__file__).with_name("cptp.exe" if os.name == "nt" else "cptp")
    found = (os.environ.get("PRIZETOUR_PROGRAM")
             or own.is_file() and str(own) or shutil.which("cptp"))
    if not found:
        raise Error("the program cptp is neither in this package nor on the "
                    "PATH; install a wheel, or set PRIZETOUR_PROGRAM")
    return found


class Child:
    """A run of the program, which Ctrl-C reaches only through us."""

    def __init__(self, arguments: Sequence[str]) -> None:
        # A pipe that nobody reads would fill up.
        self._messages = tempfile.TemporaryFile()
        group = 0
        if sys.platform == "win32":
            group = subprocess.CREATE_NEW_PROCESS_GROUP
        try:
            self._process = subprocess.Popen(
                [program(), *arguments], stdin=subprocess.PIPE,
                stdout=subprocess.PIPE, stderr=self._messages,
                start_new_session=True, creationflags=group)
        except BaseException as error:
            self._messages.close()
            if isinstance(error, OSError):
                raise Error(f"cptp cannot be started: {error}") from error
            raise
        self.input = cast(IO[bytes], self._process.stdin)
        self.output = cast(IO[bytes], self._process.stdout)
        self._owner, self._heard = os.getpid(), 0

    def ask_to_stop(self) -> None:
        with contextlib.suppress(OSError):
            self.input.close()
        # A fork of this process may hold the pipe open.
        if os.name == "posix":
            self._process.terminate()

    def check(self, ended: bool) -> None:
        """Pass on new warnings, and the error of a child that has ended."""
        code = self._process.wait() if ended else 0
        self._messages.seek(self._heard)
        text = self._messages.read()
        self._heard += len(text)
        rest = []
        for line in text.decode(errors="replace").splitlines():
            line = line.removeprefix("cptp: ")
            if line.startswith("warning: "):
                warnings.warn(line.removeprefix("warning: "), InputWarning, 5)
            else:
                rest.append(line)
        if code != 0:
            kind = UsageError if code == _BAD_USAGE else Error
            raise kind("\n".join(rest) or f"cptp ended with status {code}")

    def close(self) -> None:
        """End the child, by force if it lingers or Ctrl-C comes again."""
        if os.getpid() != self._owner:
            return
        try:
            self.ask_to_stop()
            self.output.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_PATIENCE)
        finally:
            self._process.kill()
            self._process.wait()
            self._messages.close()


def run(arguments: Sequence[str]) -> bytes:
    """Return what a command prints. Interrupted has that as its result."""
    with contextlib.closing(Child(arguments)) as child:
        try:
            # Unlike read, peek loses nothing when it is interrupted.
            cast(BufferedReader, child.output).peek(1)
        except KeyboardInterrupt:
            child.ask_to_stop()
            raise Interrupted(child.output.read()) from None
        printed = child.output.read()
        child.check(ended=True)
        return printed


def version() -> str:
    """Return the program's version."""
    return run(["version"]).decode().split()[1]
