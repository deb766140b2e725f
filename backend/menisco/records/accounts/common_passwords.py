"""Tells a password that would be among the first guesses, by zxcvbn's lists and patterns."""

import re
import threading
import unicodedata
from collections.abc import Iterable

# On zxcvbn's scale of 0 to 4, this is 10⁸ guesses.
LEAST_SCORE = 3
# Its time grows fast with the length, and a password that is weak starts weak.
LONGEST_JUDGED = 24
# zxcvbn's lists are English. These are what people in this program's laboratories reach for.
LOCAL_WORDS = """
    senha palavra passe minha nova mudar mudei trocar alterar acesso entrar teste usuario utilizador
    menisco laboratorio calibracao metrologia qualidade tecnico signatario administrador balanca
    pipeta volume inmetro brasil portugal lisboa porto benfica sporting flamengo corinthians
    palmeiras saopaulo gremio cruzeiro vasco deus jesus amor familia
"""

# zxcvbn keeps the caller's words in a global.
_one_at_a_time = threading.Lock()


def is_common(password: str, names: Iterable[str]) -> bool:
    """`names` are those that a colleague would try: the person's, and the laboratory's."""
    from zxcvbn import zxcvbn

    own = [word for name in names for word in re.findall(r"\w{3,}", _unaccented(name))]
    with _one_at_a_time:
        judged = zxcvbn(_unaccented(password)[:LONGEST_JUDGED] or " ", [*own, *LOCAL_WORDS.split()])
    return bool(judged["score"] < LEAST_SCORE)


def _unaccented(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
