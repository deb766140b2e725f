"""Each real shape, in other words, languages and orders. The readings are synthesised.

A weighing is written `nominal net@water`, then its channel (#2) and stage, in µL or mL and mg or g
as the case has them.
"""

# ruff: noqa: E501  (one sheet a line)
import json
from decimal import Decimal

import pytest

from tests.support.sheets import parse, refusal
from tests.support.workbooks import workbook

A = "100 99.81@20.1, 100 99.75@20.1, 100 99.92@20.1"
B = "500 499.1@20.2, 500 498.9@20.2, 500 499.3@20.2"
TWO_POINTS = f"{A}, {B}"
ONE_WATER = TWO_POINTS.replace("20.2", "20.1")
STAGES = "100 97.81@20.1 found, 100 97.65@20.1 found, 100 99.81@20.1 left, 100 99.75@20.1 left"
CHANNELS = (
    "100 99.81@20.1 #1, 100 99.75@20.1 #1, 100 99.92@20.1 #2, 100 99.66@20.1 #2, "
    "100 99.52@20.1 #3, 100 99.47@20.1 #3"
)
FLASK = "10 9967.8@20.1, 10 9969@20.1"
ROWS_A, ROWS_B = "1;99,81\n2;99,75\n3;99,92\n", "1;499,1\n2;498,9\n3;499,3\n"
WIDE = "100;20,1;99,81;99,75;99,92\n500;20,2;499,1;498,9;499,3\n"
SIDE = "1;99,81;499,1\n2;99,75;498,9\n3;99,92;499,3\n"
PAIRS = "1;25,1034;35,0712\n2;25,1030;35,0720\n"


def short(parsed):
    def said(one):
        net = (Decimal(one.loaded_g) - Decimal(one.empty_g)) * 1000
        more = [one.channel and f"#{one.channel}", one.stage and one.stage[3:], one.instrument]
        return " ".join([f"{one.nominal} {net.normalize():f}@{one.water_c}", *filter(None, more)])

    return ", ".join(map(said, parsed.weighings))


def remarks(parsed):
    return [
        note.code
        for note in parsed.notes
        if note.code not in ("import-tared", "import-grams-assumed")
    ]


def across(*names):
    return [(f"Volume (µL);Temp. água (°C);{one}\n{WIDE}", TWO_POINTS) for one in names]


