"""The command's second core: one worker that takes whole stages of a large build."""

import gc
import multiprocessing
import pickle
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

from cadgen.pipeline.workers import core_count, serve_parent

T = TypeVar("T")
# At Python's 700, a worker that holds a large design spends a fifth of its time collecting.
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
    if pool is None:
        return job
    try:
        # Pickled now: the pool's own thread would do it late, while the caller changes the shapes.
        future = pool.submit(_run, pickle.dumps(job))
    except (BrokenProcessPool, pickle.PicklingError, AttributeError, TypeError):
        return job

    def result() -> T:
        try:
            done: T = future.result()
        except BrokenProcessPool:
            return job()
        return done

    return result


def _run(job: bytes) -> Any:
    return pickle.loads(job)()


def _load(modules: Sequence[str]) -> None:
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    for name in modules:
        import_module(name)
    gc.freeze()
