"""For a longer run of the tests here, multiply their seeds: `SEED_FACTOR=20 pytest tests/generated`."""

import os

import pytest
from checking import checker


@pytest.fixture(scope="session")
def check():
    with checker() as function:
        yield function


@pytest.fixture
def seeds():
    return lambda count: range(count * int(os.environ.get("SEED_FACTOR", "1")))
