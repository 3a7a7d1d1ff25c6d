"""What pages call an audience."""

from django.utils.translation import gettext as _

from accounts.audiences import describe
from accounts.models import Audience


def audience_in_words(audience: Audience) -> str:
    """Its description, except that “nobody” says who still reads."""
    return _("Only the owners") if audience.reference == "nobody" else describe(audience)
