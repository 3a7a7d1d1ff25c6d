"""What to call nodes, for a reader. A node that they cannot read has no id and no name."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any
from uuid import UUID

from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.display_names import name_in_words
from accounts.models import Audience, Group, User
from accounts.private_names import name_for_visitors
from kb.lens.access.sight import Columns
from kb.lens.languages import base_languages, liked_languages
from kb.lens.lens import Lens
from kb.lens.moment import active_at_sql
from kb.lens.records.family_names import family_facts, is_file_label
from kb.lens.records.plain_terms import plain_rule_name, plain_term
from kb.models import Document, NodeKind
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch, read_uuid
from kb.terms import NAMING, Term
from kb.values.iris import readable_name

MAX_LABEL_LENGTH = 300
_NAMING = ", ".join(map(str, NAMING))
# A family tree's number for a record is no name.
_BY_XREF = re.compile(r"#@[^@/]+@(?:/[A-Z_]+/\d+)?$")
_WIKIBASE_FIELD = re.compile(r"/prop/direct/P[0-9]+$")
_DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim"
_EVERYDAY = {
    Term.LABEL.iri: gettext_lazy("name"),
    Term.DESCRIPTION.iri: gettext_lazy("description"),
}
_NAMED_ELSEWHERE: dict[int, tuple[Any, str, str]] = {
    NodeKind.USER: (User, "uuid", "username"),
    NodeKind.GROUP: (Group, "uuid", "name"),
    NodeKind.AUDIENCE: (Audience, "uuid", "name"),
    NodeKind.DOCUMENT: (Document, "node__uuid", "name"),
}


@dataclass(frozen=True, slots=True)
class Named:
    """A node as one reader may know it. `name` is empty if it has none that they can read.

    `called` is what pages say in place of a name that tells nothing, or of jargon.
    """

    key: int | None = None
    id: UUID | None = None
    kind: int = NodeKind.OBJECT
    iri: str | None = None
    blank: bool = False
    published: bool = True
    content: Any = field(default=None, hash=False)
    name: str = ""
    called: str = ""

    @property
    def restricted(self) -> bool:
        return self.id is None

    @property
    def is_account(self) -> bool:
        return self.kind == NodeKind.USER

    @property
    def is_statement(self) -> bool:
        return self.kind in (NodeKind.ARC, NodeKind.VERSION)

    @property
    def is_meta(self) -> bool:
        """Whether, as a predicate, it speaks about the data and not about the world."""
        names = (self.name, readable_name(self.iri or ""))
        return any(name.startswith("meta-") for name in names)

    @property
    def label(self) -> str:
        if self.restricted:
            return _("a restricted record")
        if self.called or self.name:
            return self.called or self.name
        if self.kind == NodeKind.RULE:
            return self.content.get("name") or _("an unnamed rule")
        if self.kind == NodeKind.CITATION:
            return _cite(self.content)
        if self.iri and not _BY_XREF.search(self.iri):
            return str(_EVERYDAY.get(self.iri) or readable_name(self.iri))
        if self.is_statement:
            return _("a claim")
        if self.kind == NodeKind.DIGITISATION:
            return _excerpt(self.content)
        if self.kind == NodeKind.INFERENCE:
            count = len(self.content["antecedents"])
            return ngettext(
                "an inference from %(count)d premise", "an inference from %(count)d premises", count
            ) % {"count": count}
        return _("an unnamed record") if self.published else _("a new record")

    def __str__(self) -> str:
        return self.label


RESTRICTED = Named()


def _cite(fields: dict[str, str]) -> str:
    first = [fields[key] for key in ("author", "title", "date", "page") if fields.get(key)]
    return ", ".join(map(str, first or fields.values()))[:MAX_LABEL_LENGTH] or _("a citation")


def _excerpt(content: dict[str, str]) -> str:
    if words := " ".join(content.get("text", "")[:MAX_LABEL_LENGTH].split()):
        return f"“{Truncator(words).chars(60)}”"
    return content.get("name") or _("a digitisation")


def describe(lens: Lens, keys: Iterable[int | None], *, names: bool = True) -> dict[int, Named]:
    """A `Named` for each node key, or `RESTRICTED` where the reader cannot read the node."""
    described = _as_stored(lens, keys, names=names)
    if not described:
        return described
    if names:
        _name_from_own_tables(lens, described)
        _name_from_proposals(lens, described)
        _name_wikibase_fields(lens, described)
    if names and lens.plain_names:
        _name_plainly(described)
        _name_families(lens, described)
    return described


def _as_stored(lens: Lens, keys: Iterable[int | None], *, names: bool) -> dict[int, Named]:
    described = dict.fromkeys((key for key in keys if key is not None), RESTRICTED)
    if not described:
        return described
    name, params = _name_sql(lens) if names else ("NULL", [])
    among, among_params = among_sql("nn.id", described)
    rows = fetch(
        "SELECT nn.id, nn.uuid, nn.kind, nn.iri, nn.blank, nn.created_id,"
        f" CAST(nn.content AS text), {name} FROM kb_node nn"
        f" WHERE {among} AND {lens.sight.node('nn')}",
        [*params, *among_params],
    )
    for key, uuid, kind, iri, blank, created, content, text in rows:
        described[key] = Named(
            key=key,
            id=read_uuid(uuid),
            kind=kind,
            iri=iri,
            blank=blank,
            published=created is not None,
            content=json.loads(content) if content else None,
            name=text or "",
        )
    return described


def _name_sql(lens: Lens) -> tuple[str, list[str]]:
    """SQL and parameters for the best name of the node `nn` that the reader can read.

    Liked languages are tried first, so that access is not tested on a hundred translations.
    """
    columns = Columns.of("nv")
    readable = lens.sight.current if lens.as_of is None else lens.sight.past
    seen = f"{active_at_sql('nv', lens.as_of)} AND {readable(columns)}"
    languages = liked_languages(lens)
    marks = ", ".join(["%s"] * len(languages))
    rank = " ".join(f"WHEN %s THEN {place}" for place in range(len(languages)))

    def best(test: str, order: str) -> str:
        return (
            f"(SELECT SUBSTR(nv.text, 1, {MAX_LABEL_LENGTH}) FROM kb_version nv"
            f" WHERE nv.subject_id = nn.id AND nv.predicate_id IN ({_NAMING}) {test}"
            f" AND nv.kind <> '' AND {seen} ORDER BY {order} nv.predicate_id, nv.id LIMIT 1)"
        )

    # An alias in the reader's language does not beat a main name in English or in no language.
    aliases_last = f"nv.predicate_id >= {int(Term.ALT_LABEL)},"
    liked = best(f"AND nv.lang IN ({marks})", f"{aliases_last} CASE nv.lang {rank} END,")
    regions = [f"{tag}-%" for tag in base_languages(lens)]
    regional = " ".join(f"WHEN nv.lang LIKE %s THEN {place}" for place in range(len(regions)))
    other = best("", f"CASE {regional} ELSE {len(regions)} END,")
    return f"COALESCE({liked}, {other})", [*languages, *languages, *regions]


def _name_from_own_tables(lens: Lens, described: dict[int, Named]) -> None:
    is_visitor = not lens.policy.is_member
    for kind, (model, id_field, name_field) in _NAMED_ELSEWHERE.items():
        unnamed = {n.id: key for key, n in described.items() if n.kind == kind and not n.name}
        if unnamed:
            rows = model.objects.filter(**{f"{id_field}__among": unnamed})
            for uuid, name in rows.values_list(id_field, name_field):
                told = name_for_visitors(name) if model is User and is_visitor else name
                told = name_in_words("group", name) if model is Group else told
                described[unnamed[uuid]] = replace(described[unnamed[uuid]], name=told)


def _name_from_proposals(lens: Lens, described: dict[int, Named]) -> None:
    """Give each node that exists only in a proposal the name that is proposed for it."""
    if new := [key for key, n in described.items() if not n.published and not n.is_statement]:
        proposed = lens.waiting().filter(subject__among=new, predicate__in=NAMING)
        for key, text in proposed.order_by("-predicate", "-id").values_list("subject", "text"):
            described[key] = replace(described[key], name=text[:MAX_LABEL_LENGTH])


def _name_wikibase_fields(lens: Lens, described: dict[int, Named]) -> None:
    """Wikibase puts the name of a predicate such as `P569` on another node, which points at it."""
    keys = [k for k, n in described.items() if not n.name and _WIKIBASE_FIELD.search(n.iri or "")]
    if not keys:
        return
    links = lens.arcs().filter(object__among=keys, predicate__iri=_DIRECT_CLAIM).order_by("-pk")
    holders = dict(links.values_list("object", "subject"))
    named = _as_stored(lens, holders.values(), names=True)
    for key, holder in holders.items():
        described[key] = replace(described[key], name=named[holder].name)


def _name_plainly(described: dict[int, Named]) -> None:
    """A name that the site has given to a term or a rule is left alone."""
    for key, node in described.items():
        if node.name:
            continue
        if node.kind == NodeKind.RULE and node.content:
            described[key] = replace(node, called=plain_rule_name(node.content.get("name")))
        elif called := plain_term(node.iri):
            described[key] = replace(node, called=called)


def _name_families(lens: Lens, described: dict[int, Named]) -> None:
    """Call each imported family after those partners whose names the reader can read."""
    if not (keys := [key for key, n in described.items() if is_file_label(n.name, n.iri)]):
        return
    families = family_facts(lens, keys, [key for key in keys if not described[key].published])
    partners = (key for family in families.values() for key in family.partners)
    people = describe(lens.but(plain_names=False), partners)
    for key, family in families.items():
        names = [people[each].name for each in dict.fromkeys(family.partners) if people[each].name]
        called = family.name or _family_of(names)
        described[key] = replace(described[key], called=called[:MAX_LABEL_LENGTH])


def _family_of(names: list[str]) -> str:
    if len(names) > 1:
        return _("Family of %(one)s and %(other)s") % {"one": names[0], "other": names[1]}
    return _("Family of %(name)s") % {"name": names[0]} if names else _("A family")
