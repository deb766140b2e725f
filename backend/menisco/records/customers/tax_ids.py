"""Tax numbers: Brazil's CNPJ (numeric or alphanumeric) and CPF, Portugal's NIF, or a foreign id."""

from typing import Literal

from stdnum.br import cnpj, cpf
from stdnum.pt import nif

from menisco.core.errors import Refusal

TaxIdKind = Literal["cnpj", "cpf", "nif", "foreign"]

_SCHEMES = {"cnpj": (cnpj, "BR"), "cpf": (cpf, "BR"), "nif": (nif, "PT")}


def normalise(number: str, kind: str | None, country: str | None) -> tuple[str, str, str | None]:
    """The number in its usual printed form, its kind, and the country that it implies.

    Without a `kind`, the lengths of the three schemes tell them apart. A number that fits none is
    taken as foreign only when the customer's country is another: it may be a typing slip.
    """
    if kind == "foreign" or (kind is None and country not in (None, "BR", "PT")):
        return number, "foreign", country
    for name, (scheme, home) in _SCHEMES.items():
        if kind in (None, name) and scheme.is_valid(number):
            return getattr(scheme, "format", scheme.compact)(number), name, country or home
    raise Refusal("tax-id-invalid", "tax_id", kind=kind.upper() if kind else "CNPJ, CPF, NIF")
