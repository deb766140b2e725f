"""What a weighing instrument's certificate states beside its errors of indication."""

from collections.abc import Sequence

from menisco.metrology.methods.weighing_instrument.in_use import Line, minimum_weight
from menisco.metrology.methods.weighing_instrument.readings import InUse, Tested
from menisco.metrology.rounding import decimal, digits, places, plain, significant
from menisco.metrology.sections import Section, SectionRow, worded

__all__ = ["POSITIONS", "as_read", "eccentricity", "in_use", "repeatability"]

POSITIONS = ("centre", "front_left", "back_left", "back_right", "front_right")


def as_read(indication: float, resolution: float) -> str:
    """`indication` with the decimals of `resolution`, and any further ones that it has.

    >>> as_read(100, 0.0001), as_read(100.00005, 0.0001), as_read(1250, 50)
    ('100.0000', '100.00005', '1250')
    """
    exponents = (decimal(x, 14).normalize().as_tuple().exponent for x in (indication, resolution))
    return places(indication, max(0, *(-int(exponent) for exponent in exponents)))


def repeatability(sheet: Tested) -> Section:
    """The s of each test of `sheet`."""
    rows = [
        SectionRow(
            figures={"load": plain(test.load), "n": str(len(test.readings)), "s": digits(test.s)}
        )
        for test in sheet.repeatability_tests
    ]
    if sheet.repeatability_load is None:
        del rows[0].figures["load"]
    units = {"load": sheet.unit, "n": "", "s": sheet.unit}
    return Section.of("repeatability", units, rows, worded("section-note-repeatability"))


def eccentricity(sheet: Tested) -> Section:
    """Each position of the test of `sheet`, and its difference from the centre."""
    test, unit = sheet.eccentricity, sheet.unit
    d, centre = sheet.resolution_at(test.load), decimal(test.readings[0])
    differences = [float(decimal(reading) - centre) for reading in test.readings]
    named = len(test.readings) == len(POSITIONS)
    rows = [
        SectionRow(
            label=worded(f"row-{POSITIONS[i]}") if named or not i else worded("row-position", n=i),
            figures={
                "load": plain(test.load),
                "indication": as_read(reading, d),
                "difference": as_read(differences[i], d),
            },
        )
        for i, reading in enumerate(test.readings)
    ]
    largest = as_read(max(map(abs, differences)), d)
    note = worded("section-note-eccentricity", largest=largest, unit=unit)
    units = dict.fromkeys(("load", "indication", "difference"), unit)
    return Section.of("eccentricity", units, rows, note)


def in_use(sheet: Tested, use: InUse, lines: Sequence[Line]) -> list[Section]:
    """The `lines` of `sheet` under the conditions `use`, and the minimum weight that they give."""
    sections = [_uncertainty(sheet.unit, use, lines), _minimum(sheet.unit, use, lines)]
    for section in sections:
        section.informative = True
    return sections


def _uncertainty(unit: str, use: InUse, lines: Sequence[Line]) -> Section:
    rows = [
        SectionRow(
            figures={
                "from": plain(line.low),
                "to": plain(line.high),
                "intercept": plain(line.intercept),
                "slope": plain(line.slope),
                "at-end": plain(significant(line.at(line.high), up=True)),
            }
        )
        for line in lines
    ]
    conditions = worded(
        "section-note-conditions",
        span=plain(use.temperature_range_c),
        coefficient=plain(decimal(use.temperature_coefficient_per_c).scaleb(6)),
    )
    drift = worded("section-note-no-drift")
    if use.adjustment_drift is not None:
        drift = worded("section-note-drift", drift=plain(use.adjustment_drift), unit=unit)
    units = {"from": unit, "to": unit, "intercept": unit, "slope": "", "at-end": unit}
    ranges = [worded("section-note-ranges")] if len(lines) > 1 else []
    notes = (worded("section-note-in-use"), *ranges, conditions, drift)
    return Section.of("in-use", units, rows, *notes)


def _minimum(unit: str, use: InUse, lines: Sequence[Line]) -> Section:
    least = minimum_weight(lines, use)
    figures = {"tolerance": plain(use.tolerance_pct), "safety-factor": plain(use.safety_factor)}
    figures |= {"minimum-weight": plain(least)} if least else {}
    notes = [worded("section-note-minimum-weight" if least else "section-note-no-minimum-weight")]
    notes += [worded("section-note-ranges")] if least and least < lines[-1].low else []
    units = {"tolerance": "%", "safety-factor": "", "minimum-weight": unit}
    return Section.of("minimum-weight", units, [SectionRow(figures=figures)], *notes)
