"""Telling an owner what a put hid because it looks like something hidden."""

from django.utils.translation import gettext as _

from kb.exchange.reader_context import Reading
from kb.models import Version
from kb.moderation.admission.gate import Admission
from kb.terms import Term

_NAMES_SHOWN = 5


def tell_of_successors(admission: Admission, reading: Reading, warnings: list[str]) -> None:
    """Warn with the records' names, and move any people to the preview's private side."""
    message = _(
        "Some statements or records look like hidden ones, so they are hidden too"
        " (%(count)d). Their owner can open them."
    )
    warnings.append(message % {"count": admission.kept_hidden})
    labels = Version.objects.filter(
        proposal=admission.proposal,
        predicate=Term.LABEL,
        subject__among=list(admission.predecessors.hidden_records),
    )
    named = dict(labels.order_by("pk").values_list("subject__iri", "text"))
    if names := [name[:80] for name in named.values()]:
        shown = names[:_NAMES_SHOWN] + ["…"] * (len(names) > _NAMES_SHOWN)
        warnings[-1] += " " + _("The records are: %(names)s.") % {"names": ", ".join(shown)}
    listed = reading.privacy.listed_as_public if reading.privacy else {}
    for entry in (listed[iri] for iri in named if iri in listed):
        public, private = reading.audiences["public"], reading.audiences["private"]
        public["count"] -= 1
        private["count"] += 1
        if entry:
            public["people"].remove(entry)
            private["people"].insert(0, entry | {"reason": _("looks like someone who is hidden")})
