"""Deciding whether Things that have the same id in two files are the same record.

A Thing is known by its id and its source. `Thing("1")` has no source, and an id that is neither a
UUID nor an IRI, so it means one record only within its own document.
"""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Q
from django.utils.translation import gettext as _

from kb.exchange.formats import polygenea
from kb.exchange.polygenea.keys import LISTS
from kb.exchange.polygenea.members import imported_ids
from kb.exchange.polygenea.stored_nodes import Candidates
from kb.exchange.polygenea.view import View, is_local, thing_id
from kb.lens import Lens
from kb.lens.records.references import pointing_at
from kb.models import Node, NodeKind, Version
from kb.moderation.admission.iri_holders import used_by
from kb.terms import Term


def view_for_import(
    lens: Lens, nodes: polygenea.Nodes, document: Node, choice: str, warnings: list[str]
) -> View:
    """Return the view to compare a file with, joining other documents' Things or not.

    `choice` is `join`, `apart`, or empty to join only Things whose claims the file all repeats.
    """
    candidates = Candidates(lens, nodes, document)
    keys = candidates.keys - candidates.by_id - candidates.left_behind
    things = Node.objects.filter(pk__among=keys, kind=NodeKind.OBJECT, source=None)
    own = used_by(Version.objects.filter(arc__document=document))
    own |= Q(uuid__among=imported_ids(lens, document, waiting=True))
    settled = set(things.filter(own).values_list("digest", flat=True))
    strangers = [thing for thing in things.exclude(own).order_by("pk") if is_local(thing)]
    doubtful = {thing.pk: thing_id(thing) for thing in strangers if thing.digest not in settled}
    apart = {thing.pk for thing in strangers}
    if choice == "join":
        return candidates.view(apart=apart - doubtful.keys())
    if doubtful and not choice:
        joined = _repeated(lens, candidates.view(apart=apart - doubtful.keys()), nodes, doubtful)
        _warn(doubtful, joined, warnings)
        apart -= joined
    return candidates.view(apart=apart)


def _repeated(lens: Lens, view: View, nodes: polygenea.Nodes, keys: Collection[int]) -> set[int]:
    """Return the keys of the records that have claims here, all of which the file repeats."""
    said = lens.arcs().filter(Q(subject__among=keys) | Q(object__among=keys))
    said = said.exclude(predicate=Term.CREATOR).exclude(pointing_at("predicate", LISTS))
    in_file = defaultdict(list)
    for arc, *ends in said.values_list("arc", "subject", "object"):
        for end in ends:
            in_file[end].append(any(view.uuid_of(v) in nodes for v in view.histories.get(arc, ())))
    return {key for key in keys if in_file[key] and all(in_file[key])}


def _warn(ids: dict[int, str], joined: set[int], warnings: list[str]) -> None:
    same = {ids[key] for key in joined}
    if same:
        message = _(
            "Things such as “%(id)s” were taken for records of another document, because the file"
            " repeats all that is said of them (%(count)d)."
            " The option things=apart keeps them apart."
        )
        warnings.append(message % {"id": min(same)[:80], "count": len(same)})
    if other := set(ids.values()) - same:
        message = _(
            "Another document has Things with the same ids, such as “%(id)s” (%(count)d). These"
            " are kept as separate records. If they are the same, join them (things=join)."
        )
        warnings.append(message % {"id": min(other)[:80], "count": len(other)})