SHAPES = {
    "repeats across a row": [
        *across(
            "m1 (mg);m2 (mg);m3 (mg)", "1ª pesagem (mg);2ª pesagem (mg);3ª pesagem (mg)",
            "Run 1 (mg);Run 2 (mg);Run 3 (mg)", "R1 [mg];R2 [mg];R3 [mg]",
            "Massa (mg);Massa (mg);Massa (mg)", "Massa de água (mg);;", "mass_1_mg;mass_2_mg;mass_3_mg",
            "Weighing #1, mg;Weighing #2, mg;Weighing #3, mg", "Repetição 1 (mg);Repetição 2 (mg);Repetição 3 (mg)",
            "Lectura 1 (mg);Lectura 2 (mg);Lectura 3 (mg)", "P1 (mg);P2 (mg);P3 (mg)",
            "Massa I (mg);Massa II (mg);Massa III (mg)", "Massa A (mg);Massa B (mg);Massa C (mg)",
            "First reading (mg);Second reading (mg);Third reading (mg)", "W1 (mg);W2 (mg);W3 (mg)",
            "1 (mg);2 (mg);3 (mg)", "Leitura 1 (mg);Leitura 2;Leitura 3", "L1;L2;L3\nµL;°C;mg;mg;mg", "#1 (mg);#2 (mg);#3 (mg)", "M1;M2;M3\nµL;°C;mg;mg;mg",
        ),
        ("Volume (µL);Temp (°C);Massas (mg);;\n;;1;2;3\n" + WIDE, TWO_POINTS),
        ("Massas em mg\nVolume (µL);Temp;M1;M2;M3\n" + WIDE, TWO_POINTS),
        (";;Leituras (mg);;\nVolume (µL);Temp (°C);1ª;2ª;3ª\n" + WIDE, TWO_POINTS),
        ("Pesagens em mg\nVolume (µL);Temp (°C);1;2;3\n" + WIDE, TWO_POINTS),
        ("Set volume (uL),Rep 1 (g),Rep 2 (g),Rep 3 (g),Water temp (C)\n"
         "100,0.09981,0.09975,0.09992,20.1\n500,0.4991,0.4989,0.4993,20.2", TWO_POINTS),
        ("Ponto;Volume (µL);T (°C);m1 (mg);m2 (mg);m3 (mg)\nMínimo;100;20,1;99,81;99,75;99,92\n"
         "Médio;500;20,2;499,1;498,9;499,3", TWO_POINTS),
        ("Nominal (mL);Temp;Vazio 1 (g);Cheio 1 (g);Vazio 2 (g);Cheio 2 (g)\n"
         "10;20,1;25,1034;35,0712;25,1030;35,0720", FLASK),
        ("Nominal (mL);Temp;Tara (g);;Bruto (g);\n;;1;2;1;2\n10;20,1;25,1034;25,1030;35,0712;35,0720", FLASK),
        ("Nominal (mL);Temp;Pesagem 1;;Pesagem 2;\n;;Vazio (g);Cheio (g);Vazio (g);Cheio (g)\n"
         "10;20,1;25,1034;35,0712;25,1030;35,0720", FLASK),
        ("Nominal (mL);Temp;m0 (g);m1 (g);m2 (g)\n10;20,1;25,1034;35,0712;45,0402", FLASK),
        ("Nominal (mL);Temp;Vazio (g);Cheio 1 (g);Cheio 2 (g)\n10;20,1;25,1034;35,0712;35,0724", FLASK),
        ("Volume (µL);m1 (mg);T1 (°C);m2 (mg);T2 (°C)\n100;99,81;20,1;99,75;20,3", "100 99.81@20.1, 100 99.75@20.3"),
        ("Volume (µL);Temp;m1 (mg);m2 (mg);m3 (mg)\n100;20,1;99,81;99,75;99,92\n500;20,2;499,1;498,9;",
         TWO_POINTS.rpartition(",")[0]),
    ],
    "points as columns": [
        ("Temperatura da água: 20,1 °C\nNº;100 µL (mg);500 µL (mg)\n" + SIDE, ONE_WATER),
        ("Temperatura da água (°C);20,1\nMassas em mg\nRepetição;100 µL;500 µL\n" + SIDE, ONE_WATER),
        ("Water temp.:;20,1;°C\n\n;Mass (mg);\nRun;100 uL;500 uL\n" + SIDE, ONE_WATER),
        ("Temp. água: 20,1\nNº;Massa a 100 µL (mg);Massa a 500 µL (mg)\n" + SIDE, ONE_WATER),
        ("Temp. água: 20,1\nMassas (mg)\n;Volume nominal (µL);\nNº;100;500\n" + SIDE, ONE_WATER),
        ("Nº;100 µL;500 µL;Temp (°C)\n1;0,09981;0,4991;20,1\n2;0,09975;0,4989;20,1\n3;0,09992;0,4993;20,1", ONE_WATER),
        ("Volume nominal (µL);100;500\nTemperatura (°C);20,1;20,2\nPesagem 1 (mg);99,81;499,1\n"
         "Pesagem 2 (mg);99,75;498,9\nPesagem 3 (mg);99,92;499,3\nMédia;99,83;499,1", TWO_POINTS),
        ("Massa (mg);100 µL;500 µL\n" + SIDE + "Temp. da água (°C);20,1;20,2\nMédia;99,83;499,1", TWO_POINTS),
        ("Nominal volume: 1000 µL\nWater temperature: 20,1 °C\nMasses in mg\nRun;10%;50%\n" + SIDE, ONE_WATER),
        (";Ponto 1;Ponto 2\nVolume (µL);100;500\nT água (°C);20,1;20,2\nm1 (mg);99,81;499,1\nm2 (mg);99,75;498,9\nm3 (mg);99,92;499,3", TWO_POINTS),
        ("Nominal: 10 mL\n;Ensaio 1;Ensaio 2\nVazio (g);25,1034;25,1030\nCheio (g);35,0712;35,0720\nTemperatura (°C);20,1;20,1", FLASK),
        ("Run,1,2\nNominal (mL),10,10\nEmpty (g),25.1034,25.1030\nFull (g),35.0712,35.0720\nWater (°C),20.1,20.1", FLASK),
    ],
    "channels": [
        *((f"Volume (µL);Temp (°C);{names}\n100;20,1;99,81;99,92;99,52\n100;20,1;99,75;99,66;99,47", CHANNELS) for names in (
            "Canal 1 (mg);Canal 2 (mg);Canal 3 (mg)", "CH1 (mg);CH2 (mg);CH3 (mg)", "C1 (mg);C2 (mg);C3 (mg)",
            "Mass channel 1 (mg);Mass channel 2 (mg);Mass channel 3 (mg)", "Canal (mg);;\n;;1;2;3",
        )),
        ("Volume: 100 µL\nTemperatura: 20,1 °C\nCanal;m1 (mg);m2 (mg)\n1;99,81;99,75\n2;99,92;99,66\n3;99,52;99,47", CHANNELS),
        ("Volume: 100 µL\nTemperatura: 20,1 °C\n;Run 1 (mg);Run 2 (mg)\nChannel 1;99,81;99,75\nChannel 2;99,92;99,66\nChannel 3;99,52;99,47", CHANNELS),
        ("Volume: 100 µL\nTemperatura: 20,1 °C\nUnidade: mg\nPesagem;Canal 1;Canal 2;Canal 3\n1;99,81;99,92;99,52\n2;99,75;99,66;99,47", CHANNELS),
        ("Nominal (µL);Massa (mg);Temp\nCanal 1\n100;99,81;20,1\n100;99,75;20,1\nCanal 2\n100;99,92;20,1\n100;99,66;20,1\nCanal 3\n100;99,52;20,1\n100;99,47;20,1", CHANNELS),
    ],
    "side by side": [
        ("Nominal (µL);Massa (mg);Temp;;Nominal (µL);Massa (mg);Temp\n100;99,81;20,1;;500;499,1;20,2\n100;99,75;20,1;;500;498,9;20,2\n100;99,92;20,1;;500;499,3;20,2", TWO_POINTS),
        ("100 µL;;;;500 µL;;\nNº;Massa (mg);Temp (°C);;Nº;Massa (mg);Temp (°C)\n1;99,81;20,1;;1;499,1;20,2\n2;99,75;20,1;;2;498,9;20,2\n3;99,92;20,1;;3;499,3;20,2", TWO_POINTS),
        ("Volume:;100 µL;;Volume:;500 µL\nTemperatura:;20,1;;Temperatura:;20,2\nNº;Massa (mg);;Nº;Massa (mg)\n1;99,81;;1;499,1\n2;99,75;;2;498,9\n3;99,92;;3;499,3", TWO_POINTS),
        ("Ponto 1 - 100 µL;;;Ponto 2 - 500 µL;\nPeso (mg);Temp;;Peso (mg);Temp\n99,81;20,1;;499,1;20,2\n99,75;20,1;;498,9;20,2\n99,92;20,1;;499,3;20,2", TWO_POINTS),
        ("Point 1: 100 µL;;Point 2: 500 µL;\nMass (mg);Temp (°C);Mass (mg);Temp (°C)\n99,81;20,1;499,1;20,2\n99,75;20,1;498,9;20,2\n99,92;20,1;499,3;20,2", TWO_POINTS),
        ("100 µL;;;500 µL\nNº;Massa (mg);;Nº;Massa (mg);;Temp\n1;99,81;;1;499,1;;20,1\n2;99,75;;2;498,9;;20,1\nMédia;99,78;;3;499,3;;20,1", ONE_WATER.replace("100 99.92@20.1, ", "")),
    ],
    "stacked": [
        (f"Temperatura da água: 20,1 °C\n100 µL\nNº;Massa (mg)\n{ROWS_A}\n500 µL\nNº;Massa (mg)\n{ROWS_B}", ONE_WATER),
        (f"Nº;Massa (mg)\nPonto 100 µL - T = 20,1 °C\n{ROWS_A}Média;99,83\nPonto 500 µL - T = 20,2 °C\n{ROWS_B}Média;499,1", TWO_POINTS),
        (f"Test volume (µL):;100\nWater (°C):;20,1\nRun;Weight (mg)\n{ROWS_A}Mean;99,83\nSD;0,09\n\nTest volume (µL):;500\nWater (°C):;20,2\nRun;Weight (mg)\n{ROWS_B}", TWO_POINTS),
        (f"Volume: 100 µL\nNº;Massa (mg)\n{ROWS_A}Temperatura:;20,1\n\nVolume: 500 µL\nNº;Massa (mg)\n{ROWS_B}Temperatura:;20,2", TWO_POINTS),
        (f"Micropipeta 100-1000 µL\nVolume nominal:;1000 µL\nResolução:;1 µL\nÁgua a 20,1 °C\nVolume de ensaio: 100 µL\nNº;Massa (mg)\n{ROWS_A}Volume de ensaio: 500 µL\n{ROWS_B}", ONE_WATER),
        ("Nominal (µL);Massa (mg);Temp\n100;99,81;20,1\n100;99,75;20,1\n100;99,92;20,1\nTemp;Massa (g);Nominal (µL)\n20,2;0,4991;500\n20,2;0,4989;500\n20,2;0,4993;500", TWO_POINTS),
    ],
    "before and after": [
        *((f"Nominal (µL);Massa (mg);Temp\n{before}\n100;97,81;20,1\n100;97,65;20,1\n{after}\n100;99,81;20,1\n100;99,75;20,1", STAGES) for before, after in (
            ("AS FOUND", "AS LEFT"), ("Before adjustment:", "After adjustment:"), ("Como recebido", "Depois do ajuste"),
            ("Pré-ajuste", "Pós-ajuste"), ("Antes", "Depois"), ("Resultados antes da manutenção", "Resultados após a manutenção"),
            (";Antes del ajuste", ";Después del ajuste"), ("1) Sem ajuste", "2) Ajustado"), ("Antes do ajuste;;;ok", "Após o ajuste;;;ok"),
        )),
        ("As found\nNominal (µL);Mass (mg);Temp\n100;97,81;20,1\n100;97,65;20,1\n\nAs left\nNominal (µL);Mass (mg);Temp\n100;99,81;20,1\n100;99,75;20,1", STAGES),
        *((f"Nominal (µL);Temp;{names}\n100;20,1;97,81;99,81\n100;20,1;97,65;99,75", STAGES) for names in (
            "Massa antes do ajuste (mg);Massa após o ajuste (mg)", "As found (mg);As left (mg)", "Antes (mg);Depois (mg)",
        )),
        ("Antes do ajuste;;;;Após o ajuste;;\nNominal (µL);Massa (mg);Temp;;Nominal (µL);Massa (mg);Temp\n100;97,81;20,1;;100;99,81;20,1\n100;97,65;20,1;;100;99,75;20,1", STAGES),
        ("Série;Nominal (µL);Massa (mg);Temp\nAntes;100;97,81;20,1\nAntes;100;97,65;20,1\nDepois;100;99,81;20,1\nDepois;100;99,75;20,1", STAGES),
        (";Volume (µL);Temp;m1 (mg);m2 (mg)\nAs found;100;20,1;97,81;97,65\nAs left;100;20,1;99,81;99,75", STAGES),
    ],
    "a form": [
        *((f"{facts}\n\nNº;Vazio (g);Cheio (g)\n{PAIRS}", FLASK) for facts in (
            "Volume nominal (mL);10\nTemperatura da água (°C);20,1",
            "Nominal volume: 10 mL;Water temperature: 20.1 °C",
            "Capacidade:;10;mL\nTemp. água:;20,1;°C\nTemp. ambiente:;22,4;°C\nUmidade:;55;%",
            "Cliente:;Exemplo;;Volume nominal:;10 mL\nData:;25/11/2026;;T água:;20,1\nLote;4471",
            "Volume nominal (mL);Temperatura da água (°C)\n10;20,1",
            "Calibração de balão de 10 mL\nTemperatura de referência: 20 °C\nTemperatura da água = 20,1 °C",
            "Volumen nominal:;10 ml\nTemperatura del agua:;20,1 ºC",
            "Instrumento:;Pipeta volumétrica\nNº de série:;4471\nVolume:;10 mL\nTolerância:;0,02 mL\nTemperatura:;20,1",
        )),
        (f"Balão volumétrico 10 mL - BV-07\nTemperatura da água: 20,1 °C;Umidade: 55 %;Pressão: 1013 hPa\nMedição;Massa do balão vazio;Massa do balão cheio\n{PAIRS}", FLASK),
        (f"Nº;Vazio (g);Cheio (g)\n{PAIRS}\nVolume nominal:;10 mL\nTemperatura da água:;20,1", FLASK),
        ("Nº;Vazio (g);Cheio (g);;Volume nominal:;10 mL\n1;25,1034;35,0712;;Temperatura da água:;20,1\n2;25,1030;35,0720", FLASK),
        ("Volume nominal:;10 mL\nMassa vazio (g):;25,1034\nMassa cheio (g):;35,0712\nTemperatura da água:;20,1", FLASK[:14]),
        ("Volume nominal: 10 mL\nTemperatura da água: 20,1 °C\nMassa do frasco vazio (g):;25,1034\nNº;Cheio (g)\n1;35,0712\n2;35,0724", FLASK),
        ("Volume nominal:;100 µL\nTemperatura da água:;20,1\nLeitura 1:;99,81 mg\nLeitura 2:;99,75 mg\nLeitura 3:;99,92 mg", A),
        ("Volume: 100 µL\nTemperatura: 20,1 °C\nMassas (mg):;99,81;99,75;99,92", A),
    ],
    "other names": [
        (f"{names}\n10;25,1034;35,0712;20,1\n10;25,1030;35,0720;20,1", FLASK) for names in (
            "Volume (mL);Frasco (g);Frasco + água (g);T (°C)", "Nominal (mL);Beaker (g);Beaker with water (g);Temp. H2O",
            "V (mL);Massa do balão seco;Massa do balão c/ água;Temp", "Volumen (mL);Masa vacío (g);Masa lleno (g);Temperatura del agua",
            "Nominal (mL);Peso do recipiente (g);Peso total (g);Água (°C)", "Nominal (mL);Antes (g);Depois (g);Água",
            "Nennvolumen (ml);Leer (g);Voll (g);Wassertemperatur (°C)", "Nominal;Leitura inicial (g);Leitura final (g);θ (°C)",
            "Nominal (mL);Pesa-filtro (g);Pesa-filtro + H2O (g);Temp",
            "Target volume (mL);Tare wt (g);Gross wt (g);Water T",
        )
    ],
    "columns and rows that explain themselves": [
        ("Nominal (mL);Empty (g);Full (g);Water;Temperature\n10;25,1034;35,0712;9,9678;20,1\n10;25,1030;35,0720;9,9690;20,1", FLASK),
        ("Nominal (mL);Massa de água;Vazio (g);Cheio (g);T\n10;9,968;25,1034;35,0712;20,1\n10;9,969;25,1030;35,0720;20,1", FLASK),
        ("Ponto;Volume (µL);Massa (mg);Temp\n1;100;99,81;20,1\n1;100;99,75;20,1\n1;100;99,92;20,1\n2;500;499,1;20,2\n2;500;498,9;20,2\n2;500;499,3;20,2", TWO_POINTS),
        *((f"Nº;Nominal (µL);Massa (mg);Temp\n1;100;99,81;20,1\n2;100;99,75;20,1\n3;100;99,92;20,1\n{label};100;99,83;20,1", A) for label in (
            "Massa média", "Mean value (mg)", "Média das 3 pesagens", "Promedio", "Avg.", "Máximo", "Mittelwert", "x̄", "Erro sistemático", "Resultado",
        )),
        ("Level;Nominal (µL);Mass (mg);Temp\nMin;100;99,81;20,1\n;;99,75;20,1\n;;99,92;20,1\nMax;500;499,1;20,2\n;;498,9;20,2\n;;499,3;20,2", TWO_POINTS),
        ("Ponto;Nominal (µL);Massa (mg);Temp\nVolume mínimo;100;99,81;20,1\nVolume mínimo;100;99,75;20,1\nVolume mínimo;100;99,92;20,1\nVolume máximo;500;499,1;20,2\nVolume máximo;500;498,9;20,2\nVolume máximo;500;499,3;20,2", TWO_POINTS),
        ("| Nominal (mL) | Vazio (g) | Cheio (g) | Temp |\n|---|:--:|---|---|\n| 10 | 25,1034 | 35,0712 | 20,1 |\n| 10 | 25,1030 | 35,0720 | 20,1 |", FLASK),
    ],
}  # fmt: skip
CASES = [
    pytest.param(*case, id=f"{shape} {number}")
    for shape, cases in SHAPES.items()
    for number, case in enumerate(cases, 1)
]


