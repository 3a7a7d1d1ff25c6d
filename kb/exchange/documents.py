from django.db.models import QuerySet
from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens import Lens
from kb.models import Document

MAX_NAME_LENGTH = 200


def clean_document_name(name: str) -> str:
    """A name is one step of a URL's path."""
    name = name.strip()
    if not 0 < len(name) <= MAX_NAME_LENGTH or "/" in name or not name.isprintable():
        message = _("A document's name has 1 to %(limit)d characters, and no slash.")
        raise Invalid(message % {"limit": MAX_NAME_LENGTH}, field="document")
    if not name.strip("."):
        raise Invalid(_("A document's name cannot be only dots."), field="document")
    return name


def documents(lens: Lens) -> QuerySet[Document]:
    return Document.objects.filter(lens.can_read("node"), node__created__isnull=False)


def find_document(lens: Lens, name: str) -> Document:
    if name.isprintable() and (found := documents(lens).filter(name=name).first()):
        return found
    raise NotFound(_("There is no document called “%(name)s”.") % {"name": name})
