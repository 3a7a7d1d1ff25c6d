"""`EntryPlan`, which makes each new record and source of a form once, however often it is named."""

from collections.abc import Mapping
from typing import Any

from django.utils.functional import cached_property

from kb.lens.records.names import Named
from kb.moderation.drafting.typed_changes import NodeAddition
from kb.query.usual_kinds import RECORD
from kb.terms import Term
from kb.values import fold
from kb.web.editing.candidates import NEW, Candidate
from kb.web.editing.plan import EditPlan
from kb.web.editing.sources import SourceInput


class EntryPlan(EditPlan):
    """`access` is the owner and audiences of new linked records, and `author` owns new terms."""

    def __init__(
        self, subject: str, sources: SourceInput, *, access: Mapping[str, Any], author: str
    ) -> None:
        super().__init__()
        self.subject, self._sources, self._access, self._author = subject, sources, access, author
        self._made: dict[object, str] = {}

    def refer(self, picked: Candidate, kind: str, link_type: Named | None = None) -> str:
        """The reference to a record, type or predicate, which is made if it is new."""
        if picked.id != NEW:
            return picked.id
        key = kind, fold(picked.label), link_type
        if key not in self._made:
            access = self._access if kind == RECORD else {"owner": self._author}
            made = self.new_record(f"new{len(self._made)}", {"text": picked.label}, kind, **access)
            if link_type:
                self.add(made, Term.TYPE, object=link_type.id)
            self._made[key] = made
        return self._made[key]

    def source(self, own: Candidate | None = None) -> dict[str, Any]:
        """A change's `source`: its own, or else the one for all. Empty if there is neither."""
        if own is None:
            return self._source_for_all
        return {"source": self._new_source(own.label) if own.id == NEW else own.id}

    @cached_property
    def _source_for_all(self) -> dict[str, Any]:
        # Only on demand, since a new source that nothing cites is refused.
        return self._sources.write(self) if self._sources.is_given else {}

    def _new_source(self, title: str) -> str:
        key = "source", fold(title)
        name = self._made.setdefault(key, f"_:new{len(self._made)}")
        self.nodes.setdefault(name, NodeAddition(citation={"title": title}))
        return name