def as_workbook(text):
    def stored(cell):
        digits = cell.replace(",", ".", 1)
        return float(digits) if digits.replace(".", "", 1).isdigit() else cell

    return workbook([[stored(cell) for cell in line.split(";")] for line in text.split("\n")])


@pytest.mark.parametrize(("file", "expected"), CASES)
def test_an_ordinary_shape_is_read_with_no_remark_and_its_layout_reads_it_again(file, expected):
    for form in (file, as_workbook(file)) if ";" in file else (file,):
        parsed = parse(form)
        assert (short(parsed), remarks(parsed)) == (expected, [])
        again = parse(form, layout=json.dumps(parsed.layout.model_dump(exclude_none=True)))
        assert (short(again), remarks(again)) == (expected, [])


LOGS = [
    "9,9712\n9,9720\n9,9650", "9.9712 g\r\n9.9720 g\r\n9.9650 g\r\n", "+    9.9712 g  \n+    9.9720 g  \n+    9.9650 g  ",
    "N     +   9.9712 g\nN         9.9720 g\nN     +   9.9650 g", "S S     9.9712 g\nS S     9.9720 g\nS S     9.9650 g",
    "ST,+00009.9712  g\nST,+00009.9720  g\nST,+00009.9650  g", "1 9,9712 g\n2 9,9720 g\n3 9,9650 g",
    "24.11.2026 10:15:02   9.9712 g\n24.11.2026 10:15:40   9.9720 g\n24.11.2026 10:16:11   9.9650 g",
    "Balance XS205\nSNR 1129430210\n-----------\n001 N 9971.2 mg\n002 N 9972.0 mg\n003 N 9965.0 mg\nn 3\nx 9969.4 mg\ns 3.8 mg\nMin 9965.0 mg\nSum 29908.2 mg",
    "G 35.0712 g\nT 25.1000 g\nN 9.9712 g\nG 35.0720 g\nT 25.1000 g\nN 9.9720 g\nG 35.0650 g\nT 25.1000 g\nN 9.9650 g",
    "10:15:02;N;+;9,9712;g\n10:15:40;N;+;9,9720;g\n10:16:11;N;+;9,9650;g", "9.971[2] g\n9.972[0] g\n9.965[0] g",
    "9.9712,g\n9.9720,g\n9.9650,g", "1\t9,9712\n2\t9,9720\n3\t9,9650",
]  # fmt: skip


