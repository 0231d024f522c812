"""Check rendered notebooks against Jupyter's schema.

It needs Debian's python3-nbformat:

    /usr/bin/python3 scripts/validate_notebooks.py notebooks/*.ipynb
"""
import json
import sys

import nbformat


def fault(path: str) -> str | None:
    """Return what is wrong with a notebook, if anything."""
    try:
        with open(path, encoding="utf-8") as file:
            notebook = json.load(file)
        nbformat.validate(notebook, version=4, version_minor=5)
    except (OSError, ValueError, nbformat.ValidationError) as error:
        return str(error).splitlines()[0]
    if not any(cell.get("outputs") for cell in notebook["cells"]):
        return "no cell has an output"
    return None


def main(paths: list[str]) -> int:
    """Print a line for each notebook, and return the exit code."""
    if not paths:
        print(__doc__, file=sys.stderr)
        return 2
    faults = [fault(path) for path in paths]
    for path, found in zip(paths, faults):
        print(f"{path}: {found or 'valid'}")
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
