"""A site that the first release wrote opens whole, and the newer rules then hold on it."""

import json
from pathlib import Path

from tests.support.site import ROOT

HERE = Path(__file__).parent
START = f"import sys; sys.path.insert(0, {str(ROOT)!r}); from tests.upgrade.story import *\n"
CARRY_ON = """
import pytest
from kb.errors import NotAllowed
from kb.lens.review.proposals import queue
from kb.moderation.administration.nodes import update_node
from kb.moderation.review.votes import vote

ann, bob = user("ann"), user("bob")
for name in FILES:
    again = put("ann", name)
    assert (again.added, again.removed) == (0, 0), name

# Ann still owns the type that she brought, and that no longer lets her read Bob's claim.
miller = Node.objects.get(iri=EX + "Miller")
assert miller.owner == ann.principal
assert Lens.of(bob).arcs().filter(text="Retired").exists()
assert not Lens.of(ann).arcs().filter(text="Retired").exists()
assert Lens.of(ann).arcs().filter(object=miller).count() == 1

census = Node.objects.get(content__title="1881 census")
with pytest.raises(NotAllowed):
    update_node(node=census, by=ann, fields={"read": "nobody"})
assert put("bob", "cities.ttl", f'<{EX}Paris> <{EX}name> "Paris" .').accepted

waiting = queue(Lens.of(ann)).get(kind="import")
vote(proposal=waiting, by=ann, vote=1, round=waiting.round)
assert "Walter" in "".join(exported(None, "polygenea", "waiting"))

put("ann", "research.txt", read="members")
assert not Lens.of(None).nodes().filter(content__text="Tom's father").exists()
"""
ASKS_FOR_A_POLICY = """
from django.test import Client
from accounts.models import SiteSettings, User
from accounts.users import create_user
from kb.moderation.administration.groups import join_sysadmins

def is_asked(someone):
    client = Client(SERVER_NAME="localhost")
    client.force_login(someone)
    return "Choose a review policy" in client.get("/").text

assert (SiteSettings.load().review, SiteSettings.load().review_chosen) == ("none", False)
assert not User.objects.filter(trusted=False).exists()
join_sysadmins(user=create_user(name="keeper"))
assert is_asked(user("keeper")) and not is_asked(user("bob"))
"""


def test_it_keeps_its_owners_and_claims_and_carries_on(make_site):
    site = make_site(empty=True)
    site.run("restore", HERE / "first-release.zip")

    expected = json.loads((HERE / "first-release.json").read_text())
    assert json.loads(site.python(START + "answer()")) == expected
    site.python(START + CARRY_ON + ASKS_FOR_A_POLICY)
    site.run("verify")
