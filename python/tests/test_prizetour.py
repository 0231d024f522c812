import datetime
import gc
import math
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import prizetour

SAMPLES = Path(__file__).parents[2] / "samples"
PLACES, PRIZES = [(0, 0), (3, 4), (0, 90)], [0, 15, 20]
DUALS = [0, 60, 50, 55, 10, 45, 70, 30, 45, 35, 40, 45]
pytestmark = pytest.mark.filterwarnings("ignore::prizetour.InputWarning")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for path in lists for child in path.read_text().split()]


def test_all_kinds_of_input_agree(tmp_path):
    np, pd = pytest.importorskip("numpy"), pytest.importorskip("pandas")
    columns = {"x": [0, 3, 0], "y": [0, 4, 90], "prize": PRIZES}
    records = [dict(zip(columns, row)) for row in zip(*columns.values())]
    costs = [[math.dist(a, b) for b in PLACES] for a in PLACES]
    path = tmp_path / "-a b.csv"
    pd.DataFrame(columns).to_csv(path, index_label="id")
    for nodes, options in [
        (PLACES, {"prizes": PRIZES}), (columns, {}), (records, {}),
        (np.array(PLACES), {"prizes": np.float32(PRIZES)}), (path, {}),
        (pd.DataFrame(columns), {"time_limit": np.int64(9), "gap": None}),
        (None, {"costs": np.array(costs), "prizes": pd.Series(PRIZES)}),
        (path, {"costs": pd.DataFrame(costs)}),
        (records, {"costs": costs, "times": costs}),
        ({"nodes": [{"id": k, **r} for k, r in enumerate(records)]}, {}),
    ]:
        result = prizetour.solve(nodes, **options)
        assert (result.status, result.objective) == ("optimal", -5)
        assert result.tour == [0, 1, 0]


def test_neither_library_is_imported():
    code = ("import sys, prizetour; prizetour.solve([(0, 0), (1, 1)]);"
            "sys.exit('numpy' in sys.modules or 'pandas' in sys.modules)")
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_text_stays_text():
    ids = ["--help", "'=1+1", 'a,"b"\n;é']
    result = prizetour.solve(PLACES, ids=ids, require=ids[1:], depot=ids[0])
    assert sorted(result.tour[1:]) == sorted(ids)


def test_missing_edges_and_numbers():
    costs = [[0, 1, None], [math.inf, 0, 1], [1, 1, 0]]
    assert prizetour.solve(costs=costs, require=[1]).tour == [0, 1, 2, 0]
    costs[0][1] = math.nan
    with pytest.raises(prizetour.Error, match="nan"):
        prizetour.solve(costs=costs)


def test_a_planners_frame():
    frame = pytest.importorskip("pandas").read_csv(SAMPLES / "visits.csv")
    options = {"speed": "40km/h", "capacity": {"weight": "0.3t"}, "why": True,
               "service": datetime.timedelta(minutes=10)}
    with pytest.warns(prizetour.InputWarning, match="minutes of the day"):
        result = prizetour.solve(frame, **options)
    from_file = prizetour.solve(SAMPLES / "visits.csv", **options)
    assert result.schedule == from_file.schedule
    assert result.schedule[1].departure == result.schedule[1].start + 10
    assert {o.id: o.cause for o in result.left_out}["Hotel"] == "capacity"
    impossible = prizetour.solve(frame, require="Hotel", **options)
    assert impossible.conflict.customers == ["Hotel"]


def test_fleets():
    plan = prizetour.cvrp(SAMPLES / "vrptw-30.vrp")
    assert (plan.status, plan.objective) == ("optimal", 815)
    assert [[s.id for s in stops] for stops in plan.schedule] == plan.routes
    plan = prizetour.team(PLACES, prizes=PRIZES, vehicles=2)
    assert (plan.routes, plan.unvisited) == ([[0, 1, 0]], [2])


def test_certificate(tmp_path):
    proof, options = tmp_path / "proof", {"prizes": PRIZES, "round": "nearest"}
    prizetour.solve(PLACES, certificate=proof, **options)
    assert "exactly" in prizetour.verify(PLACES, proof, **options)
    with pytest.raises(prizetour.Error, match="does not prove"):
        prizetour.verify(PLACES, proof, prizes=[0, 15, 900])


def test_messages_are_exceptions():
    for start in prizetour.solve, prizetour.Pricer, prizetour.read:
        with pytest.raises(prizetour.Error, match="nowhere.vrp: no such"):
            start("nowhere.vrp")
        with pytest.raises(prizetour.UsageError, match="--capcity"):
            start(PLACES, capcity=3)
    with pytest.raises(prizetour.UsageError, match="lengths must agree"):
        prizetour.solve(PLACES, prizes=[1])


def test_pricer():
    np = pytest.importorskip("numpy")
    with prizetour.Pricer(SAMPLES / "small-12.json") as pricer:
        with pytest.raises(prizetour.Error, match="3 duals for 12 nodes"):
            pricer.price([1, 2, 3])
        with pytest.raises(prizetour.Error, match="NaN"):
            pricer.price([math.nan] * 12)
        for duals in np.array(DUALS), dict(zip(np.arange(1, 13), DUALS)):
            answer = pricer.price(duals, max_columns=1, threshold=None)
            assert answer.proven and answer.columns[0].reduced_cost == -40
        assert pricer.price(DUALS, together=[(4, 9)],
                            apart=np.array([[3, 10]])).bound == -15
    with pytest.raises(prizetour.Error, match="closed"):
        pricer.price(DUALS)


@on_linux
def test_a_forgotten_pricer_ends():
    pricer = prizetour.Pricer(PLACES)
    assert len(children(os.getpid())) == 1
    del pricer
    gc.collect()
    assert children(os.getpid()) == []


# Neither call ends by itself within hours.
ENDLESS = """
import random, prizetour
random.seed(1)
places = [(random.random(), random.random()) for _ in range(2000)]
try:
    {}
except KeyboardInterrupt as stop:
    print(getattr(stop, "result", None) and stop.result.stop_reason)
"""


@on_linux
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize("call, printed", [
    ("prizetour.solve(places, require='all')", "interrupted\n"),
    ("prizetour.Pricer(places).price([1] * 2000)", "None\n"),
])
def test_no_process_is_left(number, call, printed):
    def ticks(pid):
        try:
            fields = Path(f"/proc/{pid}/stat").read_text().split()
        except OSError:
            return -1
        return -1 if fields[2] == "Z" else int(fields[13])

    def wait_for(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.02)

    with subprocess.Popen(
            [sys.executable, "-c", ENDLESS.format(call)], text=True,
            stdout=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as python:
        wait_for(lambda: any(ticks(c) > 50 for c in children(python.pid)))
        [child] = children(python.pid)
        python.send_signal(number)
        assert python.stdout.read() == printed * (number == signal.SIGINT)
    wait_for(lambda: ticks(child) < 0)


def test_openpyxl_opens_the_itinerary(tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    prizetour.solve(PLACES, ids=["d", "=1+1", "c"], prizes=PRIZES,
                    out=[tmp_path / "day.xlsx"])
    cell = openpyxl.load_workbook(tmp_path / "day.xlsx")["Stops"]["B3"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
