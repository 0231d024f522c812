"""The pricer of a column generation master."""

import json
import struct
import tempfile
import threading
import weakref
from typing import Any

from ._arguments import arguments, encode, plain
from ._program import Child, Error, UsageError
from ._results import Json, Priced, priced_of


class Pricer:
    """A process that keeps its cuts and memories from call to call.

    It takes the arguments of solve. Use it in a with statement, or close it.
    Calls run one at a time, and Ctrl-C during one closes the pricer.
    """

    def __init__(self, nodes: Any = None, **options: Any) -> None:
        self._lock = threading.Lock()
        with tempfile.TemporaryDirectory(prefix="prizetour-") as folder:
            given = arguments(folder, nodes, options)
            self._child = Child(["price", "--tethered", *given])
            self._close = weakref.finalize(self, self._child.close)
            try:
                self.release()  # The answer says that the files are read.
                self._child.check(ended=False)
            except BaseException:
                self.close()
                raise

    def price(self, duals: Any, **request: Any) -> Priced:
        """Return tours of negative reduced cost.

        duals has a number for each node, the depot too, or maps ids to them.
        The keywords are the other fields of a request, such as mode="fast".
        """
        if hasattr(duals, "keys"):  # A series too goes by its labels.
            request["duals"] = dict(duals.items())
        else:  # Digits would take most of a quick call's time.
            values = plain(duals)
            try:
                packed = struct.pack(f"<{len(values)}d", *values)
            except struct.error:
                raise UsageError("the duals must be numbers") from None
            request["duals"] = packed.hex()
        return priced_of(self._ask(request))

    def release(self, *names: int | str) -> None:
        """Drop sets of arcs that keep_arcs has kept."""
        self._ask({"release_arcs": names})

    def _ask(self, request: Json) -> Json:
        line = encode({name: _with_plain_keys(value)
                       for name, value in request.items()
                       if value is not None}).encode()
        with self._lock:
            if not self._close.alive:
                raise Error("the pricer is closed")
            try:
                printed = self._exchange(line)
            except BaseException:
                self.close()  # An answer may be half read.
                raise
        answer: Json = json.loads(printed)
        if "error" in answer:
            raise Error(answer["error"])
        return answer

    def _exchange(self, line: bytes) -> bytes:
        try:
            self._child.input.write(line + b"\n")
            self._child.input.flush()
        except OSError:
            pass  # The child has ended, and its message says why.
        printed = self._child.output.readline()
        if not printed.endswith(b"\n"):
            self._child.check(ended=True)
            raise Error("the pricer has ended")
        return printed

    def close(self) -> None:
        """End the process, which saves its cuts if it has a cache."""
        self._close()

    def __enter__(self) -> "Pricer":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _with_plain_keys(value: Any) -> Any:
    """JSON's encoder refuses NumPy's integers as keys."""
    if isinstance(value, dict):
        return {k if type(k) in (int, str) else plain(k): v
                for k, v in value.items()}
    return value
