"""One write through a way in, and what came of it."""

from django.apps import apps
from django.db import connection

from accounts.identity import VISITOR, identify, passes
from kb.exchange.documents.lookup import standing_documents
from kb.lens import Lens
from kb.models import ACTIVE, Node, Proposal, Version

# A pull notes how far it has read, whatever becomes of the changes. It also keeps the handle of a
# claim that a skipped change spoke about. That is a node without an owner, and says nothing.
_BOOKKEEPING = {"Peer", "Sighting", "Footing", "Node"}


class Refused(Exception):
    """The edge said no, in whatever manner it has."""


class Attempt:
    """Calls `send`, which asks for this one statement, or for none if `target` is None."""

    def __init__(self, world, send, subject, predicate, target):
        self._world, self._target, self.refusal = world, target, None
        self._said = Version.objects.filter(ACTIVE, predicate__iri=predicate)
        self._subject = subject
        self._rows, self._sight = _count_rows(), self._outsiders_sight()
        self._last = Proposal.objects.order_by("pk").values_list("pk", flat=True).last() or 0
        try:
            send()
        except Refused as refusal:
            self.refusal = str(refusal)

    @property
    def claims(self):
        """The active versions with this subject and predicate."""
        subject = self._subject
        if isinstance(subject, Version):
            return list(self._said.filter(subject__uuid=subject.arc.uuid))
        if isinstance(subject, Node):
            return list(self._said.filter(subject=subject))
        return list(self._said.filter(subject__iri=subject))

    @property
    def proposals(self):
        return Proposal.objects.filter(pk__gt=self._last)

    def published(self):
        """Asserts that the site now says what was asked for. Returns the version, if any."""
        assert self.refusal is None, self.refusal
        assert self._is_carried_out(), f"The site says {[_target_of(v) for v in self.claims]}"
        return next(iter(self.claims), None)

    def refused(self):
        """Asserts that it was refused, and that it left no row behind."""
        assert self.refusal is not None, "It was not refused."
        grown = [table for table, rows in _count_rows().items() if rows != self._rows[table]]
        assert not grown, f"The refusal changed {grown}"

    def waits(self):
        """Asserts that it was taken in, and that others see no trace of it."""
        assert self.refusal is None, self.refusal
        assert not self._is_carried_out(), "It did not wait."
        assert self._outsiders_sight() == self._sight

    def vote(self, by, value=1):
        self._world.vote(by, self.proposals.get(), value)

    def _is_carried_out(self):
        wanted = getattr(self._target, "iri", self._target)
        return [_target_of(version) for version in self.claims] == ([wanted] if wanted else [])

    def _outsiders_sight(self):
        """dave has no part in any attempt."""
        lens = Lens.of(self._world.dave)
        seen = (lens.versions(), lens.nodes(), standing_documents(lens))
        return [set(rows.values_list("pk", flat=True)) for rows in seen]


def admitted_by(world, audience):
    """Those of a few readers who pass it. Reading the claim would not tell, if an end is hidden."""
    readers = {name: identify(getattr(world, name)) for name in ("bob", "carol", "dave")}
    readers["visitor"] = VISITOR
    return {name for name, reader in readers.items() if passes(reader, audience.pk)}


def _target_of(version):
    return version.object.iri if version.object else version.text


def _count_rows():
    models = [*apps.get_app_config("kb").get_models(), apps.get_model("accounts.Audience")]
    tables = [m._meta.db_table for m in models if m.__name__ not in _BOOKKEEPING]
    tables.append("kb_node WHERE owner_id IS NOT NULL")
    with connection.cursor() as cursor:
        cursor.execute("SELECT " + ", ".join(f"(SELECT count(*) FROM {t})" for t in tables))
        return dict(zip(tables, cursor.fetchone(), strict=True))
