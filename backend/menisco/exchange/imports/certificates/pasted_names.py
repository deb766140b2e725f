"""What a column of a printed certificate holds, by its name.

A spreadsheet's names are tried first. Certificates have many more ways to say the same, so the
rest are told by the words in them.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from menisco.exchange.imports.certificates.document import stages_in
from menisco.exchange.imports.headers import fold, split_unit, vocabulary, words

OTHER = "other"
"""A column of figures that is not read."""

_OTHER_FIGURES = re.compile(
    "desvio padrao|standard deviation|repetibilidade|repeatability|tolerancia|tolerance|ema|mpe"
    "|erro maximo( admissivel)?|resolucao|resolution|histerese|hysteresis|erro total"
    "|(incerteza|erro|uncertainty|error)( expandida)? relativ[aeo]"
    "|relative (expanded )?(uncertainty|error)"
)
_OTHER_CELLS = re.compile("no?|item|ponto no?|situacao|status|conformidade|conformity|parecer")
_ANY = {
    "valor", "value", "no", "media", "medio", "mean", "average", "temperatura", "temperature",
    "pressao", "pressure", "umidade", "humidade", "humidity",
}  # fmt: skip
_READ = {
    "leitura", "leituras", "indicacao", "indicacoes", "reading", "readings", "indicated",
    "indicado", "indicada", "lido", "lida", "observed", "displayed",
}  # fmt: skip
_ITEM = {
    "instrumento", "equipamento", "objeto", "instrument", "uut", "dut", "device", "under", "test",
    "mensurando", "sob", "calibracao", "ensaio",
}  # fmt: skip
_REFERENCE = {
    "padrao", "referencia", "reference", "standard", "convencional", "verdadeiro", "true", "actual",
}  # fmt: skip
_WHOLE = {
    "at": re.compile("(valor )?medi[ao]|mean|average"),
    "reference": re.compile("test load|carga (ensaio|teste)"),
    "k": re.compile(r"(fac?tor (expansao|abrangencia)|(expansion|coverage) factor)( k)?( xx)?"),
}
_STAGE = re.compile(
    r" \(?(?:antes|ap[oó]s|depois|before|after|as found|as left)\b.{0,16}$", re.IGNORECASE
)


class Named(NamedTuple):
    field: str
    """Empty for a column of text, or of the rows' numbers."""
    rank: int = 1
    """Of two columns of one field, that of the higher rank is read."""
    loose: int = 0
    """How far the name is from a listed one. The closest way to read a header wins."""


@lru_cache(maxsize=4096)
def named(name: str) -> Named | None:
    return _listed(name) or _of_a_stage(name) or _by_words(name) or _in_two_languages(name)


def _listed(name: str) -> Named | None:
    plain = " ".join(words(fold(name)))
    if _OTHER_FIGURES.fullmatch(plain):
        return Named(OTHER)
    if _OTHER_CELLS.fullmatch(plain):
        return Named("")
    match = vocabulary("certificate-points").match(name)
    if not match or (match.field != "k" and split_unit(name)[1]):
        return None
    # A bare "Value" is more often a part of the next column's name, or of the last one's.
    bare = match.field == "value" and not match.strong
    return Named(match.field, int(match.strong), 2 * bare)


def _of_a_stage(name: str) -> Named | None:
    """Of "Error before adjustment" and "Error after adjustment", the second holds."""
    label = _STAGE.search(name)
    if not label or len(stages := stages_in(label[0])) != 1:
        return None
    bare = name[: label.start()]
    if not (found := _listed(bare) or _by_words(bare)):
        return None
    return Named(found.field, 2, 1) if stages == ["after"] else Named(OTHER, loose=1)


def _by_words(name: str) -> Named | None:
    every = words(fold(name))
    for field, whole in _WHOLE.items():
        if whole.fullmatch(" ".join(every)):
            return Named(field, loose=1)
    telling = set(every) - _ANY
    if telling & _REFERENCE and telling <= _REFERENCE | _READ:
        return Named("reference", loose=1)
    return Named("at", loose=1) if telling and telling <= _READ | _ITEM else None


def _in_two_languages(name: str) -> Named | None:
    parts = name.split()
    for cut in range(1, len(parts)):
        halves = (" ".join(parts[:cut]), " ".join(parts[cut:]))
        first, second = (_listed(half) or _by_words(half) for half in halves)
        if first and second and first.field == second.field and halves[0] != halves[1]:
            return first._replace(loose=1)
    return None
