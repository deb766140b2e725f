"""Loggers' files, in the layouts of common makers. The readings are synthesised."""

import math
import random
from datetime import datetime, timedelta
from statistics import fmean
from zoneinfo import ZoneInfo

import pytest

from menisco.core.errors import Refusal
from menisco.core.i18n import LANGUAGES
from menisco.exchange.imports.air.readings import AirChoices, read_air
from menisco.exchange.imports.air.thinning import representative
from tests.support.lab import ok, refused
from tests.support.workbooks import ods, workbook

FIELDS = ("temperature_c", "pressure_hpa", "humidity_pct")
TWO = [("2026-11-23 13:00:00", 20.0, 1013.2, 55.0), ("2026-11-23 13:05:00", 20.5, 1013.0, 56.5)]
HEAD = "Data;Hora;Temperatura (°C);Umidade (%UR);Pressão (hPa)\n"
PLAIN = HEAD + "23/11/2026;13:00;20,0;55,0;1013,2\n23/11/2026;13:05;20,5;56,5;1.013,0\n"
LAYOUTS = {
    "a date and a time": PLAIN,
    "a code page": PLAIN.encode("windows-1252"),
    "newest first": HEAD + "".join(reversed(PLAIN.splitlines(keepends=True)[1:])),
    "named channels, titles and a dew point": (
        "Nome do instrumento: Sala 2;;;;;\nInício: 23/11/2026 13:00:00;;Mínimo;Máximo;Média;\n"
        "Sala 2 [°C];;20,0;20,5;20,25;\n"
        "id;Data/hora;Sala 2 [°C];Sala 2 [%rH];Sala 2 [°C td];Sala 2 [hPa]\n"
        "1;23/11/2026 13:00:00;20,0;55,0;10,7;1013,2\n2;23/11/2026 13:05:00;20,5;56,5;11,6;1013,0\n"
    ),
    "American, with events": (
        '"Plot Title: Lab"\n"#","Date Time, GMT-05:00","Temp, °F (LGR S/N: 10, SEN S/N: 10)",'
        '"RH, % (LGR S/N: 10)","DewPt, °F (LGR S/N: 10)","Abs Pres, kPa (LGR S/N: 10)","Stopped"\n'
        "1,11/23/26 11:00:00 AM,68.000,55.000,51.2,101.320,\n2,11/23/26 11:02:10 AM,,,,,Logged\n"
        "3,11/23/26 11:05:00 AM,68.900,56.500,52.9,101.300,\n"
    ),
    "a unit beside each value": (
        "Position\tDate\tTime\tCh1_Value\tCh1_Unit\tCh2_Value\tCh2_unit\tCh3_Value\tCh3_unit\n"
        "1\t2026/11/23\t13:00:00\t000055.0\t%RH\t000020.0\tDEGREE C\t001013.2\thpa\n"
        "2\t2026/11/23\t13:05:00\t000056.5\t%RH\t000020.5\tDEGREE C\t001013.0\thpa\n"
    ),
    "units in cells": (
        "Time,Temp,RH,Baro\n23-Nov-2026 1:00 PM,20.0°C,55.0%RH,1013.2 mb\n"
        "23-Nov-2026 1:05 PM,20.5°C,56.5%RH,1013.0 mb\n"
    ),
    "a row of units": (
        "Date;Time;T;RH;P\ndd.mm.yyyy;hh:mm;K;%rh;Pa\n23.11.2026;13:00;293.15;55;101320\n"
        "23.11.2026;13:05;293.65;56.5;101300\nMean;;293.4;55.75;101310\n"
    ),
    "ISO 8601 and the API's names": (
        "time,temperature_c,pressure_hpa,humidity_pct\n2026-11-23T16:00:00Z,20.0,1013.2,55\n"
        "2026-11-23T17:05:00.000+01:00,20.5,1013.0,56.5\n"
    ),
    "Unix time, and the sea level's pressure": (
        "timestamp,Temperature°C,Humidity%,Relative Pressure(hPa),Absolute Pressure(hPa)\n"
        "1795449600,20,55,1020,1013.2\n1795449900,20.5,56.5,1020,1013\n"
    ),
    "a workbook": workbook(
        [["Time", "Celsius(°C)", "Humidity(%rh)", "Pressure (mbar)"]]
        + [[datetime.fromisoformat(at), t, h, p] for at, t, p, h in TWO],
        {0: "dd/mm/yyyy hh:mm"},
    ),
    "a workbook with the time apart": workbook(
        [HEAD.strip().split(";")]
        + [[46349, (780 + 5 * i) / 1440, t, h, p] for i, (_, t, p, h) in enumerate(TWO)],
        {0: "dd/mm/yyyy", 1: "hh:mm"},
    ),
}


