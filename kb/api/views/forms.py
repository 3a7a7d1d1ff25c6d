"""The endpoints for types' forms and for starter kits."""

from dataclasses import asdict

from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.serializers import BooleanField, CharField, ChoiceField, ListField

from kb.api.endpoint import operation
from kb.api.paging import Json
from kb.api.shapes import answers, queries, requests
from kb.api.shapes.fields import Body, Flag, Text, described_as, shape
from kb.api.views.proposals import AboutProposals
from kb.errors import Invalid
from kb.lens.records.form_claims import KINDS
from kb.lens.records.type_forms import FormField, forms_for
from kb.moderation.forms.form_proposals import find_type, propose_form
from kb.moderation.forms.kit_contents import KITS
from kb.moderation.forms.kits import take_kit
from kb.moderation.forms.wanted_fields import WantedField, blame_field

_FIELD = shape(
    "FormField",
    Body,
    predicate=Text(),
    kind=described_as({"type": "string", "enum": list(KINDS)}, required=False),
    link_type=Text(required=False, allow_null=True),
    choices=ListField(child=Text(), required=False),
    **{name: Flag(required=False) for name in ("many", "expected")},
    **{name: Text(required=False, allow_blank=True) for name in ("label", "help", "section")},
)
_FORM = shape(
    "TypeForm",
    version=CharField(help_text="Empty if the type has no form of its own."),
    inherited=BooleanField(),
    fields=_FIELD(many=True),
)
_EDIT = shape(
    "TypeFormEdit",
    requests.OVERRIDE,
    version=Text(required=False, allow_blank=True, help_text="As it was read."),
    comment=Text(required=False, allow_blank=True),
    fields=described_as({"type": "array", "items": {"$ref": "#/components/schemas/FormField"}}),
)
_KIT = shape("KitChoice", Body, kit=ChoiceField(list(KITS)))


def _present(field: FormField) -> Json:
    link_type = field.link_type and str(field.link_type.id)
    return asdict(field) | {"predicate": str(field.predicate.id), "link_type": link_type}


def _wanted(given: object) -> list[WantedField]:
    if not isinstance(given, list) or not all(isinstance(each, dict) for each in given):
        raise Invalid(_("Give a list of objects."), field="fields")
    fields = []
    for place, each in enumerate(given):
        if not (checked := _FIELD(data=each)).is_valid():
            part, faults = next(iter(checked.errors.items()))
            with blame_field(place, part):
                raise Invalid(faults[0] if isinstance(faults, list) else _("Give a list of texts."))
        fields.append(WantedField(**checked.validated_data))
    return fields


class OneForm(AboutProposals):
    @operation("getForm", _FORM, query=queries.AS_OF)
    def get(self, request: Request, ref: str) -> Json:
        """The type's form, or else its nearest supertype's. With neither, it has no fields."""
        key = find_type(self.lens, ref).pk
        if not (form := forms_for(self.lens, [key]).get(key)):
            return {"version": "", "inherited": False, "fields": []}
        fields = list(map(_present, form.fields))
        return {"version": form.version, "inherited": bool(form.inherited_from), "fields": fields}

    @operation("proposeForm", answers.PROPOSAL, body=_EDIT, status=201, may_be_empty=True)
    def put(self, request: Request, ref: str) -> Json | None:
        """Propose the claims that differ. 204 if none does, and 409 if `version` is stale."""
        body: Json = self.body | {"fields": _wanted(self.body["fields"])}
        proposal = propose_form(by=self.user, type_reference=ref, **body)
        return self.written(proposal) if proposal else None


class Kits(AboutProposals):
    @operation("takeKit", answers.PROPOSAL, body=_KIT, status=201, may_be_empty=True)
    def post(self, request: Request) -> Json | None:
        """Take a starter kit. For sysadmins. 204 if the site has all of it."""
        proposal = take_kit(by=self.user, name=self.body["kit"])
        return self.written(proposal) if proposal else None


ROUTES = [("nodes/<str:ref>/form/", OneForm, "node-form"), ("kits/", Kits, "kits")]
