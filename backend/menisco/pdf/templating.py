"""Jinja templates that escape everything and speak the reader's language.

A template is named by its path inside the package, and a PDF's extends
`pdf/templates/base.html`. It can use `language`, `t(key, **params)` and the filters `number`
(which changes the decimal sign and never rounds), `date`, `symbols` and `fold`.
"""

import re
from datetime import date
from decimal import Decimal
from functools import cache, partial
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from menisco.core.folding import fold
from menisco.core.i18n import Language, format_date, format_number, legible_dof, translate
from menisco.core.invisible import as_it_reads
from menisco.core.paths import PACKAGE

ABSENT = "—"
_SYMBOL = re.compile(r"\$([^\W_]+)(?:_(\w+))?\$")


def render_html(template: str, language: Language, /, **context: Any) -> str:
    return environment(language).get_template(template).render(context)


@cache
def environment(language: Language) -> Environment:
    def number(value: str | float | Decimal | None) -> str:
        if value is None:
            return ABSENT
        return format_number(str(value) if isinstance(value, int) else value, language)

    def day(value: date | str | None) -> str:
        return ABSENT if value is None else format_date(value, language)

    jinja = Environment(
        loader=FileSystemLoader(PACKAGE),
        autoescape=True,
        finalize=_printed,
        undefined=StrictUndefined,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.globals.update(language=language, t=partial(_translate, language))
    jinja.filters.update(number=number, date=day, dof=legible_dof, symbols=symbols, fold=fold)
    return jinja


def _printed(value: object) -> object:
    """Text stored by an earlier version may hold a character that reverses what follows it."""
    if isinstance(value, Markup):
        return Markup(as_it_reads(str(value)))
    return as_it_reads(value) if isinstance(value, str) else value


def _translate(language: Language, key: str, /, **params: Any) -> str:
    return translate(key, language, **params)


def symbols(text: str) -> Markup:
    """Set `$U$` in italics, and `$ν_eff$` with its subscript. For catalogue texts, not users'."""
    text = text.replace(" %", "\N{NO-BREAK SPACE}%")
    return Markup(
        _SYMBOL.sub(
            lambda match: f"<i>{match[1]}</i>" + (f"<sub>{match[2]}</sub>" if match[2] else ""),
            escape(text),
        )
    )


def without_symbols(text: str) -> str:
    """The same text where there is no markup: `$ν_eff$` becomes `ν_eff`."""
    return _SYMBOL.sub(lambda match: match[0].strip("$"), text)
