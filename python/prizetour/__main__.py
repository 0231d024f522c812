"""Run the program that the package holds: python -m prizetour solve FILE."""

import os
import signal
import subprocess
import sys

from ._program import program

if os.name == "posix":
    os.execv(program(), ["cptp", *sys.argv[1:]])
# The console sends Ctrl-C to the program too, which answers it.
signal.signal(signal.SIGINT, lambda *_: None)
sys.exit(subprocess.call([program(), *sys.argv[1:]]))
