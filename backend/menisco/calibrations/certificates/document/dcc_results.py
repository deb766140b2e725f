"""The measurement part of a Digital Calibration Certificate. Figures are the printed strings."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from menisco.calibrations.certificates.content import Content, StandardUsed
from menisco.calibrations.certificates.document import conformity, dcc_sections, handling, wording
from menisco.calibrations.certificates.document.elements import (
    Element,
    dcc,
    expanded,
    interval,
    real,
    text,
)
from menisco.calibrations.certificates.document.presentation import (
    Table,
    anova_of,
    presentation_of,
    tables,
)
from menisco.metrology.line import CalibrationLine
from menisco.metrology.results import Condition, Conformity, PointResult
from menisco.pdf.templating import without_symbols

ADJUSTMENT = {"as-found": "beforeAdjustment", "as-left": "afterAdjustment"}
VERDICTS = {
    "pass": "pass",
    "conditional-pass": "conditionalPass",
    "conditional-fail": "conditionalFail",
    "fail": "fail",
}
# The limit as it is printed, by its size: the deviation is at most +limit, or at least −limit.
LIMITS = {
    "both": "menisco_deviationLimit",
    "upper": "menisco_deviationLimitUpper",
    "lower": "menisco_deviationLimitLower",
}
CONDITIONS = {
    "air-temperature": "basic_temperature",
    "humidity": "basic_humidityRelative",
    "pressure": "menisco_airPressure",
    "liquid-temperature": "menisco_liquidTemperature",
}


class Speaker:
    """Makes text elements in the certificate's language."""

    def __init__(self, content: Content) -> None:
        self.content = content
        self.lang = content.language[:2]

    def say(self, key: str, **params: Any) -> str:
        return wording.say(self.content, key, **params)

    def words(self, tag: str, *paragraphs: str) -> Element:
        return text(tag, *map(without_symbols, paragraphs), lang=self.lang)

    def key(self, tag: str, key: str) -> Element:
        return self.words(tag, self.say(key))

    def quantity(self, key: str, value: Element, ref_type: str, *more: Element) -> Element:
        return dcc("quantity", self.key("name", key), value, *more, refType=ref_type)


def measurement_result(content: Content) -> Element:
    speak, presentation = Speaker(content), presentation_of(content)
    facts = [
        speak.quantity(fact.key, real(fact.value, fact.unit), fact.ref_type)
        for fact in presentation.facts(content)
    ]
    return dcc(
        "measurementResult",
        speak.words("name", wording.title(content)),
        speak.words("description", *presentation.notes(content)),
        dcc("usedMethods", *_methods(content, speak)),
        dcc(
            "measuringEquipments",
            *(_standard(used, roles, speak) for used, roles in wording.standards(content)),
        ),
        dcc(
            "influenceConditions",
            *(_condition(one, speak) for one in content.result.conditions),
            *(_handled(one, speak) for one in handling.stated(content)),
        ),
        dcc(
            "results",
            *(_table(table, speak) for table in tables(content)),
            *dcc_sections.results(content),
            *(_line(line, speak) for line in content.lines),
            dcc(
                "result",
                speak.key("name", "certificate-further-figures"),
                dcc("data", *facts),
                refType="menisco_furtherFigures",
            )
            if facts
            else None,
        ),
        dcc_sections.information(content),
    )


def _methods(content: Content, speak: Speaker) -> Iterator[Element]:
    method = content.method
    yield dcc(
        "usedMethod",
        text("name", method.title),
        speak.words("description", *wording.method(content)),
        dcc("norm", method.identification),
        dcc(
            "reference",
            speak.say(
                "certificate-procedure-version",
                code=method.procedure_code,
                version=method.procedure_version,
            ),
        ),
        refType="menisco_calibrationMethod",
    )
    yield dcc(
        "usedMethod",
        speak.key("name", "certificate-column-U"),
        speak.words("description", wording.uncertainty(content)),
        dcc("norm", "EA-4/02"),
        refType="basic_uncertainty",
    )


