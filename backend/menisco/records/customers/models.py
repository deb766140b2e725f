from sqlalchemy import Index, UniqueConstraint

from menisco.core.records import Archivable


class Customer(Archivable, table=True):
    __tablename__ = "customers"
    __table_args__ = (UniqueConstraint("country", "tax_id"), Index(None, "search_text", "id"))

    name: str
    tax_id_kind: str | None = None
    tax_id: str | None = None
    address: str | None = None
    country: str
    contact: str | None = None
    email: str | None = None
    phone: str | None = None
    language: str | None = None
    agreed_interval_months: int | None = None
    due_digest: bool = True
    notes: str | None = None
    search_text: str = ""
