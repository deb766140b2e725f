import ast
import tomllib
from collections import Counter
from pathlib import Path
from string import Formatter

import menisco
from menisco.core.i18n import LANGUAGES, catalogue, translate

PACKAGE = Path(menisco.__file__).parent
TAKE_A_KEY = {
    "Cause", "Conflict", "Forbidden", "Gone", "NotFound", "Refusal", "TooLarge", "Unauthenticated",
    "Unavailable", "invalid", "translate",
}  # fmt: skip


def test_no_key_stands_in_two_files():
    files = PACKAGE.rglob("*messages.toml")
    keys = Counter(key for file in files for key in tomllib.loads(file.read_text(encoding="utf-8")))
    assert [key for key, count in keys.items() if count > 1] == []


def test_every_message_is_in_three_languages_with_the_same_parameters():
    for key, entry in catalogue().items():
        assert set(entry) <= {*LANGUAGES, "pt"}, key
        texts = [entry.get(language) or entry[language[:2]] for language in LANGUAGES]
        names = {
            frozenset(part[1] for part in Formatter().parse(text) if part[1]) for text in texts
        }
        assert len(names) == 1, key


def test_every_key_that_the_code_names_is_in_a_catalogue():
    named = {
        node.args[0].value
        for file in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in TAKE_A_KEY
        if node.args and isinstance(node.args[0], ast.Constant)
    }
    assert len(named) > 100
    assert named - catalogue().keys() == set()


def test_a_count_agrees_with_its_noun():
    said = [translate("few-points", "pt-BR", count=count, least=3) for count in (1, 2)]
    assert ["em 1 ponto da" in said[0], "em 2 pontos da" in said[1]] == [True, True]
