"""The admin's records, versions and changesets. Only a record's sharing can be changed here."""

from collections.abc import Sequence
from typing import Any

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.audiences import describe as in_words
from kb.admin.base import Facts, LensAdmin, choice_filter
from kb.admin.display import author_of, beginning_of, details_of, lines, sentence, short, votes_on
from kb.lens import Lens
from kb.lens.history.changesets import changesets, node_revisions
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.records.references import id_meant_by, id_or_nil
from kb.models import Changeset, ChangesetKind, Node, NodeKind, State, Version
from kb.models.graph import STATEMENT_KINDS
from kb.presentation.field_names import FIELD_NAMES
from kb.presentation.sharing.access_form import AccessForm, may_share
from kb.presentation.sharing.action_form import ActionForm
from kb.query.search import search

_FOUND = 200
_ON_A_PAGE = 50
_NODE_KINDS = [(kind.value, kind.label) for kind in NodeKind if kind not in STATEMENT_KINDS]


def _records(lens: Lens, words: str) -> list[int | None]:
    """The keys of the readable records with this name, id or IRI."""
    exact = lens.nodes().filter(uuid=id_meant_by(lens, words)).values_list("pk", flat=True)
    return list(exact) or [found.key for found in search(lens, words, limit=_FOUND)]


class NodeAdmin(LensAdmin):
    heading = _("Records")
    summary = _("The nodes of the graph, with their owners and audiences.")
    list_display = ("name", "sort", "owned_by", "seen_by", "links")
    list_filter = (choice_filter("kind", _("kind"), _NODE_KINDS),)
    search_help_text = _("A name, an id or an IRI.")

    def visible(self, lens: Lens) -> QuerySet[Node]:
        return lens.listed_nodes().prefetch_related("owner", "read__uses")

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(pk__in=_records(lens, words))

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        names = describe(lens, [row.pk for row in rows])
        for row in rows:
            row.named = names[row.pk]

    def title_of(self, row: Any) -> str:
        return short(row.named)

    def page_on_site(self, row: Node) -> str:
        return f"/nodes/{row.uuid}/"

    @admin.display(description=_("name"))
    def name(self, row: Node) -> str:
        return self.title_of(row)

    @admin.display(description=_("kind"))
    def sort(self, row: Node) -> str:
        return row.get_kind_display()

    @admin.display(description=FIELD_NAMES["owner"])
    def owned_by(self, row: Node) -> str:
        return str(row.owner)

    @admin.display(description=FIELD_NAMES["read"])
    def seen_by(self, row: Node) -> object:
        return short(in_words(row.read)) if row.read else _("The site's default")

    @admin.display(description=FIELD_NAMES["open_to_links"])
    def links(self, row: Node) -> object:
        return _("yes") if row.open_to_links else ""

    def facts(self, lens: Lens, row: Node) -> Facts:
        return [
            (_("Id"), row.uuid),
            (_("IRI"), row.iri),
            (_("Kind"), self.sort(row)),
            (FIELD_NAMES["owner"], row.owner),
            (FIELD_NAMES["read"], in_words(row.read) if row.read else _("The site's default")),
            (FIELD_NAMES["write"], in_words(row.write) if row.write else _("The site's default")),
            (_("Revision"), row.revision),
        ]

    def action_forms(self, request: HttpRequest, lens: Lens, row: Node) -> list[ActionForm]:
        return [AccessForm(request, row)] if may_share(lens, row) else []


