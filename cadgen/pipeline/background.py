"""Work on a second core, in a fork of this process: the kernel's objects cannot be sent to one."""

import multiprocessing
import os
import pickle
import signal
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TypeVar

T = TypeVar("T")
_TICKET_BYTES = 2
_MOST_TICKETS = 2048  # They fit the smallest pipe.


def can_fork() -> bool:
    # Elsewhere a fork is unsafe; and the workers of a batch have the cores already.
    is_alone = multiprocessing.parent_process() is None
    return sys.platform == "linux" and is_alone and len(os.sched_getaffinity(0)) > 1


@contextmanager
def in_background(
    jobs: Sequence[Callable[[], T]], worthwhile: bool = True
) -> Iterator[Callable[[], list[T]]]:
    """Start the `jobs` in order, and give the function that returns their results.

    That function takes its share of those that are left. Where there is no fork, or it fails, it
    does them all.
    """
    if not (worthwhile and can_fork()):
        yield lambda: [job() for job in jobs]
        return
    tickets, (reader, writer) = _tickets(len(jobs)), os.pipe()

    def share() -> dict[int, T]:
        numbers = map(int.from_bytes, iter(lambda: os.read(tickets, _TICKET_BYTES), b""))
        return {number: jobs[number]() for number in numbers}

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # The child takes no thread's lock.
            child = os.fork()
    except OSError:
        child = -1
    if child == 0:
        try:
            os.close(reader)
            with os.fdopen(writer, "wb") as pipe:
                pipe.write(pickle.dumps(share()))
        finally:
            os._exit(0)
    os.close(writer)

    def results() -> list[T]:
        done = share()
        with suppress(EOFError, pickle.UnpicklingError):
            done |= pickle.load(answer)
        return [done[number] if number in done else job() for number, job in enumerate(jobs)]

    try:
        with os.fdopen(reader, "rb") as answer:
            yield results
    finally:
        os.close(tickets)
        if child > 0:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _tickets(count: int) -> int:
    """A pipe that holds each job's number once. Whoever reads a number does that job."""
    reader, writer = os.pipe()
    numbers = range(min(count, _MOST_TICKETS))
    os.write(writer, b"".join(number.to_bytes(_TICKET_BYTES) for number in numbers))
    os.close(writer)
    return reader
