"""The words that customers' lists use for kinds, materials and uses of instruments."""

from functools import cache, lru_cache
from typing import Literal

from menisco.core.i18n import catalogue
from menisco.exchange.imports.headers import words
from menisco.records.instruments.kinds import TRAITS

Topic = Literal["kind", "material", "use"]

_TERMS: dict[Topic, dict[str, str]] = {
    "kind": {
        "flask": "balão, flask, balão aferido",
        "one-mark-pipette": "volumetric pipette, bulb pipette, pipeta aferida, pipeta de um traço",
        "graduated-pipette": "measuring pipette, serological pipette, pipeta sorológica",
        "burette": "buret",
        "cylinder": "cylinder, cilindro graduado",
        "pycnometer": "pyknometer",
        "butyrometer": "lactobutirômetro",
        "micropipette": "micro pipeta, pipeta automática, pipeta de pistão, pipeta de êmbolo, "
        "pipeta monocanal, piston pipette, single channel pipette, micropipet",
        "multichannel-micropipette": "pipeta multicanal, multichannel pipette, multi channel "
        "pipette, pipeta automática multicanal, multi channel micropipette, "
        "micropipeta multi canal",
        "syringe": "microsseringa, microseringa, microsyringe",
        "dispenser": "dosador",
        "piston-burette": "bureta digital, digital burette",
        "titrator": "",
        "special-burette": "bolhômetro, bureta de filme de sabão, soap film burette, gas burette",
        "liquid-sample": "",
        "sinker": "",
        "metal-measure": "medida de volume, medida materializada, medida metálica, aferidor, "
        "test measure",
        "prover": "provador, tanque padrão",
        "hydrometer": "areômetro, alcoômetro, alcoolômetro, densímetro de vidro, alcoholometer, "
        "densímetro de imersão, lactodensímetro",
    },
    "material": {
        "quartz": "sílica fundida, fused silica",
        "borosilicate": "borossilicato, borosilicato, borosilicate, boro, pyrex, duran",
        "soda-lime": "soda cal, sodocálcico, sodo cálcico, alcalino, ar glas",
        "polystyrene": "ps",
        "polypropylene": "pp",
        "polycarbonate": "pc",
        "carbon-steel": "mild steel",
        "stainless-304": "inox 304, aisi 304, stainless 304",
        "stainless-316": "inox 316, aisi 316, stainless 316",
        "other": "outro",
    },
    "use": {
        "contain": "conter, contido, in, tc",
        "deliver": "transferir, escoar, dispensar, livrar, escoado, ex, td",
    },
}


@cache
def _phrases(topic: Topic, kinds: tuple[str, ...]) -> dict[frozenset[str], str]:
    """A kind that a method adds is known by its label."""
    terms = (dict.fromkeys(kinds, "") if topic == "kind" else {}) | _TERMS[topic]
    return {
        _words(name): value
        for value, names in terms.items()
        for name in (value, *names.split(","), *catalogue().get(f"{topic}-{value}", {}).values())
        if name
    }


def _words(text: str) -> frozenset[str]:
    # "In" marks glassware made to contain, though it is a stop word in a header.
    return frozenset(
        word.removesuffix("s") or word for word in words(text) or [text.strip().lower()]
    )


@lru_cache(maxsize=2048)
def recognise(topic: Topic, text: str) -> str | None:
    """The most specific value that the text names: "Bureta de pistão 20 mL" is a piston burette."""
    present = _words(text[:200])
    named = {
        phrase: value
        for phrase, value in _phrases(topic, tuple(TRAITS)).items()
        if phrase <= present
    }
    values = {value for phrase, value in named.items() if not any(phrase < one for one in named)}
    return values.pop() if len(values) == 1 else None
