"""Finding the documents that a reader may see, and checking a document's name."""

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery, Value
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens import Lens
from kb.lens.history.changesets import stated_in
from kb.lens.proofs.dependants import Dependants
from kb.models import Changeset, Document, Node, Version
from kb.models.exchange import Message, MessageKind

MAX_NAME_LENGTH = 200


def clean_document_name(name: str) -> str:
    """Return the name stripped, or refuse it if it cannot be one segment of a URL's path."""
    name = name.strip()
    if not 0 < len(name) <= MAX_NAME_LENGTH or "/" in name or not name.isprintable():
        message = _("A document's name has 1 to %(limit)d characters, and no slash.")
        raise Invalid(message % {"limit": MAX_NAME_LENGTH}, field="document")
    if not name.strip("."):
        raise Invalid(_("A document's name cannot be only dots."), field="document")
    return name


def documents(lens: Lens) -> QuerySet[Document]:
    """The documents that the reader may see, including deleted ones, which have a history."""
    found = Document.objects.filter(lens.can_read("node"), node__created__isnull=False)
    return found if lens.as_of is None else found.filter(node__created__lte=lens.as_of)


def standing_documents(lens: Lens) -> QuerySet[Document]:
    """The documents that the reader may see, less those that are currently deleted.

    A document is deleted if its last write was a delete, and that has not been undone.
    """
    accepted = Changeset.objects.filter(proposal=OuterRef("proposal"))
    if lens.as_of is None:
        took_effect = Q(Exists(accepted)) | Q(proposal=None)
    else:
        took_effect = Q(Exists(accepted.filter(number__lte=lens.as_of)))
    writes = Message.objects.filter(took_effect, document=OuterRef("pk")).order_by("-pk")
    stated = lens.unsliced().arcs().filter(arc__document=OuterRef("pk"), in_document=True)
    last = Coalesce(Subquery(writes.values("kind")[:1]), Value(""))
    return documents(lens).alias(last=last).filter(~Q(last=MessageKind.DELETE) | Exists(stated))


def find_document(lens: Lens, name: str, *, standing: bool = False) -> Document:
    among = standing_documents(lens) if standing else documents(lens)
    if name.isprintable() and (found := among.filter(name=name).first()):
        return found
    raise NotFound(_("There is no document called “%(name)s”.") % {"name": name})


def dependants_of(lens: Lens, document: Node) -> Dependants:
    """Find what rests on a document, including on its statements that cite other sources."""
    dependants = Dependants(lens, document)
    others = Version.objects.filter(stated_in(document)).exclude(source=document)
    keys = list(others.values_list("pk", flat=True))
    dependants.stated = lens.arcs().filter(Q(source=document) | Q(pk__among=keys))
    return dependants
