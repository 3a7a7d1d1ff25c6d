"""Running every check on a picture, and the simplest of them: a fact without a source."""

from collections.abc import Collection, Iterable, Iterator

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_noop

from kb.lens.records.names import Named
from kb.lens.warnings.camera_positions import camera_positions
from kb.lens.warnings.codes import Code
from kb.lens.warnings.conflicts import conflicts
from kb.lens.warnings.impossible_dates import impossible_dates
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.repeats import repeated_claims, repeated_records
from kb.lens.warnings.statements import Said
from kb.lens.warnings.wrong_kinds import wrong_kinds
from kb.models import Node, NodeKind
from kb.terms import NAMING, Term
from kb.values.iris import PREFIXES, in_known_vocabulary

_NO_SOURCE = gettext_noop("It does not say where this comes from.")
# What says which record is meant, and so comes with it.
_INTRODUCING = frozenset({*NAMING, Term.TYPE, Term.DESCRIPTION})
# The other built-in terms are about vocabulary, matches and the data itself.
_NOT_FACTS = frozenset(Term) - _INTRODUCING


def unsourced(picture: Picture) -> Iterator[Finding]:
    suspects = [said for said in picture.checked if _lacks_source(picture, said)]
    terms = _terms_among(picture, {said.subject for said in suspects})
    for said in suspects:
        if said.subject not in terms:
            yield Finding(Code.NO_SOURCE, said, _NO_SOURCE)


def _lacks_source(picture: Picture, said: Said) -> bool:
    record = picture.named[said.subject]
    if said.source or record.kind != NodeKind.OBJECT or said.predicate in _NOT_FACTS:
        return False
    if said.predicate in _INTRODUCING:
        earlier = picture.earlier(said)
        if said.opened or not record.published or (earlier and not earlier.source):
            return False
    types = picture.types(said, said.subject)
    is_term = Term.CLASS in types or Term.PROPERTY in types or _is_standard(record)
    declares_term = said.predicate == Term.TYPE and _is_of_ontologies(
        picture.named[said.object or said.predicate]
    )
    return not (is_term or declares_term)


def _is_standard(node: Named) -> bool:
    return in_known_vocabulary(node.iri or "")


def _is_of_ontologies(node: Named) -> bool:
    return (node.iri or "").startswith((PREFIXES["owl"], PREFIXES["rdfs"]))


def _terms_among(picture: Picture, nodes: set[int]) -> set[int]:
    """Those that the reader sees in use as a field or a type."""
    if not nodes:
        return set()
    arcs = picture.lens.arcs()
    as_field = arcs.filter(predicate=OuterRef("pk"))
    as_type = arcs.filter(object=OuterRef("pk"), predicate=Term.TYPE)
    used = Node.objects.filter(Exists(as_field) | Exists(as_type), pk__among=nodes)
    return set(used.values_list("pk", flat=True))


_CHECKS = (
    (Code.CONFLICT, conflicts),
    (Code.IMPOSSIBLE_DATE, impossible_dates),
    (Code.DUPLICATE, repeated_records),
    (Code.DUPLICATE, repeated_claims),
    (Code.WRONG_KIND, wrong_kinds),
    (Code.NO_SOURCE, unsourced),
    (Code.CAMERA_POSITION, camera_positions),
)
# Widening a file's audience publishes its position, though the claim says nothing new.
_ALWAYS_NEWS = (Code.CAMERA_POSITION,)


def findings(picture: Picture, codes: Collection[Code] = tuple(Code)) -> list[Finding]:
    found: Iterable[Finding] = (
        each for code, check in _CHECKS if code in codes for each in check(picture)
    )
    return [each for each in found if each.code in _ALWAYS_NEWS or _is_news(picture, each.said)]


def _is_news(picture: Picture, said: Said) -> bool:
    """False for a meta claim, and for a change only of who may read a claim, or the like."""
    earlier = picture.earlier(said)
    is_hidden = said.source and picture.named[said.source].restricted
    is_unchanged = earlier and earlier.statement == said.statement and not is_hidden
    return not (is_unchanged or picture.named[said.predicate].is_meta)