def _standard(used: StandardUsed, roles: list[str], speak: Speaker) -> Element:
    def identification(issuer: str, value: str, key: str) -> Element:
        return dcc(
            "identification", dcc("issuer", issuer), dcc("value", value), speak.key("name", key)
        )

    return dcc(
        "measuringEquipment",
        text("name", used.name),
        speak.words(
            "description", *(wording.name_of(speak.content, "role", role) for role in roles)
        ),
        dcc(
            "identifications",
            identification(
                "calibrationLaboratory", used.identification, "certificate-item-identification"
            ),
            identification("other", used.certificate_number, "certificate-standard-certificate"),
            identification("other", used.issuer, "certificate-standard-issuer"),
            identification(
                "other", used.valid_until.isoformat(), "certificate-standard-valid-until"
            ),
        ),
        refType="basic_normalUsed",
    )


def _handled(stated: handling.Stated, speak: Speaker) -> Element:
    data = (
        speak.quantity(stated.key, real(stated.value, stated.unit), stated.ref_type)
        if stated.value
        else speak.words("text", stated.text)
    )
    return dcc(
        "influenceCondition",
        speak.key("name", stated.key),
        dcc("data", data),
        refType=stated.ref_type,
    )


def _condition(condition: Condition, speak: Speaker) -> Element:
    ref_type = CONDITIONS[condition.quantity]
    figures = {
        "Mean": condition.mean,
        "Min": condition.low,
        "Max": condition.high,
        "U": condition.U,
    }
    return dcc(
        "influenceCondition",
        speak.words("name", wording.condition(speak.content, condition)),
        dcc(
            "data",
            *(
                speak.quantity(
                    f"certificate-condition-{name.lower()}",
                    real(figure, condition.unit),
                    ref_type + name if name in ("Min", "Max") else f"menisco_condition{name}",
                )
                for name, figure in figures.items()
            ),
        ),
        refType=ref_type,
    )


def _table(table: Table, speak: Speaker) -> Element:
    return dcc(
        "result",
        speak.words("name", wording.table_name(speak.content, table)),
        dcc("data", *(_point(point, table, speak) for point in table.points)),
        refType=dcc_sections.ref_type(table.quantity),
    )


def _line(line: CalibrationLine, speak: Speaker) -> Element:
    figures = {
        "intercept": "menisco_lineIntercept",
        "slope": "menisco_lineSlope",
        "low": "basic_validityRangeMin",
        "high": "basic_validityRangeMax",
        "largest_U": "menisco_lineUncertainty",
    }
    name = [speak.say("certificate-line"), *wording.series(speak.content, line.channel, line.stage)]
    quantities = (
        speak.quantity(
            f"certificate-line-{figure}",
            real(getattr(line.reported, figure), "" if figure == "slope" else line.unit),
            ref_type,
        )
        for figure, ref_type in figures.items()
    )
    return dcc(
        "result",
        speak.words("name", " · ".join(name)),
        speak.words("description", *wording.line(speak.content, line)),
        dcc("data", *quantities),
        refType="menisco_calibrationLine",
    )


def _point(point: PointResult, table: Table, speak: Speaker) -> Element:
    return dcc(
        "list",
        *_quantities(point, table, speak),
        dcc("influenceConditions", _adjustment(point, speak), _direction(point, speak)),
        dcc("measurementMetaData", *_statements(point, speak)),
        refType="menisco_point",
    )


def _quantities(point: PointResult, table: Table, speak: Speaker) -> Iterator[Element]:
    if point.channel is not None:
        channel = real(str(point.channel), "")
        yield speak.quantity("certificate-column-channel", channel, "menisco_channel")
    for column in (*table.columns, *presentation_of(speak.content).scale_columns):
        figure = column.of(point)
        # D-SI has no infinity: infinite degrees of freedom show as a normal distribution.
        if column.ref_type and figure and figure != "∞":
            uncertain = column.figure in ("value", "deviation", "correction")
            uncertainty = _uncertainty(figure, point) if uncertain else None
            value = real(figure, column.unit_for(point), uncertainty)
            yield speak.quantity(column.key, value, column.ref_type)
    if anova := anova_of(point):
        for name in ("between", "within", "single"):
            value = real(getattr(anova.reported, f"s_{name}"), point.unit)
            yield speak.quantity(f"certificate-anova-{name}", value, f"menisco_s{name.title()}")


