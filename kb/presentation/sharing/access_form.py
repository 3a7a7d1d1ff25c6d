"""The form that says who can see a record and who can propose changes to it."""

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.models import Node
from kb.moderation.administration.nodes import update_node
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.people import shown_name
from kb.presentation.sharing.action_form import ActionForm
from kb.presentation.sharing.audience_field import AudienceField


class AccessForm(ActionForm):
    open_to_links = forms.BooleanField(
        label=FIELD_NAMES["open_to_links"],
        required=False,
        help_text=_(
            "Anyone who can see this record may point their own claims at it without asking you."
            " This suits places, types and other common ground."
        ),
    )
    field_order = ("read", "write")

    def __init__(self, request: HttpRequest, node: Node) -> None:
        initial = {
            "read": node.read.reference if node.read else "",
            "write": node.write.reference if node.write else "",
            "open_to_links": node.open_to_links,
        }
        super().__init__(request, initial=initial)
        self.node = node
        self.fields["read"] = AudienceField(
            user=self.user,
            label=FIELD_NAMES["read"],
            empty_label=_("The site's default (everyone)"),
            help_text=_("Hiding a record hides all its claims at once."),
        )
        self.fields["write"] = AudienceField(
            user=self.user,
            label=FIELD_NAMES["write"],
            empty_label=_("The site's default (members)"),
            help_text=_(
                "Their proposals still wait for the owner's approval. Proposing needs an account."
                " With Everyone or the default, visitors can send you suggestions in plain words,"
                " if the site allows that."
            ),
        )
        self.order_fields(self.field_order)
        self.remember(node.revision)
        if node.owner and not self.lens.owns(node):
            self.ask_for_override(shown_name(node.owner))

    def act(self) -> None:
        self.check_unchanged(find_node(self.lens, self.node.uuid).revision)
        fields = {name: self.cleaned_data[name] for name in ("read", "write", "open_to_links")}
        update_node(node=self.node, by=self.user, fields=fields, override=self.override)


def may_share(lens: Lens, node: Node) -> bool:
    return lens.policy.is_owner_or_sysadmin([node.owner_id])