class VersionAdmin(LensAdmin):
    heading = _("Versions")
    summary = _("Every wording of every claim that you may read. Read-only.")
    list_display = ("claim", "status", "changeset", "seen_by")
    list_filter = (choice_filter("state", _("state"), State.choices),)
    search_help_text = _("The subject's name, id or IRI, or the id of a claim or a version.")

    def visible(self, lens: Lens) -> QuerySet[Version]:
        return lens.versions()

    def matching(self, lens: Lens, words: str) -> Q:
        versions, id = lens.versions(), id_or_nil(words)
        by_id = [*versions.filter(uuid=id), *versions.filter(arc__uuid=id)]
        return Q(pk__in=[v.pk for v in by_id]) if by_id else Q(subject__in=_records(lens, words))

    def prepare(self, lens: Lens, rows: Sequence[Any]) -> None:
        page = lens.versions().filter(pk__among=[row.pk for row in rows])
        presented = {claim.key: claim for claim in claims(lens, page, votes=len(rows) == 1)}
        for row in rows:
            row.shown = presented[row.pk]

    def title_of(self, row: Any) -> str:
        return sentence(row.shown)

    def page_on_site(self, row: Version) -> str:
        return f"/arcs/{row.uuid}/"

    @admin.display(description=_("claim"))
    def claim(self, row: Version) -> str:
        return self.title_of(row)

    @admin.display(description=_("state"))
    def status(self, row: Version) -> str:
        return row.get_state_display()

    @admin.display(description=_("changeset"))
    def changeset(self, row: Version) -> int | None:
        return row.opened_id

    @admin.display(description=FIELD_NAMES["read"])
    def seen_by(self, row: Any) -> str:
        return short(in_words(row.shown.read))

    def facts(self, lens: Lens, row: Any) -> Facts:
        claim = row.shown
        return [
            (_("Claim"), lines(details_of(claim, None))),
            (_("State"), self.status(row)),
            (_("Revision"), claim.revision),
            (_("Changeset"), claim.changeset),
            (_("Activated"), claim.activated),
            (_("Superseded"), claim.deactivated),
            (_("Votes"), lines(votes_on(claim))),
            (_("Id"), claim.id),
            (_("Id of the claim"), claim.arc),
        ]


class ChangesetAdmin(LensAdmin):
    heading = _("Changesets")
    summary = _("The log of what was published, by whom and when. Read-only.")
    public_key = "number"
    list_display = ("step", "time", "kind", "by", "said", "overridden")
    list_filter = (
        choice_filter("kind", _("kind"), ChangesetKind.choices),
        choice_filter("override", _("override"), [(1, _("Only overrides"))]),
    )
    search_help_text = _("A changeset's number, or its author's name.")

    def visible(self, lens: Lens) -> QuerySet[Changeset]:
        return changesets(lens)

    def matching(self, lens: Lens, words: str) -> Q:
        by_author = Q(author__username__iexact=words)
        return by_author | Q(number=int(words)) if words.isdecimal() else by_author

    def title_of(self, row: Changeset) -> str:
        return _("Changeset %(number)d") % {"number": row.number}

    def page_on_site(self, row: Changeset) -> str:
        return f"/changes/{row.number}/"

    @admin.display(description=_("number"))
    def step(self, row: Changeset) -> int:
        return row.number

    @admin.display(description=_("author"))
    def by(self, row: Changeset) -> str:
        return author_of(row.author)

    @admin.display(description=_("override"))
    def overridden(self, row: Changeset) -> object:
        return _("yes") if row.override else ""

    @admin.display(description=_("comment"))
    def said(self, row: Any) -> str:
        return short(row.shown_comment)

    def facts(self, lens: Lens, row: Any) -> Facts:
        versions = lens.history().filter(opened=row.number).order_by("pk")
        nodes = node_revisions(lens).filter(changeset=row.number).order_by("node")
        said = [sentence(c) for c in claims(lens, versions, limit=_ON_A_PAGE + 1)]
        named = describe(lens, nodes.values_list("node", flat=True)[: _ON_A_PAGE + 1]).values()
        return [
            (_("Time"), row.time),
            (_("Author"), author_of(row.author)),
            (_("Activated by"), row.activated_by),
            (_("Comment"), row.shown_comment),
            (_("Sysadmin override"), _("yes") if row.override else _("no")),
            (_("Message id"), row.message),
            (_("Claims"), beginning_of(said, _ON_A_PAGE)),
            (_("Records"), beginning_of(named, _ON_A_PAGE)),
        ]
