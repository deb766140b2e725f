"""Starting points for a laboratory's own procedures."""

from menisco.core.i18n import LANGUAGES, Language, catalogue, translate
from menisco.records.procedures.models import Procedure, ProcedureRevision
from menisco.records.procedures.offers import PresetSpec, offers
from menisco.records.procedures.schemas import Preset


def presets(language: Language) -> list[Preset]:
    return [
        Preset.model_validate(
            {
                "key": spec.key,
                "kinds": spec.kinds,
                "suggested_terms": [translate(f"term-{name}", language) for name in spec.terms],
                "procedure": {
                    "code": spec.code,
                    "method": method,
                    "title": translate(f"preset-{spec.key}", language),
                    "identification": translate(_printed(method, spec), language),
                    "settings": {
                        **spec.settings,
                        **(spec.worded(language) if spec.worded else {}),
                        "kinds": spec.kinds,
                    },
                },
            }
        )
        for method, offer in offers().items()
        for spec in offer.presets
    ]


def _printed(method: str, spec: PresetSpec) -> str:
    own = f"preset-method-{spec.key}"
    return own if own in catalogue() else f"preset-method-{method}"


def kinds_of_origin(procedure: Procedure, first: ProcedureRevision) -> list[str] | None:
    """The kinds of the preset that a procedure was made from, for one that lists none itself.

    Nothing records the preset. It is known by its title, its code, or its text and technique.
    """

    def says(text: str, key: str) -> bool:
        return any(text == translate(key, language) for language in LANGUAGES)

    specs = offers()[procedure.method].presets
    stock = bool(specs) and says(first.identification, f"preset-method-{procedure.method}")
    found = [
        *(spec for spec in specs if says(first.title, f"preset-{spec.key}")),
        *(spec for spec in specs if spec.code == procedure.code),
        *(
            spec
            for spec in specs
            if stock
            and "technique" in spec.settings
            and spec.settings.items() <= first.settings.items()
        ),
    ]
    return list(found[0].kinds) if found else None
