"""A few people and short ways to act as them, through the same functions as the site."""

import re

import pytest

from accounts.models import User
from accounts.users import create_user
from kb import audit
from kb.background import run_pending
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.records.claims import claims
from kb.lens.records.references import pointing_at
from kb.models import Cursor, Node, Version
from kb.moderation.administration.groups import create_group, join_sysadmins
from kb.moderation.administration.nodes import create_node, update_node
from kb.moderation.drafting.proposals import propose
from kb.moderation.review.votes import vote


def ref(thing):
    return thing if isinstance(thing, str) else str(thing.uuid)


def add(subject, predicate, target, **more):
    """A change. The target is a node, a reference with a colon in it, a value, or plain text."""
    if isinstance(target, dict):
        end = {"value": target}
    elif isinstance(target, str) and (":" not in target or " " in target):
        end = {"value": {"text": target}}
    else:
        end = {"object": ref(target)}
    return {"op": "add", "subject": ref(subject), "predicate": ref(predicate), **end, **more}


def change(version, **fields):
    fields = {k: ref(v) if isinstance(v, Node) else v for k, v in fields.items()}
    return {"op": "change", "arc": ref(version.arc), "replaces": ref(version), **fields}


def remove(version):
    return {"op": "remove", "arc": ref(version.arc), "replaces": ref(version)}


def versions(proposal):
    return list(Version.objects.filter(proposal=proposal).order_by("pk"))


def states(proposal):
    return [version.state for version in versions(proposal)]


def votes(proposal):
    """Each side's owner and vote, on the first version."""
    sides = versions(proposal)[0].review.sides.order_by("pk")
    return [(str(side.owner), side.vote) for side in sides]


class World:
    """`world.ann` and the like are members, made on first use. `world.root` is a sysadmin."""

    head = staticmethod(head)

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        user = User.objects.filter(username=name).first() or create_user(name=name)
        if name == "root":
            join_sysadmins(user=user)
            user.refresh_from_db()
        setattr(self, name, user)
        return user

    def _meet(self, arguments):
        for name in re.findall(r"user:(ann|bob|carol|dave|erin)\b", str(arguments)):
            getattr(self, name)

    def group(self, name, *members, **options):
        listed = [str(member.principal) for member in members]
        return create_group(by=self.root, name=name, members=listed, **options)

    def node(self, owner, label=None, **fields):
        """A node of this user or group. A label is accepted at once."""
        self._meet(fields)
        by = owner if isinstance(owner, User) else self.root
        node = create_node(by=by, fields={"owner": str(owner.principal), **fields})
        if label:
            self.fact(add(node, "rdfs:label", label), by=by)
        return node

    def update(self, node, by, **fields):
        self._meet(fields)
        return update_node(node=node, by=by, fields=fields)

    def propose(self, by, *changes, **options):
        self._meet([changes, options])
        return propose(by=by, changes=changes, **options)

    def vote(self, by, proposal, value=1, **options):
        proposal.refresh_from_db()
        return vote(proposal=proposal, by=by, vote=value, round=proposal.round, **options)

    def fact(self, one_change, by=None, **options):
        """The version for a change, pushed through by a sysadmin if it needs others' consent."""
        by = by or self.root
        proposal = self.propose(by, one_change, override=by.is_superuser, **options)
        if states(proposal) == ["submitted"]:
            self.vote(self.root, proposal, override=True)
        return versions(proposal)[0]

    def sees(self, reader, subject=None, predicate=None, **slices):
        """The claims that a user, or None for a visitor, sees."""
        lens = Lens.of(reader, **slices)
        arcs = lens.arcs()
        for field, thing in (("subject", subject), ("predicate", predicate)):
            if thing is not None:
                arcs = arcs.filter(pointing_at(field, ref(thing)))
        return claims(lens, arcs.order_by("pk"))

    def texts(self, reader, subject=None, predicate=None, **slices):
        seen = self.sees(reader, subject, predicate, **slices)
        return [claim.value.text if claim.value else claim.object.label for claim in seen]

    def can_see(self, reader, version, **slices):
        return Lens.of(reader, **slices).arcs().filter(pk=version.pk).exists()

    def work(self):
        while run_pending():
            pass
        assert not Cursor.objects.exclude(error="").values_list("error", flat=True)


@pytest.fixture
def world(db):
    """Whatever a test does with it, the site's invariants must hold afterwards."""
    yield World()
    assert list(audit.problems()) == []
