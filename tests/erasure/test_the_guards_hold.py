import pytest
from django.db import IntegrityError, transaction

from kb.ledger.commit import commit
from kb.models import ChangesetKind
from kb.models.erasure import ErasedRow, Erasure
from kb.storage.lock import rehearsal
from kb.storage.sql import execute
from tests.support.world import add

CHANGES = (
    "DELETE FROM kb_version",
    "DELETE FROM kb_arc",
    "DELETE FROM kb_node",
    "DELETE FROM kb_noderevision",
    "DELETE FROM kb_review",
    "DELETE FROM kb_side",
    "DELETE FROM kb_changeset",
    "DELETE FROM kb_erasure",
    "DELETE FROM kb_erasedrow",
    "UPDATE kb_version SET text = ''",
    "UPDATE kb_version SET source_id = NULL WHERE source_id IS NOT NULL",
    "UPDATE kb_node SET iri = NULL",
    "UPDATE kb_review SET size = 0",
    "UPDATE kb_changeset SET comment = ''",
    "UPDATE kb_erasure SET reason = 'Another'",
    "UPDATE kb_erasure SET stage = 0",
    'UPDATE kb_erasedrow SET "row" = 1',
)


def refused(sql):
    with pytest.raises(IntegrityError, match="History cannot be changed"), transaction.atomic():
        execute(sql)


@pytest.fixture
def kept(world, destroy):
    ann, book = world.node(world.ann), world.node(world.ann, citation={"title": "A book"})
    destroy(claim=world.fact(add(ann, "rdfs:label", "Gone"), comment="Gone"))
    return world.fact(add(ann, "rdfs:label", "Ann", source=str(book.uuid)), comment="Kept")


def test_after_an_erasure_every_change_is_still_refused(kept):
    for sql in CHANGES:
        refused(sql)
    columns = 'kb_erasedrow (erasure_id, place, "row")'
    refused(f"INSERT INTO {columns} SELECT id, 'kb_version', {kept.pk} FROM kb_erasure")


def test_an_open_erasure_allows_only_its_own_rows_and_no_rewording(kept):
    with rehearsal():
        logged = commit(kind=ChangesetKind.ERASURE, author=None)
        erasure = Erasure.objects.create(changeset=logged, kind="claim", reason="Why")
        for sql in CHANGES:
            refused(sql)
        for place in ("kb_version", "kb_version.source"):
            ErasedRow.objects.create(erasure=erasure, place=place, row=kept.pk)
        ErasedRow.objects.create(erasure=erasure, place="kb_changeset.comment", row=kept.opened_id)
        refused(f"UPDATE kb_version SET source_id = NULL, text = 'Bob' WHERE id = {kept.pk}")
        refused(f"UPDATE kb_version SET source_id = 1 WHERE id = {kept.pk}")
        refused(f"UPDATE kb_changeset SET comment = 'Other' WHERE number = {kept.opened_id}")
        assert execute(f"DELETE FROM kb_version WHERE id = {kept.pk}") == 1


def test_a_tombstone_needs_a_changeset_of_its_own(kept):
    with pytest.raises(IntegrityError, match="History"), transaction.atomic():
        Erasure.objects.create(changeset=kept.opened, kind="claim", reason="Why")
