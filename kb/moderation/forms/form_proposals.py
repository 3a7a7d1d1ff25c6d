"""Proposing a type's form as a whole."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, Invalid, NotFound
from kb.lens import Lens
from kb.lens.records.form_claims import form_terms, form_version, stored_fields
from kb.lens.records.references import find_node
from kb.models import Node, NodeKind, Proposal
from kb.moderation.actor import acting
from kb.moderation.drafting.proposals import propose
from kb.moderation.drafting.typed_changes import ClaimEdit
from kb.moderation.forms.form_changes import form_changes
from kb.moderation.forms.wanted_fields import WantedField
from kb.values.iris import expand, in_known_vocabulary


class StaleForm(Conflict):
    """The form is no longer the one that the author started from."""

    code = "stale"


def find_type(lens: Lens, reference: str) -> Node:
    node = find_node(lens, reference)
    if node.kind != NodeKind.OBJECT:
        raise Invalid(_("Only a type can have a form."))
    return node


def changes_to_form(
    lens: Lens, type_reference: str, fields: Sequence[WantedField], version: str
) -> list[ClaimEdit]:
    """The changes that give the type these fields. Propose them under the same write lock.

    `version` is that of the form which the author started from, or empty if there was none.
    """
    try:
        node = find_type(lens, type_reference)
    except NotFound:
        # A standard type can get its form before any record has it.
        if not in_known_vocabulary(expand(type_reference)):
            raise
        stored = []
    else:
        type_reference = str(node.uuid)
        stored = stored_fields(lens, form_terms(), [node.pk]).get(node.pk, [])
    if version != form_version(stored):
        message = _("This form has changed since you opened it, so nothing was sent.")
        raise StaleForm(message, field="version")
    return form_changes(lens, type_reference, stored, fields)


def propose_form(
    *,
    by: User,
    type_reference: str,
    fields: Sequence[WantedField],
    version: str = "",
    comment: str = "",
    override: bool = False,
) -> Proposal | None:
    """Propose, atomically, that the type has these fields. None means that it has them already."""
    with acting(by, override=override) as actor:
        if not (changes := changes_to_form(actor.lens, type_reference, fields, version)):
            return None
        return propose(by=by, changes=changes, comment=comment, atomic=True, override=override)
