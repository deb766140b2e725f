from collections.abc import Iterable

from menisco.calibrations.descriptions.schemas import BenchOut, MethodOut, VocabularyOut
from menisco.calibrations.registry import AnyMethod, registered
from menisco.core.i18n import Language, translate
from menisco.records.instruments.kinds import SERVICES, TRAITS
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.offers import offers
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import ROLES, STANDARD_TRAITS
from menisco.records.standards.units import SIZES
from menisco.records.units import UNITS


def describe(method: AnyMethod, language: Language) -> MethodOut:
    return MethodOut.of(
        method,
        label=translate(f"method-{method.name}", language),
        roles=method.roles(ProcedureSettings()),
        substitution_roles=method.roles(ProcedureSettings(weighing="substitution")),
        term_units=offers()[method.name].term_units,
        certifies=method.standard_kinds,
        bench=bench_of(method, language),
    )


def bench_of(
    method: AnyMethod, language: Language, work: tuple[Instrument, ProcedureSettings] | None = None
) -> BenchOut:
    """For one item under one procedure, or else in general."""
    bench, own = (method.bench_for(*work), work[0].unit) if work else (method.bench, None)
    columns = [
        {"name": c.name, "label": translate(f"reading-{c.name}", language), "unit": c.unit or own}
        for c in bench.columns
    ]
    value = {"label": translate(f"quantity-{bench.quantity}", language), "unit": bench.unit or own}
    return BenchOut.of(bench, columns=columns, row_value=value)


def vocabulary(language: Language) -> VocabularyOut:
    def named(prefix: str, name: str, **more: Iterable[str] | int) -> dict[str, object]:
        return {"name": name, "label": translate(f"{prefix}-{name}", language), **more}

    methods = [named("method", name) for name in registered()]
    quantities = dict.fromkeys(unit.quantity for unit in UNITS.values())
    return VocabularyOut.model_validate(
        {
            "methods": methods,
            "kinds": [named("kind", name) for name in TRAITS],
            "quantities": [named("quantity", name) for name in quantities],
            "services": [named("service", name, units=own.units) for name, own in SERVICES.items()],
            "standard_kinds": [
                named(
                    "standard-kind",
                    name,
                    unit=own.unit,
                    interval_months=own.interval_months,
                    certified=own.certified,
                    point_units=[] if own.certified else list(SIZES[own.unit]),
                )
                for name, own in STANDARD_TRAITS.items()
            ],
            "roles": [named("role", name, kinds=kinds) for name, kinds in ROLES.items()],
        }
    )
