"""Calls into a solver, each in a thread of its own.

So they hold up neither the deadline nor Ctrl-C, and what the solver keeps for each thread is not
shared with the caller's own use of it. The thread holds on to the solver, which therefore outlives
the call however often the wait for it is interrupted.

Threads and locks are bare ones. `threading.Event`, and so `Thread.start`, is Python code that a
second Ctrl-C can leave half done, whereupon it raises a `RuntimeError`.
"""

import _thread
import atexit
import os
import threading
from collections.abc import Callable

from decomp.search.steps import WAITED, Steps

_POLL, _GRACE = 0.002, 0.25  # a call that is slower to stop is left to end by itself


class Job:
    """One call, which must end soon once it is told to `stop`."""

    def __init__(self) -> None:
        self.stop = self._ended = False
        self._bell = threading.Lock()
        self._bell.acquire()

    def end(self) -> None:
        """Wake whoever waits."""
        self._ended = True
        self._bell.release()

    def wait(self, seconds: float) -> bool:
        """Whether the call has ended, after at most so long."""
        return self._ended or self._bell.acquire(timeout=seconds)


_running: set[Job] = set()
_exiting = threading.Event()


def in_background(call: Callable[[Job], object]) -> Steps:
    """Wait for `call`. Once the steps are closed it is told to stop, or is never begun."""
    job, errors = Job(), list[BaseException]()

    def work() -> None:
        _running.add(job)
        try:
            if not job.stop and (may_run or not _exiting.is_set()):
                call(job)
        except BaseException as error:
            errors.append(error)
        finally:
            _running.discard(job)
            job.end()

    may_run = not threading.current_thread().daemon
    try:
        try:
            _thread.start_new_thread(work, ())
        except RuntimeError:  # Python is ending, or has no thread to spare
            work()
        while not job.wait(_POLL):
            yield WAITED
    finally:
        job.stop = True
        if job in _running:
            job.wait(_GRACE)
    if errors:
        raise errors[0]
    if _exiting.is_set() and not may_run:
        threading.Event().wait()  # for the end of the program


@atexit.register
def _stop_all() -> None:
    """A thread that returns from a solver while Python is being torn down would abort it."""
    _exiting.set()
    for job in _running.copy():
        job.stop = True
        while not job.wait(_POLL):
            pass


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_running.clear)
