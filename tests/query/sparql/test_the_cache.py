import re
import shutil

import pytest
from django.db import transaction

from kb.lens import Lens
from kb.query.sparql import holder_sockets
from kb.query.sparql.drift import shared_rights
from kb.query.sparql.limits import Unavailable
from tests.query.sparql.support import TEXTS, empty_shelf, values  # noqa: F401
from tests.support.world import add

pytestmark = pytest.mark.usefixtures("empty_shelf")


def place(reader, **slices):
    return holder_sockets.place_of(
        holder_sockets.folder(), shared_rights(Lens.of(reader, **slices))[0]
    )


def note(world, text, **more):
    return world.fact(add(world.node(world.ann), "rdfs:comment", text, **more))


def subjects_read(queries):
    [read] = [query["sql"] for query in queries if '"kb_version"."text" AS' in query["sql"]]
    return [int(key) for key in re.search(r"'[\[{]([\d, ]+)", read)[1].split(",")]


def test_readers_with_the_same_rights_share_a_projection(world):
    note(world, "Mine", read="user:ann")
    assert place(world.bob) == place(world.carol)
    assert len({place(None), place(world.ann), place(world.bob), place(world.root)}) == 4
    assert [values(who, TEXTS) for who in (world.ann, world.bob, None)] == [["Mine"], [], []]


def test_an_edit_reads_only_its_own_subject_again(world, django_assert_max_num_queries):
    note(world, "One")
    assert values(None, TEXTS) == ["One"]
    with django_assert_max_num_queries(1):
        assert values(None, TEXTS) == ["One"]
    second = note(world, "Two")
    with django_assert_max_num_queries(25) as made:
        assert values(None, TEXTS) == ["One", "Two"]
    assert subjects_read(made) == [second.subject_id]


def test_a_members_projection_starts_from_the_visitors(world, django_assert_max_num_queries):
    note(world, "Open")
    private = note(world, "Mine", read="user:ann")
    assert values(None, TEXTS) == ["Open"]
    with django_assert_max_num_queries(25) as made:
        assert values(world.ann, TEXTS) == ["Mine", "Open"]
    assert subjects_read(made) == [private.subject_id]
    note(world, "Later")
    assert values(None, TEXTS) == ["Later", "Open"]


def test_another_history_with_the_same_numbers_is_not_taken_for_this_one(world):
    record = world.node(world.ann)
    world.root  # noqa: B018
    with transaction.atomic():
        world.fact(add(record, "rdfs:comment", "Lost in the restore"))
        assert values(None, TEXTS) == ["Lost in the restore"]
        reached = world.head()
        transaction.set_rollback(True)
    note(world, "Written since")
    assert world.head() >= reached
    assert values(None, TEXTS) == ["Written since"]


def test_a_lost_or_damaged_projection_is_rebuilt(world):
    note(world, "One")
    assert values(None, TEXTS) == ["One"]
    shutil.rmtree(holder_sockets.folder())
    assert values(None, TEXTS) == ["One"]
    place(None).unlink()
    place(None).write_text("rubbish")
    note(world, "Two")
    assert values(None, TEXTS) == ["One", "Two"]


def test_an_update_that_was_cut_off_is_not_trusted(world):
    note(world, "One")
    values(None, TEXTS)
    with holder_sockets.reach(place(None)) as line:
        line.recv_bytes()
        line.send_bytes(b'add <a:a> <http://www.w3.org/2000/01/rdf-schema#comment> "Half" .')
    note(world, "Two")
    assert values(None, TEXTS) == ["One", "Two"]


def test_a_holder_that_crashes_is_replaced(world):
    note(world, "One")
    values(None, TEXTS)
    with holder_sockets.reach(place(None)) as line:
        line.recv_bytes()
        line.send_bytes(b"add this is not a triple")
        with pytest.raises(EOFError):
            line.recv_bytes()
    note(world, "Two")
    assert values(None, TEXTS) == ["One", "Two"]


def test_the_least_recently_used_projection_goes(world, settings):
    settings.CLAIMBOOK_SPARQL_VIEWS = 2
    for lang in ("en", "fr", "en", "de"):
        values(None, TEXTS, lang=lang)
    assert set(holder_sockets.folder().glob("*.view")) == {
        place(None, lang="en"),
        place(None, lang="de"),
    }


def test_projections_keep_within_their_bytes(world, settings):
    values(None, TEXTS)
    one = int(place(None).with_suffix(".size").read_text()) / 2**20
    settings.CLAIMBOOK_SPARQL_CACHE_MB = int(one * 1.5)
    values(None, TEXTS, lang="fr")
    assert list(holder_sockets.folder().glob("*.view")) == [place(None, lang="fr")]
    settings.CLAIMBOOK_SPARQL_CACHE_MB = 1
    with pytest.raises(Unavailable, match="more than the 1 MB"):
        values(None, TEXTS)
