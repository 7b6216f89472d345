"""The standard library's frozen dataclass is the reference."""

import copy
import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kingpost.records import entity, record


def made_with(decorator):
    @decorator
    class Point:
        x: int
        table: dict = field(default_factory=dict, hash=False)
        note: int = field(default=0, compare=False, repr=False)

    return Point


@record
class Named:
    name: str


SMALL = st.integers(0, 1)
VALUES = st.tuples(SMALL, st.dictionaries(SMALL, SMALL), SMALL)


@given(VALUES, VALUES)
def test_a_record_compares_hashes_and_prints_as_a_frozen_dataclass(first, second):
    ours, theirs = made_with(record), made_with(dataclass(frozen=True))
    assert (ours(*first) == ours(*second)) == (theirs(*first) == theirs(*second))
    assert (hash(ours(*first)), repr(ours(*first))) == (hash(theirs(*first)), repr(theirs(*first)))
    assert ours(*first) != theirs(*first)


def test_an_entity_equals_itself_alone():
    point = made_with(entity)
    one = point(1)
    assert len({one, one, point(1)}) == 2


def test_a_record_can_be_replaced_and_pickled():
    assert pickle.loads(pickle.dumps(replace(Named("a"), name="b"))) == Named("b")


def test_what_a_user_s_program_gets_cannot_be_changed(example):
    results = example("portal-frame")
    for given_out, name in ((results, "warnings"), (results.verifications[0], "status")):
        with pytest.raises(FrozenInstanceError):
            setattr(given_out, name, None)


def test_results_with_natural_modes_can_be_copied(example):
    results = example("arch-pavilion")
    assert copy.deepcopy(results).verifications == results.verifications
