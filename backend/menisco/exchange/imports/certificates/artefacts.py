"""The certified values of a weight, a pycnometer or a sinker, from a DCC."""

from typing import Any

from menisco.core.errors import Refusal
from menisco.core.i18n import Language, translate
from menisco.exchange.imports.certificates.document import Document
from menisco.exchange.imports.report import ImportNote
from menisco.records.standards.kinds import STANDARD_TRAITS

_QUANTITIES = {"mass_g": "mass", "volume_ml": "volume"}
NO_TABLE: dict[str, Any] = {
    "format": "dcc", "encoding": None, "separator": None, "sheets": [], "sheet": None,
    "header_row": 0, "columns": [],
}  # fmt: skip


def read(document: Document, kind: str, language: Language) -> dict[str, Any]:
    """The fields of an `ImportedPoints`."""
    if document.format != "dcc":
        raise Refusal("not-for-this-standard", "standard_id")
    traits, codes = STANDARD_TRAITS[kind], set()
    fields: dict[str, Any] = {"kind": kind, "unit": traits.unit, "resolution": None}
    for name in traits.certified:
        found = [one for one in document.certified if one.quantity == _QUANTITIES[name]]
        found = [one for one in found if one.stage == "after"] or found
        if len(found) != 1:
            said = {"kind": f"standard-kind-{kind}", "count": len(found)}
            raise Refusal("import-not-one-value" if found else "import-no-points", None, **said)
        fields[name] = found[0].figures
        codes |= {f"import-stage-{found[0].stage}"} if found[0].stage else set()
        if name == "volume_ml":
            if found[0].temperature_c is None:
                raise Refusal("import-no-reference-temperature")
            fields["reference_temperature_c"] = found[0].temperature_c
    if len(traits.certified) > 1:
        fields["correlation"] = document.correlation
    notes = [ImportNote(code=code, message=translate(code, language)) for code in sorted(codes)]
    nothing = {"points": [], "points_are": "correction", "quantities": [], "skipped": []}
    return fields | NO_TABLE | nothing | {"notes": notes}
