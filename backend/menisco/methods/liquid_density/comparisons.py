"""Finds the two densities of a comparison: a session's, a density meter's, or one that is typed."""

import uuid
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions.evaluation import evaluate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Refusal, invalid
from menisco.core.fields import Day, Figure, NotNegative, Positive
from menisco.core.i18n import translate
from menisco.core.schemas import Input
from menisco.metrology import comparison, standards
from menisco.metrology.estimates import Estimate, Expansion
from menisco.metrology.results import Result
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard

# The fields that each source needs, and those that it may have besides.
_FORMS = {
    "session_id": ((), ()),
    "density_meter_id": (("value",), ("temperature_c", "read_on")),
    "U": (("value",), ("temperature_c",)),
}


def _a_temperature(figure: str) -> str:
    if not -100 <= float(figure) <= 300:
        raise invalid("estimate-outside", value=float(figure), low=-100, high=300, unit="°C")
    return figure


class DensitySource(Input):
    """`session_id`; or `density_meter_id` with its reading as `value`; or `value` and `U`."""

    session_id: uuid.UUID | None = None
    density_meter_id: uuid.UUID | None = None
    value: Positive | None = Field(None, description="In g/cm³")
    U: NotNegative | None = None
    temperature_c: Annotated[Figure, AfterValidator(_a_temperature)] | None = None
    read_on: Day | None = Field(None, description="Picks the meter's certificate. Default: today")

    @model_validator(mode="after")
    def _is_one_source(self) -> Self:
        present = [name for name, value in self if value is not None]
        form = next((name for name in _FORMS if name in present), None)
        if form is None:
            raise invalid("density-source-missing")
        needed, optional = _FORMS[form]
        for name in needed:
            if name not in present:
                raise invalid("field-needs", name, given=form, missing=name)
        for name in present:
            if name not in (form, *needed, *optional):
                raise invalid("fields-exclusive", name, first=form, second=name)
        return self


class DensityComparisonIn(Input):
    first: DensitySource
    second: DensitySource
    liquid_expansion_per_c: Expansion | None = Field(
        None, description="Carries the second to the first's temperature. Default: a session's own"
    )


def compare_sources(db: Db, given: DensityComparisonIn) -> comparison.Comparison:
    first, first_alpha = _measured(db, given.first, "first")
    second, second_alpha = _measured(db, given.second, "second")
    expansion = given.liquid_expansion_per_c
    if expansion is None and None not in (first.temperature_c, second.temperature_c):
        expansion = first_alpha or second_alpha
    compared = comparison.compare(first, second, expansion)
    for found in compared.findings:
        found.message = translate(found.key, db.language, **found.params)
    return compared


def _measured(
    db: Db, source: DensitySource, field: str
) -> tuple[comparison.Measured, Estimate | None]:
    """The density, and the liquid's expansion coefficient where the source knows it."""
    if source.session_id:
        return _of_session(db, source.session_id, f"{field}.session_id")
    stated = source.model_dump(include={"value", "U", "temperature_c"})
    if source.density_meter_id:
        meter = _meter(db, source.density_meter_id, source, f"{field}.density_meter_id")
        stated |= comparison.indicated(meter, float(source.value or 0), f"{field}.value")
    return comparison.Measured.model_validate(stated), None


def _of_session(
    db: Db, session_id: uuid.UUID, field: str
) -> tuple[comparison.Measured, Estimate | None]:
    session = db.fetch(CalibrationSession, session_id, field)
    result: Result | None
    if session.result:
        result = Result.model_validate(session.result)
    else:
        result = evaluate(db, session, quick=True).result
        if result is None:
            raise Refusal("session-without-result", field)
    if not method_of(session).bench.comparison:
        raise Refusal("session-not-of-density", field)
    alpha = session.liquid_expansion_per_c
    expansion = Estimate.model_validate(alpha) if alpha else None
    return comparison.Measured.of(result.results[0]), expansion


def _meter(db: Db, meter_id: uuid.UUID, source: DensitySource, field: str) -> standards.Standard:
    meter, day = db.fetch(Standard, meter_id, field), source.read_on or today(db)
    if meter.kind != "density-meter":
        raise Refusal("not-a-density-meter", field, name=meter.name)
    certificate = certificates.valid_on(db, meter.id, day)
    if certificate is None:
        raise Refusal("standard-expired", field, name=meter.name, day=day.isoformat())
    try:
        return standards.Standard.model_validate(certificates.in_worksheet(meter, certificate))
    except ValueError:
        raise Refusal("value-invalid", field) from None