def parse(file, **choices):
    data = file.encode() if isinstance(file, str) else file
    return read_air(data, AirChoices(**choices), ZoneInfo("America/Sao_Paulo"), "en")


def figures(parsed):
    return [(str(one.time), *(float(getattr(one, name)) for name in FIELDS)) for one in parsed.air]


def refusal(file, **choices):
    with pytest.raises(Refusal) as caught:
        parse(file, **choices)
    assert all(caught.value.describe(language) for language in LANGUAGES)
    return caught.value.code, caught.value.causes[0].field


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_air(layout):
    assert figures(parse(LAYOUTS[layout])) == TWO


def test_an_opendocument_date_keeps_its_time():
    text = (
        '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    )
    moment = '<table:table-cell office:value-type="date" office:date-value="2026-11-23T13:05:00"/>'
    rows = (text("Data") + text("T (°C)"), moment + text("20,5"))
    parsed = parse(ods("".join(f"<table:table-row>{row}</table:table-row>" for row in rows)))
    assert (str(parsed.air[0].time), parsed.air[0].temperature_c) == (TWO[1][0], "20.5")


@pytest.mark.parametrize(
    ("unit", "stated", "hpa"),
    [("mmHg", "760", "1013.25"), ("inHg", "29.92", "1013.21"), ("psi", "14.696", "1013.25"),
     ("bar", "1.0132", "1013.2"), ("kPa", "92.50", "925.0")],
)  # fmt: skip
def test_pressures_are_converted(unit, stated, hpa):
    assert parse(f"Temp (°C),Pressure ({unit})\n20.1,{stated}\n").air[0].pressure_hpa == hpa


def test_a_missing_unit_is_asked_for_where_two_would_fit():
    high_city = "Temperatura;Pressão\n20,1;694,0\n"
    assert refusal(high_city) == ("import-choose-air-unit", "pressure_unit")
    parsed = parse(high_city, pressure_unit="mmHg")
    assert (parsed.air[0].pressure_hpa, parsed.air[0].humidity_pct) == ("925.26", None)
    assert [note.code for note in parsed.notes] == [
        "import-column-unit-assumed",
        "import-air-lacks",
    ]
    assert refusal("Temp,RH\n68.2,55\n") == ("import-choose-air-unit", "temperature_unit")
    assert refusal("Temp (°C),RH\n68.2,55\n") == ("import-not-air", "mapping.temperature_c")
    assert refusal("Temp (°C),RH\n20.2,0.55\n") == ("import-not-air", "mapping.humidity_pct")
    assert refusal(PLAIN, mapping="temperature_c:D,humidity_pct:C")[0] == "import-wrong-unit"


def test_an_empty_column_is_a_quantity_that_was_not_recorded():
    parsed = parse(HEAD + "23/11/2026;13:00;20,0;55,0;\n23/11/2026;13:05;20,5;56,5;\n")
    assert [(one.humidity_pct, one.pressure_hpa) for one in parsed.air] == [
        ("55.0", None),
        ("56.5", None),
    ]
    assert [note.code for note in parsed.notes] == ["import-air-lacks"]


def test_two_thermometers_are_not_chosen_between():
    file = "Hora;Temp. interna (°C);Temp. externa (°C)\n13:00;20,1;22,3\n"
    assert refusal(file) == ("import-choose-column", "mapping.temperature_c")


def test_faults_are_listed_and_left_out():
    parsed = parse(PLAIN + "23/11/2026;13:10;----;55;1013\n23/11/2026;13:15;-999,9;55;1013\n")
    assert figures(parsed) == TWO
    assert [(row.row, row.reason) for row in parsed.skipped] == [
        (4, "no-reading"),
        (5, "impossible"),
    ]


def test_the_order_of_day_and_month_is_proven_or_asked_for():
    def days(*stamps, **choices):
        file = "Time,Temp (°C)\n" + "".join(f"{stamp},20.1\n" for stamp in stamps)
        return [f"{one.time:%m-%d %H}" for one in parse(file, **choices).air]

    assert days("03/04/2026 23:00", "03/05/2026 00:00") == ["03-04 23", "03-05 00"]
    assert days("03/04/2026 23:00", "04/04/2026 00:00") == ["04-03 23", "04-04 00"]
    assert days("03/04/26 12:10 AM", date_order="month-first") == ["03-04 00"]
    assert days("23:50", "00:10", day="2026-03-04") == ["03-04 23", "03-05 00"]
    assert refusal("Time,Temp (°C)\n03/04/26 12:10 AM,20\n")[1] == "date_order"
    assert refusal("Time,Temp (°C)\n12:10,20\n") == ("import-choose-day", "day")
    assert refusal("Time,Temp (°C)\n03/04/26 25:10,20\n") == ("import-not-a-time", "rows.2.time")


@pytest.mark.parametrize("seed", range(6))
def test_a_few_readings_keep_the_extremes_and_the_means(seed):
    """A thermostat's cycle that even sampling would alias, a drift, and a door left open."""
    noise, count = random.Random(seed), (101, 130, 400, 1000, 3000, 9200)[seed]
    cycle = [0.4 * math.sin(2 * math.pi * at * 92 / count) for at in range(count)]
    readings = [
        (round(20 + swing + 1.5 * (at == 57), 1), round(1013 - (at / count) ** 3, 1),
         round(noise.gauss(55, 2)))
        for at, swing in enumerate(cycle)
    ]  # fmt: skip
    kept = representative(readings, 100)
    assert kept == sorted(set(kept))
    assert (len(kept), kept[0], kept[-1]) == (100, 0, count - 1)
    for column, digit in zip(zip(*readings, strict=True), (0.1, 0.1, 1), strict=True):
        few = [column[at] for at in kept]
        assert (min(few), max(few)) == (min(column), max(column))
        assert fmean(few) == pytest.approx(fmean(column), abs=digit / 20)


def test_the_route_gives_the_readings_within_a_span(lab):
    start = datetime.fromisoformat("2026-11-23")
    file = HEAD + "".join(
        f"{start + timedelta(minutes=at):%d/%m/%Y;%H:%M};{20 + at // 60 / 10:.1f};55;1013\n"
        for at in range(1440)
    )

    def post(**params):
        return lab.technician.post("/readings/parse-air", content=file.encode(), params=params)

    whole = ok(post())
    assert len(whole["air"]) == whole["count"] == 1440
    assert whole["air"][0] == {
        "time": "2026-11-23T00:00:00", "temperature_c": "20.0",
        "pressure_hpa": "1013", "humidity_pct": "55",
    }  # fmt: skip
    span = ok(post(start="2026-11-23T09:00", end="2026-11-23T08:59:59-03:00", most=100))
    assert (span["in_span"], len(span["air"])) == (180, 100)
    assert list(span["summary"][0].values())[2:] == ["20.9", "21.00", "21.1", "21.00"]
    assert ok(post(start="2026-11-24T09:00"))["air"] == []
    refused(
        post(start="2026-11-23T09:00", end="2026-11-23T08:00"), 422, "import-span-reversed", "end"
    )
