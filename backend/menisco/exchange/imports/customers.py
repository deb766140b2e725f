"""A list of customers."""

import re
from functools import cache
from typing import Any, Literal

from babel import Locale
from pydantic import Field
from sqlmodel import select

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.folding import fold
from menisco.core.i18n import match_language
from menisco.exchange.imports import records
from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.likeness import closest
from menisco.exchange.imports.not_data import among_records
from menisco.exchange.imports.records import Entry, code, text, whole_number
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.tax_numbers import read_tax_number
from menisco.records.customers import tax_ids
from menisco.records.customers.models import Customer
from menisco.records.customers.schemas import CustomerIn

_TEXTS = ("name", "contact", "email", "notes")
_STATUS = re.compile("(in)?a?c?tiv[oae]|bloquead[oa]|suspens[oa]|cancelad[oa]")
_LANGUAGES = {"ingles": "en", "english": "en", "portugues brasil": "pt-BR"} | {
    "portugues portugal": "pt-PT"
}


class CustomerChoices(Choices):
    tax_id_kind: Literal["cnpj", "cpf", "nif"] | None = Field(
        None, description="For a number that is valid as more than one"
    )


class Directory:
    """The customers on record, archived ones too."""

    def __init__(self, db: Db) -> None:
        self.by_tax_id: dict[str, list[Customer]] = {}
        self.by_name: dict[str, list[Customer]] = {}
        for customer in db.exec(select(Customer)):
            self.by_name.setdefault(fold(customer.name), []).append(customer)
            if customer.tax_id:
                self.by_tax_id.setdefault(fold(customer.tax_id), []).append(customer)

    def find(self, name: str | None, tax_id: str | None) -> list[Customer]:
        """Branches share a name, so a name never matches a customer with another number."""
        namesakes = self.by_name.get(fold(name), []) if name else []
        if not tax_id:
            return namesakes
        return self.by_tax_id.get(fold(tax_id)) or [one for one in namesakes if not one.tax_id]


def plan(db: Db, table: Table, choices: CustomerChoices) -> list[Entry[CustomerIn]]:
    _check_address(table)
    table.require("name")
    directory = Directory(db)

    def read(_: int, row: Row) -> Entry[CustomerIn]:
        given = _customer(table, row, choices)
        found = directory.find(given.name, given.tax_id)
        if given.tax_id_kind == "foreign":
            found = [one for one in found if one.country == given.country]
        existing = closest(found, given, "tax_id" if given.tax_id else "name", table.mapped)
        key = (given.country, twins.key(given.tax_id)) if given.tax_id else fold(given.name)
        return Entry(row, given, existing.id if existing and len(found) > 1 else key, existing)

    return records.plan(table, table.rows(among_records), read, db.language)


def _check_address(table: Table) -> None:
    """ "Nº" is a street number only after the street, and "Estado" may be a customer's status."""
    street, number = table.mapped.get("address"), table.mapped.get("street_number")
    chosen = table.plan or "street_number:" in table.choices.mapping
    match = number and table.vocabulary.match(number.header)
    if not street or (
        number and match and not match.strong and not chosen and number.position < street.position
    ):
        table.leave_out("street_number")
    if any(_STATUS.fullmatch(fold(table.cell(row, "state"))) for row in table.body[:50]):
        table.leave_out("state")


def _customer(table: Table, row: Row, choices: CustomerChoices) -> CustomerIn:
    values: dict[str, Any] = {field: text(table, row, field) for field in _TEXTS}
    values["phone"] = code(table, row, "phone")
    country = values["country"] = _country(table, row)
    field = "tax_id" if text(table, row, "tax_id") else "cpf"
    if number := read_tax_number(table, row, field, country, choices.tax_id_kind):
        found = tax_ids.normalise(number, None, country)
        values["tax_id"], values["tax_id_kind"], values["country"] = found
    values["address"] = _address(table, row, values["country"])
    values["agreed_interval_months"] = whole_number(table, row, "agreed_interval_months")
    if language := text(table, row, "language"):
        values["language"] = _LANGUAGES.get(fold(language)) or match_language(language) or language
    return CustomerIn.read({name: value for name, value in values.items() if value is not None})


def _address(table: Table, row: Row, country: str | None) -> str | None:
    postal = text(table, row, "postal_code")
    if postal and re.fullmatch("[0-9]{7,8}", postal):
        if country == "PT":
            postal = f"{postal[:4]}-{postal[4:]}"
        elif country == "BR" or "cep" in fold(table.mapped["postal_code"].header):
            postal = f"{postal.zfill(8)[:5]}-{postal[-3:]}"

    def joined(separator: str, *fields: str) -> str:
        return separator.join(filter(None, (text(table, row, field) for field in fields)))

    street = joined(", ", "address", "street_number", "complement", "district")
    town = " ".join(filter(None, (postal, joined(" – ", "city", "state"))))
    return "\n".join(filter(None, (street, town))) or None


def _country(table: Table, row: Row) -> str | None:
    if (name := text(table, row, "country")) and fold(name) not in _countries():
        raise table.refuse("import-country-unknown", row, "country")
    return _countries()[fold(name)] if name else None


@cache
def _countries() -> dict[str, str]:
    found = {"eua": "US", "usa": "US", "uk": "GB", "bra": "BR", "prt": "PT"}
    for locale in ("pt_BR", "pt_PT", "en"):
        for letters, name in Locale.parse(locale).territories.items():
            if letters.isalpha():
                found[fold(name)] = found[letters.lower()] = letters
    return found
