import json

from hypothesis import given
from hypothesis import strategies as st

from symbreak.checkers.plain_data import decode, encode

atoms = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(max_size=2)
data = st.recursive(
    atoms | st.sets(atoms, max_size=3) | st.frozensets(atoms, max_size=3),
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(atoms, inner),
    max_leaves=5,
)


@given(data)
def test_plain_data_comes_back_from_json_unchanged(value):
    restored = decode(json.loads(json.dumps(encode(value), allow_nan=False)))
    assert (restored, type(restored)) == (value, type(value))
