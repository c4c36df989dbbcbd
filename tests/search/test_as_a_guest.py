"""Searches inside other programs, each in a process of its own."""

import subprocess
import sys

import pytest

START = """
import signal, threading, traceback, warnings, numpy as np, decomp
from decomp.modular.editing import driver, search
from decomp.search import solver
driver.WORK, search._LEAST_WORK, search.EXACT = 1000, 0, 0
graph = np.argwhere(np.triu(np.random.default_rng(0).random((40, 40)) < 0.3, 1))
solving, run = threading.Event(), solver.Solver._run
solver.Solver._run = lambda *given: (solving.set(), run(*given))
def edit(enough=lambda *_: False):
    return decomp.nearest_cograph(graph, time_limit=600, progress=enough)
"""
PROGRAMS = {
    "the caller's own HiGHS solves before and after": """
import highspy
def own():
    model = highspy.Highs(); model.silent(); model.setOptionValue("threads", 5)
    x = model.addVariable(0, 1); model.addConstr(x >= 0.5); model.minimize(x)
    assert model.getModelStatus().name == "kOptimal"
for _ in range(2):
    solving.clear(); edit(lambda *_: solving.is_set()); own()
print("done")""",
    "a thread that outlives the main one keeps its answer": """
def late():
    threading.main_thread().join()
    print("done" * edit(lambda *_: solving.is_set()).interrupted)
threading.Thread(target=late).start()""",
    "a search at exit keeps its answer": """
import atexit
from decomp.search import background
atexit.register(lambda: print("done" * edit(lambda *_: solving.is_set()).interrupted))
atexit.register(background._stop_all)""",
    "the solver of satisfiability leaves Ctrl-C alone": """
from decomp.search import maxsat
holes = np.arange(1, 1 + 9 * 8).reshape(9, 8)  # for nine pigeons, which takes a while
formula = maxsat.MaxSat(holes.size); formula.add(holes)
formula.add(-holes[np.transpose(np.triu_indices(9, 1))].transpose(0, 2, 1).reshape(-1, 2))
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.02, lambda: signal.raise_signal(signal.SIGINT)).start()
try: formula._solver.solve(confl_limit=50_000); threading.Event().wait(5)
except KeyboardInterrupt: print("done")""",
    "a daemon thread lets the program end": """
threading.Thread(target=edit, daemon=True).start()
solving.wait(); print("done")""",
    "Ctrl-C again and again frees no running solver": """
warnings.simplefilter("ignore")
def press(_, frame):
    if solving.is_set() and any(f.f_code is edit.__code__ for f, _ in traceback.walk_stack(frame)):
        raise KeyboardInterrupt
signal.signal(signal.SIGALRM, press); signal.setitimer(signal.ITIMER_REAL, 0.001, 0.0001)
for _ in range(10):
    solving.clear()
    try: edit()
    except KeyboardInterrupt: pass
signal.setitimer(signal.ITIMER_REAL, 0); print("done")""",
}


@pytest.mark.skipif(sys.platform == "win32", reason="it sends itself signals")
@pytest.mark.parametrize("program", PROGRAMS.values(), ids=PROGRAMS)
def test_a_program(program):
    if "maxsat" in program:
        pytest.importorskip("pycryptosat")
    ended = subprocess.run(
        [sys.executable, "-c", START + program],
        capture_output=True,
        text=True,
        timeout=500,
        check=False,
    )
    assert (ended.returncode, ended.stdout) == (0, "done\n"), ended.stderr