@pytest.mark.parametrize("log", LOGS)
def test_a_balances_log_needs_no_header(log):
    parsed = parse(log)
    assert short(parsed) == "None 9971.2@None, None 9972@None, None 9965@None"
    assert set(remarks(parsed)) == {"import-field-absent"}
    assert remarks(parse(log, mapping="nominal:-,water_c:-")) == []
    assert short(parse(log, layout=parsed.layout.model_dump_json())) == short(parsed)


@pytest.mark.parametrize(
    "log",
    [
        "-   9.9712 g\n+   9.9720 g",
        "N;-;9,9712;g\nN;+;9,9720;g",
        "ST,-0009.9712 g\nST,+0009.9720 g",
    ],
)
def test_a_sign_that_stands_apart_belongs_to_its_figure(log):
    assert [one.loaded_g for one in parse(log).weighings] == ["-9.9712", "9.9720"]


@pytest.mark.parametrize("unsettled", ["US,+0009.9511 g", "S D 9.9511 g", "9.9511 g ?"])
def test_a_mass_that_had_not_settled_is_left_out_with_a_note(unsettled):
    parsed = parse(f"9.9712 g\n{unsettled}\n9.9720 g", mapping="nominal:-,water_c:-")
    assert [one.loaded_g for one in parsed.weighings] == ["9.9712", "9.9720"]
    assert remarks(parsed) == ["import-unstable-rows"]


