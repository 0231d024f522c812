"""From Python's values to the program's files and flags.

Arrays and frames are known by their methods, so that neither NumPy nor pandas
is imported.
"""

import csv
import datetime
import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._program import UsageError

# The flags that are given once for each item of a list.
_REPEATED = {"require", "forbid", "out", "column"}
# The keywords that hold a value for each node, with their columns.
_COLUMNS = {"ids": "id", "prizes": "prize", "demands": "demand",
            "services": "service", "earliest": "earliest", "latest": "latest"}

Table = dict[str, list[Any]]


def plain(value: Any) -> Any:
    """Return an array, a series or a number of NumPy as Python's own."""
    if hasattr(value, "columns"):
        value = value.to_numpy()
    return value.tolist() if hasattr(value, "tolist") else value


def _to_json(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise UsageError(f"{value!r} is neither a number, a text nor a list")


# NaN is let through, so that the program's message can say where it is.
encode = json.JSONEncoder(separators=(",", ":"), default=_to_json,
                          check_circular=False).encode


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_missing(value: Any) -> bool:
    return (value is None or type(value).__name__ in ("NAType", "NaTType")
            or isinstance(value, float) and math.isnan(value))


def _text(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, bool):
        return str(value).lower()
    return str(os.fspath(value) if _is_path(value) else plain(value))


def _flags(options: Mapping[str, Any]) -> list[str]:
    flags = []
    for name, value in options.items():
        value = plain(value)
        if isinstance(value, Mapping):
            items = [f"{k}={_text(v)}" for k, v in value.items()]
        elif isinstance(value, Iterable) and not _is_path(value):
            items = [_text(v) for v in value]
        else:
            items = [] if value is None else [_text(value)]
        if items and name not in _REPEATED:
            items = [",".join(items)]
        flags += [f"--{name.replace('_', '-')}={item}" for item in items]
    return flags


def _table(nodes: Any) -> Table:
    """Return the columns of a frame, a mapping, records or coordinates."""
    if hasattr(nodes, "columns"):
        table = {str(name): plain(nodes[name]) for name in nodes.columns}
        if len(table) != len(nodes.columns):
            raise UsageError("two columns of the frame have the same name")
        labels = getattr(nodes, "index", None)
        return table if labels is None else {"index": plain(labels), **table}
    if isinstance(nodes, Mapping):
        return {str(k): list(plain(v)) for k, v in nodes.items()}
    rows = [] if nodes is None else [plain(row) for row in plain(nodes)]
    if all(isinstance(row, Mapping) for row in rows):
        names = dict.fromkeys(name for row in rows for name in row)
        return {str(name): [row.get(name) for row in rows] for name in names}
    if not all(isinstance(r, (list, tuple)) and len(r) == 2 for r in rows):
        raise UsageError("a node must be a mapping, or a pair of x and y")
    return {"x": [row[0] for row in rows], "y": [row[1] for row in rows]}


def _complete(table: Table, options: dict[str, Any], costs: Any) -> None:
    """Move the options that are columns into the table, and number it."""
    for keyword, name in _COLUMNS.items():
        if options.get(keyword) is None or _is_path(options[keyword]):
            continue
        if name in table:
            raise UsageError(f"{keyword} is given twice")
        values = options.pop(keyword)
        if isinstance(values, Mapping):
            raise UsageError(f"{keyword} must be a list in the nodes' order")
        table[name] = list(plain(values))
    sizes = {name: len(cells) for name, cells in table.items()}
    if costs is not None:
        sizes["costs"] = len(costs)
    if len(set(sizes.values())) != 1:
        raise UsageError(f"the lengths must agree, and are {sizes or 0}")
    count = max(sizes.values())
    table.setdefault("index", list(range(count)))
    if len(table) == 1:  # One heading alone would not be taken for a header.
        table["prize"] = [0] * count


def _cell(value: Any) -> str:
    if _is_missing(value):
        return ""
    text = _text(value)
    # The program takes one apostrophe off what looks like a guarded formula.
    guarded = text[:1] == "'" and text.lstrip("' ")[:1] in tuple("=+-@\t\r\n")
    return "'" * guarded + text


def _write_csv(path: Path, rows: Iterable[Iterable[Any]]) -> str:
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerows([_cell(value) for value in row] for row in rows)
    return str(path)


def _matrix(rows: Any, no_edge: object) -> list[list[Any]]:
    """NaN, unlike None and infinity, is left for the program to refuse."""
    return [[no_edge if v is None or v == math.inf else v for v in plain(row)]
            for row in plain(rows)]


def _write_matrix(path: Path, costs: Any) -> str:
    lines = (",".join(map(str, row)) for row in _matrix(costs, "inf"))
    path.write_text("\n".join(lines), encoding="utf-8")
    return str(path)


def _document(table: Table) -> dict[str, Any]:
    """Return the instance's JSON, the one format with two matrices."""
    index = table.pop("index")
    table.setdefault("id", index)
    return {"nodes": [
        {name: v for name, v in zip(table, row) if not _is_missing(v)}
        for row in zip(*table.values())]}


def arguments(folder: str, nodes: Any, options: dict[str, Any]) -> list[str]:
    """Return the flags and the file. What is in memory goes to the folder."""
    options = dict(options)
    matrices = {name: options.pop(name) for name in ("costs", "times")
                if options.get(name) is not None}
    if _is_path(matrices.get("costs")):
        options["matrix"] = matrices.pop("costs")
    if not _is_path(nodes) and not (isinstance(nodes, Mapping)
                                    and "nodes" in nodes):
        table = _table(nodes)
        _complete(table, options, matrices.get("costs"))
        if "times" in matrices:
            nodes = _document(table)
        else:
            options.setdefault("decimal", "point")
            nodes = _write_csv(Path(folder, "nodes.csv"),
                               [table, *zip(*table.values())])
    if isinstance(nodes, Mapping):
        matrices = {name: _matrix(m, None) for name, m in matrices.items()}
        path = Path(folder, "nodes.json")
        path.write_text(encode({**nodes, **matrices}), encoding="utf-8")
        nodes = path
    elif "times" in matrices:
        raise UsageError("times need nodes that are in memory, not a file")
    elif matrices:
        options["matrix"] = _write_matrix(Path(folder, "costs.csv"),
                                          matrices["costs"])
    for keyword in _COLUMNS:
        if not (options.get(keyword) is None or _is_path(options[keyword])):
            raise UsageError(f"{keyword} as a list need nodes that are a "
                             "table in memory")
    return [*_flags(options), "--", os.fspath(nodes)]
