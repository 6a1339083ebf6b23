"""The command's second core."""

import multiprocessing
import os
import pickle
import time
from functools import partial

import pytest

import cadgen
from cadgen.kinds import find_kind, kind_names
from cadgen.pipeline import sharing
from cadgen.pipeline.building import generate
from cadgen.specs.templates import list_templates
from tests.support import template

LARGE = {kind for kind in kind_names() if find_kind(kind).large}


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(sharing, "core_count", lambda: 2)
    with sharing.second_core([]) as started:
        yield started


def test_a_job_runs_in_the_worker_and_its_error_comes_back(pool):
    assert sharing.start(pool, os.getpid)() != os.getpid()
    with pytest.raises(ZeroDivisionError):
        sharing.start(pool, partial(divmod, 1, 0))()


def test_work_is_done_here_if_the_worker_cannot(pool):
    assert sharing.start(pool, lambda: "no pickle")() == "no pickle"
    fatal_elsewhere = f"1 if getpid() == {os.getpid()} else die(9)"
    names = {"getpid": os.getpid, "die": os._exit}
    assert sharing.start(pool, partial(eval, fatal_elsewhere, names))() == 1
    assert sharing.start(pool, os.getpid)() == os.getpid()


def test_a_busy_worker_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(sharing, "core_count", lambda: 2)
    with sharing.second_core([]) as pool:
        sharing.start(pool, os.getpid)()
        sharing.start(pool, partial(time.sleep, 3600))
    assert not multiprocessing.active_children()


def test_a_list_is_taken_from_the_worker_only_if_that_is_done_first(pool):
    items = ["__import__('os').getpid()"] * 2
    early = sharing.start_each(pool, eval, items)
    worker = sharing.start(pool, os.getpid)()
    assert early() == [worker, worker]
    sharing.start(pool, partial(time.sleep, 3600))
    assert sharing.start_each(pool, eval, items)() == [os.getpid()] * 2


@pytest.mark.parametrize("formats", [{"svg", "dxf"}, {"svg", "step"}], ids=["sheets", "solids"])
def test_the_files_are_the_same_with_a_pool(pool, formats):
    designed = cadgen.design(template("geneva"), lang="vi")
    alone, shared = (generate(designed, formats, False, pool=used)[1] for used in (None, pool))
    assert shared == alone


@pytest.mark.parametrize(
    "name", [t.name for t in list_templates() if t.kind in LARGE] + ["reducer"]
)
def test_a_large_design_pickles(name, built):
    # One that did not would be drawn on one core, and only the time would show it.
    build = built(name)
    copy = pickle.loads(pickle.dumps(build.design))
    assert copy.to_json() == (build.folder / "results.json").read_text()
