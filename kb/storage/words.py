"""How folded text is cut into words: the same for the index and for a query, on both databases."""

import re

MAX_WORD_LENGTH = 64
_ASCII_BREAKS = r"\u0001-\u002f\u003a-\u0040\u005b-\u0060\u007b-\u007f"
_OTHER_BREAKS = (
    r"\u0080-\u00bf\u00d7\u00f7\u0589\u05be\u060c\u061b\u061f\u06d4\u0964\u0965\u0f0b\u0f0d"
    r"\u1361-\u1368\u2000-\u206f\u2190-\u22ff\u2e00-\u2e7f\u3000-\u3004\u3008-\u3020\u30fb\ufeff"
)
_BREAKS = _ASCII_BREAKS + _OTHER_BREAKS
# Thai, Lao, Burmese, Khmer, Chinese, Japanese and Korean: each character counts as a word.
_UNSPACED_SCRIPTS = (
    r"\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u3007\u3040-\u30fa\u30fc-\u30ff"
    r"\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\U00020000-\U0003ffff"
)

WORD = re.compile(f"[{_UNSPACED_SCRIPTS}]+|[^{_BREAKS}{_UNSPACED_SCRIPTS}]+")
_TOKEN = re.compile(f"[^{_BREAKS}{_UNSPACED_SCRIPTS}]+|[{_UNSPACED_SCRIPTS}]")
_UNSPACED = re.compile(f"[{_UNSPACED_SCRIPTS}]")
_BEYOND_ASCII_RULES = re.compile(f"[{_OTHER_BREAKS}{_UNSPACED_SCRIPTS}]")


def words_in(folded: str) -> list[str]:
    """Split text into words. A run of characters from a script without spaces stays whole."""
    return WORD.findall(folded)


def tokens_in(folded: str) -> list[str]:
    """Split text as the indexes do: as `words_in`, but unspaced scripts by single characters."""
    return _TOKEN.findall(folded)


def is_unspaced(word: str) -> bool:
    return bool(_UNSPACED.match(word))


def spaced(folded: str) -> str:
    """Put spaces between the tokens, for a tokenizer that breaks only at ASCII characters."""
    return " ".join(tokens_in(folded)) if _BEYOND_ASCII_RULES.search(folded) else folded
