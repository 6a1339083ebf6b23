"""The command's second core: one worker that takes whole stages of a large build."""

import gc
import multiprocessing
import pickle
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from typing import Any, TypeVar

from cadgen.pipeline.workers import core_count, serve_parent

T = TypeVar("T")
ItemT = TypeVar("ItemT")
# At Python's 700, the worker would walk a large design's objects again and again.
_OBJECTS_PER_COLLECTION = 200_000


@contextmanager
def second_core(modules: Sequence[str]) -> Iterator[Executor | None]:
    """A worker that begins by importing `modules`, or None where there can be none."""
    others = set(multiprocessing.active_children())
    pool = None
    try:
        if core_count() > 1:
            # A sandbox may have no semaphores, or allow no more processes.
            with suppress(OSError, NotImplementedError):
                context = multiprocessing.get_context("spawn")
                started = ProcessPoolExecutor(1, context, serve_parent)
                started.submit(_load, modules)
                pool = started
        yield pool
    finally:
        # The pool would finish its job first, which after an error or Ctrl-C nobody wants.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        if pool:
            pool.shutdown(cancel_futures=True)


def start(pool: Executor | None, job: Callable[[], T]) -> Callable[[], T]:
    """Hand `job` to the pool, and give the function that waits for its result.

    If there is no pool, its worker dies or the job does not pickle, that function does the job.
    """
    if (future := _submitted(pool, job)) is None:
        return job

    def result() -> T:
        try:
            return future.result()
        except BrokenProcessPool:
            return job()

    return result


def start_each(
    pool: Executor | None, work: Callable[[ItemT], T], items: Sequence[ItemT]
) -> Callable[[], list[T]]:
    """As `start`, for a list. If the pool is late, the caller sets to work too; the first wins."""
    future = _submitted(pool, partial(_each, work, items))

    def results() -> list[T]:
        own = []
        for item in items:
            if future and future.done() and not future.exception():
                return future.result()
            own.append(work(item))
        return own

    return results


def _submitted(pool: Executor | None, job: Callable[[], T]) -> Future[T] | None:
    try:
        # Pickled now: the pool's own thread would do it late, while the caller changes the shapes.
        return pool.submit(_run, pickle.dumps(job)) if pool else None
    except (BrokenProcessPool, pickle.PicklingError, AttributeError, TypeError):
        return None


def _each(work: Callable[[ItemT], T], items: Sequence[ItemT]) -> list[T]:
    return [work(item) for item in items]


def _run(job: bytes) -> Any:
    return pickle.loads(job)()


def _load(modules: Sequence[str]) -> None:
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    for name in modules:
        import_module(name)
    gc.freeze()
