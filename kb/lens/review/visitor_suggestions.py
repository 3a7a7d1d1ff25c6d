"""Finding visitors' suggestions. One is seen by its record's owner of today, and by sysadmins."""

from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import VisitorSuggestion


def visitor_suggestions(lens: Lens) -> QuerySet[VisitorSuggestion]:
    waiting = VisitorSuggestion.objects.select_related("node")
    if lens.reader.is_sysadmin:
        return waiting
    return waiting.filter(node__owner__in=lens.reader.principal_ids)


def find_visitor_suggestion(lens: Lens, reference: str | UUID) -> VisitorSuggestion:
    if found := visitor_suggestions(lens).filter(uuid=id_or_nil(reference)).first():
        return found
    raise NotFound(_("There is no such suggestion."))
