"""A design that comes from a fork is the one that this process would make."""

import os
import pickle
from pathlib import Path

import pytest

import cadgen
from cadgen.kinds import find_kind
from cadgen.pipeline.designing import parse
from cadgen.pipeline.preloading import design_while_loading
from cadgen.pipeline.sheets import drawing_files
from tests.support import template


@pytest.fixture(autouse=True)
def _always_fork(monkeypatch):
    for module in ("preloading", "background"):
        monkeypatch.setattr(f"cadgen.pipeline.{module}.can_fork", lambda: hasattr(os, "fork"))


def forked(keys):
    return design_while_loading(parse(keys, Path()), "en", {"svg", "dxf"})


@pytest.mark.parametrize("name", ["lathe-gearbox", "back-geared-gearbox", "feed-box"])
def test_a_searched_design_crosses_from_the_fork_whole(name):
    direct = cadgen.design(template(name))
    assert find_kind(direct.spec.kind).searches
    # A design that did not pickle would be made again here, and only the time would show it.
    sent = pickle.loads(pickle.dumps(direct))
    assert forked(template(name)).to_json() == sent.to_json() == direct.to_json()
    assert drawing_files(sent, {"svg"}, False) == drawing_files(direct, {"svg"}, False)


def test_the_rule_that_blocks_a_design_comes_back():
    checks = forked(template("feed-box", standard_ratios=True)).checks
    assert [check.id for check in checks if check.status == "fail"] == ["standard-ratios"]


def test_bad_input_that_only_the_design_finds_comes_back():
    with pytest.raises(cadgen.InputError, match="shaft_material"):
        forked(template("feed-box", shaft_material="cheese"))