@pytest.mark.parametrize(
    "file",
    [
        "Pipeta;Nominal (µL);Massa (mg);Temp\nP-01;100;99,81;20,1\nP-01;100;99,75;20,1\nP-02;100;99,92;20,1",
        "Serial no.;Nominal (µL);Mass (mg);Temp\nP-01;100;99,81;20,1\n;100;99,75;20,1\nP-02;100;99,92;20,1",
        "Tag;Volume (µL);Temp;m1 (mg);m2 (mg)\nP-01;100;20,1;99,81;99,75\nP-02;100;20,1;99,92;",
        "Nominal (µL);Massa (mg);Temp\nPipeta P-01\n100;99,81;20,1\n100;99,75;20,1\nPipeta P-02\n100;99,92;20,1",
        "Nominal (µL);Massa (mg);Temp\nP-01\n100;99,81;20,1\n100;99,75;20,1\nP-02\n100;99,92;20,1",
        "Identificação:;P-01\nNominal (µL);Massa (mg);Temp\n100;99,81;20,1\n100;99,75;20,1\n\n"
        "Identificação:;P-02\nNominal (µL);Massa (mg);Temp\n100;99,92;20,1",
        "Nominal (µL);Temp;Pipeta P-01 (mg);Pipeta P-02 (mg)\n100;20,1;99,81;99,92\n100;20,1;99,75;",
        "P-01;;;P-02\nNominal (µL);Massa (mg);Temp;Nominal (µL);Massa (mg);Temp\n100;99,81;20,1;100;99,92;20,1\n100;99,75;20,1",
    ],
)  # fmt: skip
def test_several_instruments_are_never_read_as_one(file):
    assert refusal(file).field == "instrument"
    assert short(parse(file, instrument="p-02")) == "100 99.92@20.1"
    every = parse(file, instrument="*")
    assert short(every) == "100 99.81@20.1 P-01, 100 99.75@20.1 P-01, 100 99.92@20.1 P-02"
    assert (every.instruments, remarks(every)) == (["P-01", "P-02"], [])
    assert refusal(file, instrument="P-03").code == "import-instrument-unknown"


