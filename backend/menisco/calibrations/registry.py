"""The calibration methods that this program has. An incomplete one stops the start."""

import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from menisco.calibrations.certificates.document.presentation import PRESENTATIONS
from menisco.calibrations.method import Method
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import assembly, i18n
from menisco.metrology.methods import registry as models
from menisco.metrology.rules.checking import has_rules
from menisco.records.instruments.kinds import TRAITS
from menisco.records.procedures.offers import OFFERS, Offer
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.kinds import ROLES
from menisco.records.standards.units import SIZES
from menisco.records.units import UNITS

AnyMethod = Method[Any, Any]

METHODS: dict[str, AnyMethod] = {}

_DECLARED = ("name", "model", "kinds", "quantities", "bench", "presentation", "rules", "inputs")


def registered() -> dict[str, AnyMethod]:
    assembly.complete()
    return METHODS


def method_of(session: CalibrationSession) -> AnyMethod:
    return registered()[session.method]


def register(method: AnyMethod) -> None:
    """Makes it known to the engine, the records and the certificates, with its folder's texts."""
    i18n.add_folder(Path(inspect.getfile(type(method))).resolve().parent)
    if faults := list(_faults(method)):
        raise RuntimeError(f"{type(method).__name__} cannot be registered: {'; '.join(faults)}")
    method.vocabulary.add()
    models.METHODS[method.name] = method.model
    own_unit = "volume" in method.quantities or method.bench.unit is None
    OFFERS[method.name] = Offer(
        method.quantities, method.presets, own_unit, method.own_settings, method.setting_faults
    )
    PRESENTATIONS[method.name] = method.presentation
    METHODS[method.name] = method


def _faults(method: AnyMethod) -> Iterator[str]:
    if missing := [name for name in _DECLARED if not hasattr(method, name)]:
        yield f"it does not declare {', '.join(missing)}"
        return
    words = method.vocabulary
    if METHODS.get(method.name, method) is not method:
        yield f"another method is named {method.name}"
    if models.name_of(method.model) != method.name:
        yield "its model names another method"
    if not has_rules(method.model):
        yield "its model has no rules: give it `own_findings`, or register its facts"
    yield from (f"{name} already means something else" for name in words.clashes())
    units = {each.unit for each in words.standard_kinds.values()}
    units.update(unit for kind in words.kinds.values() for unit in kind.units)
    units.update(unit for service in words.services.values() for unit in service.units)
    named = {
        "unit": units - {*UNITS, *SIZES, *words.units},
        "kind": set(method.kinds) - {*TRAITS, *words.kinds},
        "role": set(method.roles(ProcedureSettings())) - {*ROLES, *words.roles},
        "setting": set(method.settings) - set(ProcedureSettings.model_fields),
    }
    yield from (f"no {what} is named {name}" for what in named for name in sorted(named[what]))
    for quantity in set(method.quantities) - set(method.presentation.columns):
        yield f"its certificate has no columns for {quantity}"
    yield from (f"no message {key}" for key in _message_keys(method) if key not in i18n.catalogue())


def _message_keys(method: AnyMethod) -> Iterator[str]:
    yield from (f"method-{method.name}", f"certificate-principle-{method.name}")
    yield from method.vocabulary.message_keys()
    bench = method.bench
    readings = [*bench.columns, *(column for table in bench.tables for column in table.columns)]
    yield from (f"reading-{column.name}" for column in readings if column.label is None)
    fields = [*method.own_settings, *bench.fields, *bench.series_fields]
    fields += [field for kind in method.vocabulary.standard_kinds.values() for field in kind.stated]
    for table in bench.tables:
        yield from (f"table-{table.name}", *(f"row-{name}" for name in table.row_names))
        yield from [f"gives-{table.gives}"] if table.gives else []
        fields += table.fields
    yield from (key for field in fields for key in field.message_keys())
    for columns in method.presentation.columns.values():
        yield from (column.key for column in columns)
    for preset in method.presets:
        yield from (f"preset-{preset.key}", f"preset-method-{method.name}")
        yield from (f"term-{name}" for name in preset.terms)
