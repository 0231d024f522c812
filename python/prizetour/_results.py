"""What the program answers. A value that does not exist is None."""

from dataclasses import dataclass, field
from typing import Any, Literal

# Ids are numbers if all are plain integers, and else text.
Id = int | str
Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Json = dict[str, Any]


@dataclass(frozen=True)
class Instance:
    """An instance as the program has read it. data is its JSON."""

    ids: list[Id]
    depot: Id
    customers: list[Id]
    data: Json = field(repr=False)


@dataclass(frozen=True)
class Stop:
    """Service lasts from start to departure. load includes this stop's."""

    id: Id
    arrival: float
    start: float
    departure: float
    load: float


@dataclass(frozen=True)
class Omission:
    """Why a customer is left out."""

    id: Id
    cause: str
    prize_needed: float | None
    text: str


@dataclass(frozen=True)
class Conflict:
    """Required customers and limits that no solution keeps together."""

    customers: list[Id]
    limits: list[str]
    least: bool
    text: str


@dataclass(frozen=True)
class Outcome:
    """The end of a solve. The reasons need why=True. data is the JSON."""

    status: Status
    objective: float | None
    bound: float | None
    gap: float | None
    stop_reason: str | None
    reason: str | None
    cost: float | None
    prize: float | None
    seconds: float
    left_out: list[Omission]
    conflict: Conflict | None
    advice: str | None
    data: Json = field(repr=False)


@dataclass(frozen=True)
class Tour(Outcome):
    """One vehicle's tour, with both ends. A schedule needs times."""

    tour: list[Id] | None
    schedule: list[Stop] | None
    load: float | None
    extra_loads: list[float] | None
    length: float | None


@dataclass(frozen=True)
class Plan(Outcome):
    """A fleet's routes. Only a team has unvisited customers."""

    routes: list[list[Id]] | None
    schedule: list[list[Stop]] | None
    vehicle_types: list[int] | None
    unvisited: list[Id] | None
    edge_sets: list[int] | None


# These two are made at every call, and frozen classes are slower to make.
@dataclass(slots=True)
class Column:
    """A tour with both ends. Its cost has no duals in it."""

    tour: list[Id]
    reduced_cost: float
    cost: float
    load: float


@dataclass(slots=True)
class Priced:
    """The answer to a pricing request, the best column first."""

    columns: list[Column]
    bound: float | None
    proven: bool
    complete: bool
    stop_reason: str | None
    seconds: float
    data: Json = field(repr=False)


def _pick(kind: Any, data: Json, /, **given: Any) -> Any:
    """Fill a class by its fields' names, as answers may gain fields."""
    named = {name: data.get(name) for name in kind.__dataclass_fields__}
    return kind(**{**named, **given})


def _outcome(kind: Any, data: Json, schedule: object) -> Any:
    return _pick(
        kind, data, data=data, schedule=schedule,
        left_out=[_pick(Omission, o) for o in data.get("left_out", [])],
        conflict=data.get("conflict") and _pick(Conflict, data["conflict"]))


def _stops(stops: list[Json]) -> list[Stop]:
    return [_pick(Stop, stop) for stop in stops]


def tour_of(data: Json) -> Tour:
    stops = data.get("schedule")
    tour: Tour = _outcome(Tour, data, stops and _stops(stops))
    return tour


def plan_of(data: Json) -> Plan:
    routes = data.get("schedule")
    plan: Plan = _outcome(Plan, data, routes and list(map(_stops, routes)))
    return plan


def instance_of(data: Json) -> Instance:
    ids = [node["id"] for node in data["nodes"]]
    ends = {data["source"], data.get("target"),
            *(kind.get("depot") for kind in data.get("fleet", []))}
    return Instance(ids, data["source"], [v for v in ids if v not in ends],
                    data)


def priced_of(data: Json) -> Priced:
    columns = [Column(c["tour"], c["reduced_cost"], c["cost"], c["load"])
               for c in data["columns"]]
    return Priced(columns, data["bound"], data["proven"], data["complete"],
                  data["stop_reason"], data["seconds"], data)