PLAIN = "Nominal (µL);Massa (mg);Temp"


@pytest.mark.parametrize(
    ("file", "field"),
    [
        ("Nominal (mL);Massa (g);Temperatura;Umidade (%)\n10;9,9712;22,4;55", "mapping.water_c"),
        ("Nominal (mL);Massa (g);Room temp\n10;9,9712;22,4", "mapping.water_c"),
        (";;Environment;\nNominal (mL);Mass (g);T (°C);P (hPa)\n10;9,9712;22,4;1012", "mapping.water_c"),
        ("Condições ambientais\nTemperatura:;22,4\n\nNominal (mL);Massa (g)\n10;9,9712", "mapping.water_c"),
        ("Nominal (mL);Massa (g);T inicial (°C);T final (°C)\n10;9,9712;20,1;20,4", "mapping.water_c"),
        ("Temp. água inicial:;20,1\nTemp. água final:;20,4\nNominal (mL);Massa (g)\n10;9,9712", "mapping.water_c"),
        ("Mass (mg);Temp;Volume (µL)\n99,8;20,1;100,1\n99,5;20,1;99,8\n99,9;20,1;100,2", "mapping.nominal"),
        ("Nº;Massa (mg);Temp;V (µL)\n1;99,5;20,1;99,8\n2;97,1;20,1;97,4", "mapping.nominal"),
        ("Nominal (mL);Vazio;Cheio;Água\n25;30,1034;55,0312;24,9278", "mapping.water_c"),
        ("Nominal (mL);Mass in ounces;Temp\n10;0,3517;20,2", "rows.2.net_g"),
        ("Ponto;Massa (g);Temp\n1;0,0998;20,1\n1;0,0997;20,1\n2;0,4991;20,1\n2;0,4990;20,1", "mapping.nominal"),
        ("Nominal (mL);Leitura inicial;Leitura final;Temp\n10;0,00;10,00;20,1", "mapping.loaded_g"),
        ("Nominal (mL);Leitura inicial (mL);Leitura final (mL);Temp\n10;0,00;10,02;20,1", "mapping.empty_g"),
        ("Volume (µL);Temp;V1 (µL);V2 (µL)\n100;20,1;99,8;99,9", "mapping.empty_g"),
        ("Nominal (µL);Temp;Massa (mg);Massa após ajuste (mg)\n100;20,1;97,8;99,8", "mapping.net_g"),
        ("Nominal (µL);Temp;m1 (mg);m2 (mg);m3 (mg)\n100;20,1;99,8;499,1;998,2", "mapping.net_g"),
        ("Volume: 100 µL\nTemp: 20,1\nNº;Mínimo;Máximo\n1;99,8;998,2", "mapping.empty_g"),
        ("Nominal (mL);Massa (g);Temp. água em F\n10;9,9712;68,2", "rows.2.water_c"),
        ("Temperatura da água: 68 °F\nNominal (mL);Massa (g)\n10;9,9712", "rows.1.water_c"),
        ("Nominal (mL);Massa (g);Temp (K)\n10;9,9712;293,2", "rows.2.water_c"),
        ("Nominal (mL);Massa (grains);Temp\n10;153,88;20,1", "rows.2.net_g"),
        ("Nominal (fl oz);Massa (g);Temp\n1;29,51;20,1", "rows.2.nominal"),
        (f"{PLAIN}\n100;99,8;20,1\nAlfa;Beta;Gama\n100;99,7;20,1\n100;99,6;20,1", "rows.3"),
    ],
)  # fmt: skip
def test_a_column_that_does_not_fit_its_name_is_asked_about(file, field):
    assert refusal(file).field == field


