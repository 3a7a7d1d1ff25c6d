import re

from kb.lens.review import menu_counts
from kb.models import VisitorSuggestion
from tests.support.world import add


def counts(client, user):
    client.force_login(user)
    return dict(re.findall(r'id="waiting-(\w+)"[^>]*>([^<]*)<', client.get("/groups/").text))


def test_the_menu_counts_what_waits_for_this_reader_up_to_a_cap(world, client, monkeypatch):
    mill = world.node(world.ann, "Mill")
    first, *_rest = [world.propose(world.bob, add(mill, "rdfs:comment", text)) for text in "abc"]
    assert (counts(client, world.ann), counts(client, world.bob)) == ({"proposals": "3"}, {})
    world.vote(world.ann, first)
    assert counts(client, world.ann) == {"proposals": "2"}
    assert counts(client, world.bob) == {"notices": "1"}
    monkeypatch.setattr(menu_counts, "MAX_COUNTED", 1)
    assert counts(client, world.ann) == {"proposals": "1+"}


def test_a_visitors_suggestion_counts_for_the_records_owner(world, client):
    VisitorSuggestion.objects.create(node=world.node(world.ann, "Mill"), text="It burnt down")
    assert (counts(client, world.ann), counts(client, world.bob)) == ({"notices": "1"}, {})
