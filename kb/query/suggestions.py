"""What to offer someone who has begun to type the name of a record, type, predicate or source."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from django.db.models import Exists, OuterRef, Q

from kb.lens import Lens
from kb.lens.records.files import RecordFile
from kb.lens.records.form_vocabulary import form_vocabulary
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_meant_by
from kb.lens.records.vocabulary import hint_for, predicates_in_use, types_in_use, types_of
from kb.models import Document, NodeKind
from kb.query.search import find, search
from kb.terms import Term, id_for_iri
from kb.values import fold
from kb.values.iris import expand, readable_name, shorten

KINDS = ("record", "type", "predicate", "source")
MAX_CITATIONS_SEARCHED = 5_000
_USES_COUNTED = 10
_STARTERS = {
    "type": "Person Place Organization Event Book Photograph CreativeWork Article Manuscript"
    " Painting Map Periodical City Country House Church Cemetery School Museum Collection",
    "predicate": "birthDate birthPlace deathDate deathPlace parent spouse children sibling author"
    " description image givenName familyName gender hasOccupation homeLocation memberOf worksFor"
    " alumniOf knows creator publisher datePublished dateCreated about location containedInPlace"
    " address latitude longitude startDate endDate foundingDate founder isPartOf material"
    " identifier url sameAs",
}
_BUILT_IN_TYPES = (Term.CLASS, Term.PROPERTY, Term.TRANSITIVE, Term.SYMMETRIC)
_NOT_OFFERED = (Term.REVIEW_NOTE, Term.RULE_MODE)
_DECLARED_AS = {
    "type": ("rdfs:Class", "owl:Class"),
    "predicate": (
        "rdf:Property",
        *(f"owl:{kind}Property" for kind in ("Object", "Datatype", "Annotation")),
        *(f"owl:{kind}Property" for kind in ("Transitive", "Symmetric")),
    ),
}


@dataclass(frozen=True, slots=True)
class Suggestion:
    """One thing that a typed name could mean.

    `id` is a reference for a change. `node` is absent for a term that the site lacks so far.
    `word` is the everyday word that found it, if one did. Pages give a record its `picture`.
    """

    id: str
    label: str
    hint: str = ""
    node: Named | None = None
    word: str = ""
    picture: RecordFile | None = None


def suggest(
    lens: Lens, query: str, *, kind: str = "record", limit: int = 10, typos: bool = False
) -> list[Suggestion]:
    """Return suggestions for a partly typed name. `kind` is one of `KINDS`.

    Ask for `typos` only where a person will choose among the answers.
    """
    if kind in _STARTERS:
        return _vocabulary(lens, query, kind, limit)
    found = by_reference(lens, query)
    if typos:
        found += [hit.record for hit in find(lens, query, limit=limit, text=False)]
    else:
        found += search(lens, query, limit=limit, only=form_vocabulary(lens).about_records)
    if kind == "source":
        found = [*_sources(lens, query, limit), *found]
    elif not query.strip():
        found = list(describe(lens, newest_records(lens, limit=limit)).values())
    found = list({node.key: node for node in found}.values())[:limit]
    types = types_of(lens, (node.key for node in found))
    return [
        Suggestion(str(node.id), node.label, hint_for(node, types.get(node.key or 0, [])), node)
        for node in found
    ]


def by_reference(lens: Lens, query: str) -> list[Named]:
    """The record that an IRI, a prefixed name or an id stands for, if it may be listed."""
    reference = query.strip().removeprefix("<").removesuffix(">")
    if " " in reference or not (":" in reference or "-" in reference):
        return []
    arcs = lens.arcs()
    used = Q()
    for part in ("subject", "object", "predicate", "source"):
        used |= Q(Exists(arcs.filter(**{part: OuterRef("pk")})))
    nodes = lens.readable_nodes().filter(used, uuid=id_meant_by(lens, reference))
    return list(describe(lens, nodes.values_list("pk", flat=True)).values())


def newest_records(lens: Lens, *, limit: int, before: int | None = None) -> list[int]:
    """The keys of records that something is said about, newest first."""
    said = lens.arcs().filter(form_vocabulary(lens).about_records)
    described = Exists(said.filter(subject=OuterRef("pk")))
    nodes = lens.readable_nodes().filter(described, blank=False)
    if before is not None:
        nodes = nodes.filter(pk__lt=before)
    return list(nodes.order_by("-pk").values_list("pk", flat=True)[:limit])


def _matches(words: list[str], *texts: str) -> bool:
    folded = fold(" ".join(texts))
    return all(word in folded for word in words)


def _sources(lens: Lens, query: str, limit: int) -> Iterable[Named]:
    words = fold(query).split()
    cited = lens.readable_nodes().filter(Exists(lens.arcs().filter(source=OuterRef("pk"))))
    citations = cited.filter(kind=NodeKind.CITATION, content__isnull=False).order_by("-pk")
    contents = citations.values_list("pk", "content")[: MAX_CITATIONS_SEARCHED if words else limit]
    keys = [key for key, fields in contents if _matches(words, *(fields or {}).values())]
    documents = Document.objects.filter(node__in=cited.filter(pk__in=Document.objects.values("pk")))
    names = documents.order_by("-pk").values_list("pk", "name")
    keys += [key for key, name in names if _matches(words, name)]
    return describe(lens, keys[:limit]).values()


def _vocabulary(lens: Lens, query: str, kind: str, limit: int) -> list[Suggestion]:
    """Suggest types or predicates.

    Terms in use come first, then types with forms, then common terms, then the rest. A closer match
    beats all that.
    """
    uses = (types_in_use if kind == "type" else predicates_in_use)(lens, cap=_USES_COUNTED)
    if kind == "type":
        uses = dict.fromkeys(form_vocabulary(lens).types, 0) | uses
    built_in = [int(term) for term in Term if (term in _BUILT_IN_TYPES) == (kind == "type")]
    used = sorted(uses, key=lambda key: (-uses[key], key))
    known = describe(lens, (key for key in (*used, *built_in) if key not in _NOT_OFFERED))
    markers = [id_for_iri(expand(name)) for name in _DECLARED_AS[kind]]
    typed = lens.arcs().filter(subject=OuterRef("subject"), predicate=Term.TYPE)
    declared = Q(Exists(typed.filter(object__uuid__in=markers)))
    named = [*by_reference(lens, query), *search(lens, query, limit=limit, only=declared)]

    words = fold(query).split()
    offers: dict[object, Suggestion] = {}

    def offer(nodes: Iterable[Named], *, matched: bool = False) -> None:
        for node in nodes:
            short = shorten(node.iri or "")
            local = readable_name(node.iri or "")
            prefixed = short if short != node.iri else ""
            wanted = matched or _matches(words, node.label, local, prefixed)
            if wanted and not node.restricted:
                offers[node.id] = Suggestion(str(node.id), node.label, short, node)

    offer(node for key, node in known.items() if key in uses)
    for local in _STARTERS[kind].split():
        name = f"schema:{local}"
        if _matches(words, readable_name(name), name):
            starter = Suggestion(name, readable_name(name), name)
            offers.setdefault(id_for_iri(expand(name)), starter)
    offer(named, matched=True)
    offer(known.values())

    def distance(suggestion: Suggestion) -> tuple[bool, bool]:
        label, typed_so_far = fold(suggestion.label), " ".join(words)
        return label != typed_so_far, not label.startswith(typed_so_far)

    return list(islice(sorted(offers.values(), key=distance), limit))
