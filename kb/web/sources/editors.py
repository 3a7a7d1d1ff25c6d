"""Adding a source, and proposing a correction, an origin or a quality for one."""

from itertools import pairwise
from typing import Any, TypeVar

from django.urls import reverse
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.evidence.sources import quality_claims
from kb.lens.records.names import describe
from kb.lens.records.references import find_node
from kb.models import Node, NodeKind
from kb.moderation.administration.nodes import create_node
from kb.moderation.drafting.proposals import propose
from kb.moderation.drafting.typed_changes import ClaimChange, NodeAddition
from kb.presentation.field_names import field_name
from kb.presentation.sharing.audience_field import AudienceField
from kb.storage.lock import write_lock
from kb.terms import Term
from kb.web.editing.base_form import SendingForm
from kb.web.editing.candidates import NEW
from kb.web.editing.editor import Editor
from kb.web.editing.plan import EditPlan
from kb.web.editing.repeated_forms import Done
from kb.web.sources.forms import ContentForm, OriginForm, QualityForm
from kb.web.sources.panel import CORRECTABLE

FormT = TypeVar("FormT", bound=SendingForm)


def _access_of(node: Node) -> dict[str, Any]:
    return {"owner": str(node.owner), "read": node.read and node.read.reference}


class NewSource(Editor[ContentForm]):
    """The page that adds a source.

    A source alone claims nothing, so it is stored without review.
    """

    template = "sources/new.html"
    takes_file = True

    def load(self) -> None:
        self.title, self.back = _("Add a source"), reverse("sources")

    def make_form(self, data: dict[str, str] | None) -> ContentForm:
        form = ContentForm(data, lens=self.lens)
        label, anyone = field_name("read"), _("Everyone")
        form.fields["read"] = AudienceField(user=self.user, label=label, empty_label=anyone)
        return form

    def preview(self) -> None:
        return None

    def carry_out(self) -> Done:
        access = {"owner": str(self.user.principal), "read": self.form.cleaned_data["read"]}
        made: list[Node] = []
        with write_lock():
            for content in self.form.nodes():
                made.append(create_node(by=self.user, fields=access | content))
            plan = EditPlan()
            for earlier, later in pairwise(made):
                said = self.lens.versions().filter(subject=later, predicate=Term.DERIVED_FROM)
                if not said.filter(object=earlier).exists():
                    plan.add(str(later.uuid), Term.DERIVED_FROM, object=str(earlier.uuid))
            if plan.changes:
                propose(by=self.user, changes=plan.changes)
        message = _("The source is ready to cite.")
        if made[-1].implied:
            message = _(
                "The source is ready to cite. Others see it once a claim that cites it is accepted."
            )
        return Done(reverse("source", args=[made[-1].uuid]), message)


class _AboutSource(Editor[FormT]):
    def load(self) -> None:
        self.node = find_node(self.lens, self.kwargs["id"])
        self.source = describe(self.lens, [self.node.pk])[self.node.pk]
        self.back = reverse("source", args=[self.node.uuid])


class Correction(_AboutSource[ContentForm]):
    template = "sources/correct.html"
    takes_file = True

    def load(self) -> None:
        super().load()
        if self.node.kind not in CORRECTABLE:
            raise Invalid(_("Only a citation, a scan or a transcript can be corrected."))
        self.title = _("Correct a source")
        self.is_citation = self.node.kind == NodeKind.CITATION

    def make_form(self, data: dict[str, str] | None) -> ContentForm:
        citation = self.node.content if self.is_citation else None
        form = ContentForm(data, lens=self.lens, citation=citation)
        form.initial["transcript"] = None if self.is_citation else self.node.content.get("text")
        return form

    def plan(self) -> EditPlan:
        given = self.form.nodes()
        if len(given) > 1:
            raise Invalid(_("A correction is one source: give a file or a text, but not both."))
        if self.node.content in given[0].values():
            raise Invalid(_("Nothing has been changed."))
        plan = EditPlan(nodes={"_:new": NodeAddition(**given[0], **_access_of(self.node))})
        plan.add("_:new", Term.UPDATE_OF, object=str(self.node.uuid))
        return plan


class Origin(_AboutSource[OriginForm]):
    template = "sources/origin.html"
    takes_file = True

    def load(self) -> None:
        super().load()
        self.title = _("Say where a source came from")

    def make_form(self, data: dict[str, str] | None) -> OriginForm:
        return OriginForm(data, lens=self.lens)

    def plan(self) -> EditPlan:
        plan, evidence = EditPlan(), self.form.known_from
        origin = self.form.sources.write(plan)["source"]
        if origin == str(self.node.uuid):
            raise Invalid(_("A source cannot rest on itself."), field="source")
        cited = evidence and evidence.id
        if evidence and evidence.id == NEW:
            cited = "_:evidence"
            plan.nodes[cited] = NodeAddition(citation={"title": evidence.label})
        plan.add(str(self.node.uuid), Term.DERIVED_FROM, object=origin, source=cited)
        plan.changes.insert(0, plan.changes.pop())
        return plan


class Rating(_AboutSource[QualityForm]):
    template = "sources/quality.html"

    def load(self) -> None:
        super().load()
        self.title = _("Rate a source")
        self.rated = next(iter(quality_claims(self.lens, self.node)), None)

    def make_form(self, data: dict[str, str] | None) -> QualityForm:
        now = self.rated.value.folded if self.rated and self.rated.value else None
        return QualityForm(data, lens=self.lens, initial={"quality": now})

    def plan(self) -> EditPlan:
        plan, value = EditPlan(), {"text": self.form.cleaned_data["quality"]}
        if value["text"] == self.form.initial["quality"]:
            raise Invalid(_("Nothing has been changed."))
        if self.rated:
            plan.changes.append(
                ClaimChange(arc=self.rated.arc, replaces=self.rated.id, value=value)
            )
        else:
            plan.add(str(self.node.uuid), Term.QUALITY, value=value)
        return plan