@pytest.mark.parametrize(
    ("file", "code", "cells"),
    [
        (f"{PLAIN};Outra\n100;99,8;20,1;7,5\n100;99,7;20,1;7,6", "import-figures-unread", ["D2:D3"]),
        ("Volume (µL);Temp;Massa (mg);;;\n100;20,1;99,81;99,75;99,92;99,83\n500;20,2;499,1;498,9;499,6;499,2", "import-figures-unread", ["F2:F3"]),
        (f"{PLAIN}\nManhã\n100;97,8;20,1\n100;97,6;20,1\nTarde\n100;99,8;20,1\n100;99,7;20,1", "import-series-joined", ["3:3", "6:6"]),
        (f"Turno;{PLAIN}\nManhã;100;97,8;20,1\nManhã;100;97,6;20,1\nTarde;100;99,8;20,1\nTarde;100;99,7;20,1", "import-series-joined", ["2:2", "4:4"]),
        (f"{PLAIN};Turno\n100;97,8;20,1;Manhã\n100;97,6;20,1;Manhã\n100;99,8;20,1;Tarde\n100;99,7;20,1;Tarde", "import-series-joined", ["2:2", "4:4"]),
        (f"{PLAIN}\n100;97,8;20,1\nApós o ajuste\n100;99,8;20,1", "import-stage-partial", ["2:2"]),
        (f"{PLAIN}\n100;99,8;20,1\n100;0;20,1\n100;0,0;20,1", "import-zero-rows", ["3:3", "4:4"]),
        ("Nominal;Vazio (g);Cheio (g);Temp\n10;25,1034;35,0712;20,1\n10;0;0;20,1", "import-zero-rows", ["3:3"]),
        ("Nominal (mL);Massa (g);Temp\n10;9,9712;68,2", "import-odd-temperature", ["2:2"]),
        (f"{PLAIN}\n100;499,1;20,1\n100;499,2;20,1", "import-unlike-nominal", ["2:2", "3:3"]),
        (f"Nº;{PLAIN}\n1;100;99,8;20,1\n2;100;99,5;20,1\n3;100;99,9;20,1\n;100;99,73;20,1", "import-may-be-mean", ["5:5"]),
        (f"Nº;{PLAIN}\n1;100;99,8;20,1\n2;100;99,5;20,1\n3;100;99,9;20,1\nGennemsnit;100;99,73;20,1", "import-may-be-mean", ["5:5"]),
        (f"{PLAIN};Obs\n100;99,8;20,1\n100;91,5;20,1;descartada: bolha\n100;99,9;20,1", "import-remarked-rows", ["3:3"]),
        ("Volume nominal: 1000 µL\nTemp: 20,1\nNº;Massa (mg)\n1;748,1\n2;748,3", "import-nominal-misfit", ["A1"]),
        ("Nominal (mL);Massa 1 (g);Massa 2 (g);Temp\n10;25,1034;35,0712;20,1", "import-pair-by-size", []),
        (f"{PLAIN}\n100;99,8;20,1\n100;199,5;20,1\n100;299,4;20,1", "import-running-total", []),
        ("Nominal;Cheio (g);Vazio (g);Temp\n10;25,1034;35,0712;20,1", "import-loaded-lighter", ["2:2"]),
        (f"{PLAIN};Note\n100;99,8;20,1\n100;99,6;20,1\n100;99,7;20,1;average", "import-remarked-rows", ["4:4"]),
        ("Volume (µL);Temp;Operador 1 (mg);Operador 2 (mg)\n100;20,1;99,8;99,7", "import-columns-joined", []),
        ("Nominal (mL);Inicial;Final;Peso (g);Temp\n5;0;5;4,9851;20,1", "import-figures-unread", ["B2", "C2"]),
        (f"Date: 03/04/2026\n{PLAIN}\n100;99,8;20,1", "import-may-be-month-first", []),
    ],
)  # fmt: skip
def test_what_may_be_misread_is_pointed_out(file, code, cells):
    assert [(one.code, one.cells) for one in parse(file).notes if one.code != "import-tared"] == [
        (code, cells)
    ]


def test_a_stated_power_of_ten_or_a_rare_unit_is_converted():
    parsed = parse("Nominal (dL);Massa (10⁻³ g);Temp\n0,1;9971,2;20,1")
    assert (short(parsed), parsed.nominal_unit) == ("10 9971.2@20.1", "mL")
