"""The examples in the docstrings and on the manual's Python page give what they show."""

import doctest
from importlib import import_module
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def test_the_page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = PAGE.read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, PAGE.name, str(PAGE), 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted > 0 and failed == 0


@pytest.mark.parametrize("name", ["", "._space", "._spec", "._spline", "._tensor", "._tensor_fit"])
def test_the_docstrings(name):
    failed, attempted = doctest.testmod(import_module("chebspline" + name))
    assert attempted > 0 and failed == 0