def _uncertainty(figure: str, point: PointResult) -> Element:
    reported = point.reported
    probability = format(Decimal(reported.coverage_pct).scaleb(-2), "f")
    if Decimal(reported.k) < 1:
        # D-SI takes no coverage factor below 1, which a low probability gives.
        low, high = (format(Decimal(figure) + sign * Decimal(reported.U), "f") for sign in (-1, 1))
        return interval(reported.u, low, high, probability)
    distribution = "normal" if point.dof is None else "Student's t"
    return expanded(
        reported.U, reported.k, probability, distribution if point.interval == "gum" else None
    )


def _adjustment(point: PointResult, speak: Speaker) -> Element:
    if point.stage is None:
        return None
    name = wording.stage_name(speak.content, point.stage)
    return dcc(
        "influenceCondition",
        speak.words("name", name),
        dcc("status", ADJUSTMENT[point.stage]),
        dcc("data", speak.words("text", name)),
    )


def _direction(point: PointResult, speak: Speaker) -> Element:
    if point.direction is None:
        return None
    key = f"direction-{point.direction}"
    return dcc(
        "influenceCondition",
        speak.key("name", key),
        dcc("data", speak.key("text", key)),
        refType=f"menisco_{point.direction}",
    )


def _statements(point: PointResult, speak: Speaker) -> Iterator[Element]:
    if point.raised_to_cmc:
        yield dcc(
            "metaData",
            speak.key("declaration", "certificate-note-cmc"),
            refType="menisco_raisedToCmc",
        )
    content = speak.content
    stated = any(each.conformity for each in content.result.results)
    if stated and point.reported.nominal and not point.conformity:
        nominal = f"{point.reported.nominal} {point.unit}"
        unjudged = speak.words("declaration", speak.say("certificate-unjudged-at", points=nominal))
        yield dcc("metaData", unjudged, refType="menisco_notJudged")
    for judged in point.statements:
        source, of_s = (
            conformity.source_of(content, s) for s in (judged.source, judged.random_source)
        )
        said = list(wording.decision_rules(content))
        if not judged.random and presentation_of(content).limits_scatter:
            said.append(speak.say("certificate-random-unjudged"))
        elif judged.random and of_s != source:
            said.append(f"{speak.say('certificate-column-random-limit')}: {of_s}")
        limits = {
            "limit": (judged.limit, LIMITS[judged.side]),
            "guard-band": (judged.guard_band, "menisco_guardBand"),
            "random-limit": (judged.random_limit, "menisco_repeatabilityLimit"),
        }
        yield dcc(
            "metaData",
            dcc("norm", source),
            speak.words("declaration", *said),
            dcc("conformity", VERDICTS[judged.verdict]),
            dcc(
                "data",
                *_signed_limits(judged, point.unit, speak),
                *(
                    speak.quantity(f"certificate-column-{name}", real(figure, point.unit), ref_type)
                    for name, (figure, ref_type) in limits.items()
                    if figure
                ),
            ),
            refType="basic_conformity",
        )


def _signed_limits(judged: Conformity, unit: str, speak: Speaker) -> Iterator[Element]:
    """Bounds on the deviation, named as in PTB's good-practice certificates.

    An acceptance limit is its tolerance limit moved inwards by the guard band (ILAC-G8).
    """
    tolerance = Decimal(judged.limit)
    sizes = {"tolerance": tolerance, "acceptance": tolerance - Decimal(judged.guard_band or 0)}
    for side, sign in (("lower", -1), ("upper", 1)):
        for kind, size in sizes.items() if judged.side in (side, "both") else ():
            bound = real(format(sign * size, "zf"), unit)
            ref_type = f"basic_{kind}Limit{side.title()}"
            yield speak.quantity(f"certificate-{kind}-{side}", bound, ref_type)
