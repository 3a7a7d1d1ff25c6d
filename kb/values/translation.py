"""Translation for the packages that cannot import Django. The site installs its own at start-up.

The functions have Django's names so that `makemessages` finds the messages.
"""

from collections.abc import Callable
from gettext import NullTranslations

_ENGLISH = NullTranslations()
_gettext: Callable[[str], str] = _ENGLISH.gettext
_ngettext: Callable[[str, str, int], str] = _ENGLISH.ngettext


def install_translator(
    gettext: Callable[[str], str], ngettext: Callable[[str, str, int], str]
) -> None:
    """Translate with these functions from now on. Until then, messages stay in English."""
    global _gettext, _ngettext
    _gettext, _ngettext = gettext, ngettext


def gettext(message: str) -> str:
    """The message in the current reader's language. Call it when needed, never at import."""
    return _gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """The form of a message that the current reader's language uses for this count."""
    return _ngettext(singular, plural, count)


def gettext_noop(message: str) -> str:
    """Mark a message that is kept for later. Pass it to `gettext` when it is shown."""
    return message
