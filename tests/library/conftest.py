import pytest

from rotanet import load_ward
from rotanet.bundled import IDS


@pytest.fixture(scope="session")
def wards():
    """Every bundled ward, by id."""
    return {ward_id: load_ward(ward_id) for ward_id in IDS}
