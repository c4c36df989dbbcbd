"""Calls into a solver, each in a thread of its own.

So they hold up neither the deadline nor Ctrl-C, and what the solver keeps for each thread is not
shared with the caller's own use of it. The thread holds on to the solver, which therefore outlives
the call however often the wait for it is interrupted.
"""

import atexit
import os
import threading
from collections.abc import Callable

from decomp.search.steps import WAITED, Steps

_POLL, _GRACE = 0.002, 0.25  # a call that is slower to stop is left to end by itself
_running: dict[threading.Event, threading.Event] = {}  # for each call: stop it, and it has ended
_exiting = threading.Event()


def in_background(call: Callable[[threading.Event], object]) -> Steps:
    """Wait for `call`. It must end soon once its event is set, as when the steps are closed."""
    stop, ended, errors = threading.Event(), threading.Event(), list[BaseException]()

    def work() -> None:
        _running[stop] = ended
        try:
            if may_run or not _exiting.is_set():
                call(stop)
        except BaseException as error:
            errors.append(error)
        finally:
            del _running[stop]
            ended.set()

    may_run = not threading.current_thread().daemon
    try:
        try:
            threading.Thread(target=work, name="decomp solver", daemon=True).start()
        except RuntimeError:  # Python is ending, or has no thread to spare
            work()
        while not ended.wait(_POLL):
            yield WAITED
    finally:
        stop.set()
        if stop in _running:
            ended.wait(_GRACE)
    if errors:
        raise errors[0]
    if _exiting.is_set() and not may_run:
        threading.Event().wait()  # for the end of the program


@atexit.register
def _stop_all() -> None:
    """A thread that returns from a solver while Python is being torn down would abort it."""
    _exiting.set()
    for stop, ended in _running.copy().items():
        stop.set()
        ended.wait()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_running.clear)
