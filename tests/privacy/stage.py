"""Telling a story in chapters, so that leaving one out changes nothing in the others.

Each chapter has its own ids, its own hour and its own range of changeset numbers. Two sites can
then be compared byte for byte, and a hidden id or time cannot pass for a generated one.
"""

import copy
import datetime
import itertools
import random
import secrets
import shutil
import uuid
from contextlib import contextmanager
from types import SimpleNamespace
from unittest import mock

from django.contrib.humanize.templatetags import humanize
from django.core.cache import cache
from django.db import transaction
from django.utils import timezone

from kb.ledger.moments import head
from kb.lens.beliefs import belief_filter
from kb.lens.lists import recall
from kb.lens.records import vocabulary
from kb.models import Changeset, ChangesetKind, fields
from kb.query.sparql import holder_sockets
from tests.support.world import World, add, ref, versions

# The log's times never go back, and its first changesets were made by the migrations.
_START = timezone.now().replace(microsecond=0) + datetime.timedelta(days=1)
_CHANGESETS_A_CHAPTER = 200


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@contextmanager
def at_hour(hour, seed="", *, ticking=True):
    """Times and new ids depend on nothing but the arguments and how many were asked for."""
    start = _START + datetime.timedelta(hours=hour)
    ticks, millis = itertools.count(0, int(ticking)), itertools.count(int(start.timestamp()) * 1000)

    class Clock(datetime.datetime):
        @classmethod
        def now(cls, tz=None):
            return start + datetime.timedelta(seconds=next(ticks))

    def noise(use):
        return SimpleNamespace(urandom=random.Random(f"{hour} {seed} {use}").randbytes)

    keys = noise("keys")
    with (
        mock.patch.object(timezone, "datetime", Clock),
        mock.patch.object(humanize, "datetime", Clock),
        mock.patch.object(fields, "os", noise("ids")),
        mock.patch.object(uuid, "os", noise("accounts")),
        mock.patch.object(secrets, "token_bytes", lambda size=None: keys.urandom(size or 32)),
        mock.patch.object(fields, "time", SimpleNamespace(time_ns=lambda: next(millis) * 10**6)),
    ):
        yield


def forget():
    """An answer remembered from one site would hide a difference in the next."""
    cache.clear()
    recall._kept.clear()
    belief_filter._remembered.clear()
    vocabulary._known_types[0] = (0, uuid.UUID(int=0), frozenset())
    shutil.rmtree(holder_sockets.folder())


class Stage(World):
    """A world in which what is made gets a name. `ids` holds what an address would call it."""

    def __init__(self):
        self.things, self.ids = {}, {word: word for word in ("anything", "kb", "kinship")}
        self.ids |= {"topic": "volunteers/sharing", "illustration": "queue.png"}

    def copy(self):
        other = copy.copy(self)
        other.things, other.ids = dict(self.things), dict(self.ids)
        return other

    def __getitem__(self, name):
        return self.things[name]

    def keep(self, name, thing):
        self.things[name] = thing
        self.ids[name] = str(getattr(thing, "uuid", thing))
        return thing

    def record(self, name, owner, label=None, **fields):
        return self.keep(name, self.node(owner, label, **fields))

    def say(self, by, *claims, comment="", name=None):
        """One accepted proposal. Each claim is a change, or a (name, change) to keep."""
        proposal = self.offer(name, by, *claims, comment=comment)
        if any(version.state == "submitted" for version in versions(proposal)):
            self.vote(self.root, proposal, override=True)
        if name:
            self.keep(f"{name}.number", versions(proposal)[0].opened_id)

    def offer(self, name, by, *claims, **options):
        named = [claim if isinstance(claim, tuple) else (None, claim) for claim in claims]
        proposal = self.propose(by, *(claim for _name, claim in named), **options)
        for (called, _claim), version in zip(named, versions(proposal), strict=False):
            if called:
                self.keep(called, version)
                self.keep(f"{called}.arc", version.arc)
        return self.keep(name, proposal) if name else proposal

    def link(self, subject, predicate, target, **more):
        """A change, in which the name of something kept stands for it."""
        ends = (
            self.things.get(end, end) if isinstance(end, str) else end
            for end in (subject, predicate, target)
        )
        if "source" in more:
            more["source"] = ref(self[more["source"]])
        return add(*ends, **more)

    def tell(self, number, chapter, seed=""):
        """Gaps in changeset numbers are no secret, so every chapter starts on a round one."""
        with at_hour(number * 24, seed):
            first, now = number * _CHANGESETS_A_CHAPTER, timezone.now()
            assert head() < first
            Changeset.objects.bulk_create(
                Changeset(number=gap, kind=ChangesetKind.INFERENCE, time=now)
                for gap in range(head() + 1, first)
            )
        with at_hour(number * 24 + 1, seed):
            chapter(self)
        with at_hour(number * 24 + 2, seed, ticking=False):
            self.work()
