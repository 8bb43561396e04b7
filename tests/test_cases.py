"""The reference cases: the paper's, the hard ones, and the ways in which people type."""

import pytest

from tests.agreement import assert_case
from tests.support import CASES, data


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    assert_case(data(case["query"]), case["expect"])
