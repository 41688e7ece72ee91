"""`help()` on any public name is enough to use it. The examples run as doctests."""

import inspect
import re
from dataclasses import fields, is_dataclass

import pytest

import symbreak
from symbreak.runs.request import Options

PUBLIC = {name: getattr(symbreak, name) for name in symbreak.__all__ if name != "Program"}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
RECORDS = [name for name, value in PUBLIC.items() if is_dataclass(value) and name != "Algorithm"]


@pytest.mark.parametrize("name", PUBLIC)
def test_each_public_name_has_an_example(name):
    assert ">>>" in PUBLIC[name].__doc__


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_lists_its_parameters_result_and_errors(name):
    function = PUBLIC[name]
    text = inspect.getdoc(function)
    listed = {
        word for line in re.findall(r"^    ([\w, ]+):", text, re.M) for word in line.split(", ")
    }
    expected = set(inspect.signature(function).parameters) - {"options"}
    assert expected | set(Options.__annotations__ if name == "run" else ()) <= listed
    assert "\nReturns:\n" in text and "\nRaises:\n" in text


@pytest.mark.parametrize("name", RECORDS)
def test_a_record_lists_its_attributes(name):
    text = "".join(base.__doc__ or "" for base in PUBLIC[name].__mro__)
    public = [field.name for field in fields(PUBLIC[name]) if not field.name.startswith("_")]
    assert [attribute for attribute in public if f"{attribute}:" not in text] == []
