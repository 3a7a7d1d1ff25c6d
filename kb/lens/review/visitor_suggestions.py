"""Finding visitors' suggestions. One is seen by its record's owner of today, and by sysadmins."""

from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import Node, VisitorSuggestion


def visitor_suggestions(lens: Lens) -> QuerySet[VisitorSuggestion]:
    owned = Node.objects.filter(lens.policy.owner_or_sysadmin_filter(), pk=OuterRef("node"))
    return VisitorSuggestion.objects.filter(Exists(owned)).select_related("node")


def find_visitor_suggestion(lens: Lens, reference: str | UUID) -> VisitorSuggestion:
    if found := visitor_suggestions(lens).filter(uuid=id_or_nil(reference)).first():
        return found
    raise NotFound(_("There is no such suggestion."))
