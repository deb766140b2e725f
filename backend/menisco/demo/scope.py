"""An accredited scope in all four forms of CMC, and the confirmed limit tables."""

from menisco.calibrations.limits import service as limits
from menisco.calibrations.limits.presets import presets
from menisco.calibrations.scope import service as scope_service
from menisco.calibrations.scope.schemas import ScopeEntryIn
from menisco.demo.example import Example

ORDER = 20

# Service, kind, unit, range, form, a and b. The figures are made up for the example.
ENTRIES = (
    ("glassware", "flask", "mL", "1", "2000", "linear", "0.004", "0.00004"),
    ("glassware", "graduated-pipette", "mL", "0.1", "100", "linear", "0.008", "0.002"),
    ("pycnometer", "pycnometer", "mL", "10", "100", "relative", None, "0.000022"),
    ("microvolume", "micropipette", "µL", "1", "5000", "quadrature", "0.044", "0.0004"),
    ("syringe", "syringe", "mL", "0.1", "50", "relative", None, "0.0058"),
    ("dispenser", "piston-burette", "mL", "1", "100", "relative", None, "0.00014"),
    ("density", "liquid-sample", "g/cm³", "0.6", "2", "constant", "0.00001", None),
    ("weighing-instrument", "balance", "g", "0.001", "220", "linear", "0.00004", "0.000002"),
    ("sinker", "sinker", "cm³", "10", "200", "constant", "0.00076", None),
    ("hydrometer", "hydrometer", "g/cm³", "0.6", "2", "constant", "0.00008", None),
    ("hydrometer", "hydrometer", "% m/m", "0", "100", "constant", "0.04", None),
    ("metal-measure", "metal-measure", "L", "5", "20", "relative", None, "0.0001"),
    ("metal-measure", "prover", "L", "50", "500", "relative", None, "0.0002"),
)
_USES = {"flask": "contain", "graduated-pipette": "deliver"}


def fill(example: Example) -> None:
    since = example.days_ago(1000)
    with example.acting("signatory") as db:
        for service, kind, *figures in ENTRIES:
            entry = dict(
                zip(("unit", "range_min", "range_max", "form", "a", "b"), figures, strict=True)
            )
            named = {
                "service": service,
                "use": _USES.get(kind),
                "name": example.text(f"service-{service}"),
                "method": example.text("demo-scope-method"),
                "valid_from": since,
            }
            scope_service.create(db, ScopeEntryIn.read(entry | named))
        for preset in presets(example.language):
            limits.confirm(db, preset.table)
