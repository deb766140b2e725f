"""Sheets in one laboratory's own layout, which no rule reads. The readings are synthesised."""

from tests.support.lab import FLASK_LOADED
from tests.support.workbooks import workbook

RANGES = [
    {"cells": "B2", "field": "instrument"},
    {"cells": "B5:B9", "field": "empty_g", "unit": "g"},
    {"cells": "C5:C9", "field": "loaded_g", "unit": "g"},
    {"cells": "D5:D9", "field": "water_c"},
]


def own_rows(name, loaded=FLASK_LOADED):
    rows = [[f"R{n}", 60.0001, float(mass), 20.1] for n, mass in enumerate(loaded, 1)]
    return [["FR-07 rev. 3"], ["Peça", name], [], ["Ens.", "X1", "X2", "X3"], *rows]


def own_sheet(name, loaded=FLASK_LOADED):
    return workbook(own_rows(name, loaded), {1: "0.0000", 2: "0.0000"})


def plain_sheet(loaded=FLASK_LOADED, nominal="100"):
    rows = "".join(f"{nominal};60,0000;{mass.replace('.', ',')};20,1\n" for mass in loaded)
    return f"Nominal (mL);Vazio (g);Cheio (g);Temperatura (°C)\n{rows}".encode()


def several_instruments(*rows):
    """Each row is an instrument, a stage, a nominal volume in µL and a mass in mg."""
    lines = "".join(";".join(map(str, row)).replace(".", ",") + ";20,1\n" for row in rows)
    return f"Instrumento;Etapa;Nominal (µL);Massa (mg);Temperatura (°C)\n{lines}".encode()
