"""The scope as a table, in the manner of LNEC report 165/2009, table 5."""

from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import get_args

from menisco.core.database import Db
from menisco.core.i18n import Language
from menisco.documents import render_html, render_pdf
from menisco.instruments.kinds import Service
from menisco.laboratory import service as laboratories
from menisco.quality import scope
from menisco.quality.scope_models import ScopeEntry
from menisco.quality.scope_service import printed_cmc


def pdf(db: Db, day: date, language: Language) -> bytes:
    entries = sorted(db.exec(scope.in_force(day)), key=_place)
    html = render_html(
        "quality/templates/scope.html",
        language,
        laboratory=laboratories.current(db),
        day=day,
        services=[(name, list(own)) for name, own in groupby(entries, lambda e: e.service)],
        cmc=lambda entry: printed_cmc(entry, language),
    )
    db.rollback()
    return render_pdf(html)


def _place(entry: ScopeEntry) -> tuple[int, str, Decimal]:
    start = scope.convert(Decimal(entry.range_min), entry.unit, "mL")
    return get_args(Service).index(entry.service), entry.name, start
