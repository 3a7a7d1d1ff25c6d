"""Random people do random things, on the site and in a model of it. The two must agree.

CLAIMBOOK_MODEL_RUNS sets the number of runs, for a longer search.
"""

import os
from collections import Counter
from dataclasses import astuple, replace
from itertools import count, cycle

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, note, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from kb import audit
from kb.errors import Refusal
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.lens.review.waiting_requests import waiting_requests
from kb.models import Changeset, Node, Side, Version, WaitingRequest
from kb.moderation.administration.groups import update_group
from kb.moderation.administration.nodes import create_node
from kb.moderation.drafting.proposals import submit, withdraw
from kb.moderation.review.confirmations import confirm_request, decline_request
from kb.moderation.review.votes import vote
from tests.support import reference_model as model
from tests.support.reference_audiences import admitted
from tests.support.world import add, change, ref, remove, versions

MEMBERS = ["ann", "bob", "carol", "dave"]
USERS = [*MEMBERS, "root"]
GROUPS = {
    "group:inner": ["user:ann", "user:bob"],
    "group:outer": ["group:inner", "user:carol"],
    "group:strict": ["user:bob", "user:dave"],
}
OWNERS = ["user:ann", "user:carol", "user:dave", *GROUPS]
AUDIENCES = [
    "everyone",
    "members",
    "group:sysadmins",
    "user:dave",
    "group:outer",
    "group:outer AND group:strict",
    "group:inner OR user:dave",
]
STEPS = 40

# A seeded generator for each step lets it choose among what exists by then.
dice = st.randoms(use_true_random=True)
has_proposals = precondition(lambda self: self.site.bundles)


def sometimes(rng, options, chance, otherwise=None):
    return rng.choice(options) if options and rng.random() < chance else otherwise


class Moderation(RuleBasedStateMachine):
    def __init__(self, world, outcomes):
        super().__init__()
        self.world, self.outcomes = world, outcomes
        self.savepoint = transaction.savepoint()
        self.site = model.Site({**GROUPS, model.SYSADMINS: ["user:root"]}, ["group:strict"], 0)
        self.records, self.real, self.answers = [], {}, {}
        self.readers, self.serial = cycle([*USERS, None]), count()

    def teardown(self):
        problems = list(audit.problems())
        transaction.savepoint_rollback(self.savepoint)
        assert problems == []

    def user(self, name):
        return name and getattr(self.world, name)

    def both(self, action, in_model, on_site):
        """Do one thing twice. Returns both results, or None if both refuse."""
        try:
            expected = in_model()
        except model.Refused as refused:
            note(f"{action}: to be refused with {refused.statuses}")
            with pytest.raises(Refusal) as raised:
                on_site()
            assert raised.value.status in refused.statuses
            self.outcomes[raised.value.status] += 1
            return None
        note(action)
        return expected, on_site()

    @initialize(rng=dice)
    def make_records(self, rng):
        for owner in ["group:strict", *rng.choices(OWNERS, k=3)]:
            read, write = (sometimes(rng, AUDIENCES, 0.2) for _ in range(2))
            record = model.Record(owner, read, write)
            self.records.append(record)
            self.real[record] = create_node(by=self.world.root, fields=vars(record))
        self.site.head = self.world.head()
        # Chance alone would seldom bring a request to be answered.
        self.set_fields("bob", self.records[0], {"owner": rng.choice(OWNERS)})

    def new_claim(self, rng):
        claim = model.Claim()
        claims = list(dict.fromkeys(wording.claim for wording in self.site.wordings))
        about = sometimes(rng, claims[-4:], 0.3)
        claim.first = wording = model.Wording(claim, about or rng.choice(self.records))
        wording.object = None if about else sometimes(rng, self.records, 0.7)
        wording.text = "" if wording.object else f"text {next(self.serial)}"
        wording.read = sometimes(rng, AUDIENCES, 0.15)
        wording.read_chosen = bool(wording.read)
        wording.drives_inference = rng.random() < 0.1
        return wording, add(
            self.real[about.first].arc if about else self.real[wording.subject],
            "rdfs:subClassOf" if wording.drives_inference else "rdfs:comment",
            wording.text or self.real[wording.object],
            read=wording.read,
        )

    def new_version(self, rng, published):
        claim = rng.choice(published[:4]).claim
        old = sometimes(rng, claim.history, 0.1, claim.latest)
        said = old.replaces if old.removal else old
        wording = replace(
            said, replaces=old, state="draft", votes={}, opened=None, closed=None, bundle=None
        )
        wording.read_chosen, fields = False, {}
        match rng.choice(["remove", "remove", "value", "subject", "object", "read"]):
            case "remove" if not old.removal or rng.random() < 0.2:
                wording.removal, wording.text = True, ""
                return wording, remove(self.real[old])
            case "value":
                wording.object, wording.text = None, f"text {next(self.serial)}"
                fields["value"] = {"text": wording.text}
            case "subject":
                wording.subject = rng.choice(self.records)
                fields["subject"] = self.real[wording.subject]
            case "object":
                wording.object, wording.text = rng.choice(self.records), ""
                fields["object"] = self.real[wording.object]
            case "read":
                wording.read = fields["read"] = rng.choice(AUDIENCES)
                wording.read_chosen = True
        return wording, change(self.real[old], **fields)

    @rule(rng=dice)
    def propose(self, rng):
        published = [wording for wording in self.site.wordings if wording.opened]
        pairs = [
            self.new_version(rng, published)
            if published and rng.random() < 0.6
            else self.new_claim(rng)
            for _ in range(rng.choice([1, 1, 2, 3]))
        ]
        wordings, changes = map(list, zip(*pairs, strict=True))
        name = rng.choice(USERS)
        options = {"atomic": rng.random() < 0.4, "submit": rng.random() < 0.9}
        if results := self.both(
            f"{name} proposes {changes} {options}",
            lambda: self.site.propose(name, wordings, **options),
            lambda: self.world.propose(self.user(name), *changes, **options),
        ):
            bundle, self.real[bundle] = results
            self.real.update(zip(wordings, versions(self.real[bundle]), strict=True))

    def pick(self, rng, state):
        likely = [bundle for bundle in self.site.bundles if bundle.having(state)]
        return sometimes(rng, likely, 0.9) or rng.choice(self.site.bundles)

    @has_proposals
    @rule(rng=dice)
    def submit_or_withdraw(self, rng):
        act, state = rng.choice([(submit, "draft"), (submit, "draft"), (withdraw, "submitted")])
        bundle = self.pick(rng, state)
        name = sometimes(rng, USERS, 0.15, bundle.author)
        self.both(
            f"{name}: {act.__name__} proposal {self.site.bundles.index(bundle)}",
            lambda: getattr(self.site, act.__name__)(name, bundle),
            lambda: act(proposal=self.real[bundle], by=self.user(name)),
        )

    @has_proposals
    @rule(rng=dice)
    def cast_a_vote(self, rng):
        bundle = self.pick(rng, "submitted")
        asked = [name for name in USERS if bundle in self.site.queue(name)]
        name = sometimes(rng, asked, 0.7) or rng.choice(USERS)
        only = sometimes(rng, bundle.wordings, 0.3)
        ballot = {
            "vote": rng.choice([1, 1, 1, 1, 1, 0, -1]),
            "round": bundle.round - (rng.random() < 0.05),
            "override": rng.random() < (0.6 if name == "root" else 0.02),
        }
        listed = only and [ref(self.real[only])]
        self.both(
            f"{name} votes {ballot} on proposal {self.site.bundles.index(bundle)}, {listed}",
            lambda: self.site.vote(name, bundle, only=only, **ballot),
            lambda: vote(proposal=self.real[bundle], by=self.user(name), versions=listed, **ballot),
        )

    @rule(rng=dice)
    def get_on_with_the_work(self, rng):
        """Weights the run towards what makes history grow."""
        if self.site.waiting_requests("root") and rng.random() < 0.5:
            self.answer_a_request(rng)
        waiting = any(wording.state == "submitted" for wording in self.site.wordings)
        (self.cast_a_vote if waiting and rng.random() < 0.6 else self.propose)(rng)

    @rule(rng=dice)
    def change_a_record(self, rng):
        guarded = [record for record in self.records if record.owner in self.site.four_eyes]
        record = sometimes(rng, guarded, 0.5) or rng.choice(self.records)
        entitled = [name for name in USERS if record.owner in self.site.who(name)]
        name = sometimes(rng, entitled, 0.85) or rng.choice(USERS)
        fields = rng.choice(
            [
                {"owner": rng.choice(OWNERS)},
                {"open_to_links": not record.open_to_links},
                {rng.choice(["read", "read", "write"]): sometimes(rng, AUDIENCES, 0.6)},
            ]
        )
        self.set_fields(name, record, fields)

    def set_fields(self, name, record, fields):
        self.both(
            f"{name} sets {fields} on {ref(self.real[record])}",
            lambda: self.site.update(name, record, fields),
            lambda: self.world.update(self.real[record], self.user(name), **fields),
        )

    @precondition(lambda self: self.site.waiting_requests("root"))
    @rule(rng=dice)
    def answer_a_request(self, rng):
        record, asker = rng.choice(self.site.waiting_requests("root"))
        members = [name for name in USERS if record.owner in self.site.who(name)]
        seconds = [name for name in members if name != asker]
        name = sometimes(rng, seconds, 0.7) or rng.choice(USERS)
        act = rng.choice([*[confirm_request] * 3, decline_request, None])
        if act is None:
            self.set_fields(name, record, self.site.requests[record][asker])
            return
        id = WaitingRequest.objects.get(node=self.real[record], author=self.user(asker)).uuid
        if self.both(
            f"{name}: {act.__name__} of {asker} on {ref(self.real[record])}",
            lambda: self.site.decide(name, record, asker, confirm=act is confirm_request),
            lambda: act(id=id, by=self.user(name)),
        ):
            self.outcomes[act.__name__] += 1

    @precondition(lambda self: len(self.site.bundles) % 3 == 2)
    @rule(rng=dice)
    def change_a_group(self, rng):
        group = rng.choice(list(GROUPS))
        members = sorted({*GROUPS[group][:1], f"user:{rng.choice(MEMBERS)}"})
        state = {"members": members, "four_eyes": rng.random() < 0.4}
        self.both(
            f"{group} becomes {state}",
            lambda: self.site.regroup(group, **state),
            lambda: update_group(by=self.world.root, name=group.removeprefix("group:"), **state),
        )

    @invariant()
    def versions_and_votes_are_as_predicted(self):
        sides = Side.objects.select_related("owner", "voter")
        votes = {side.review_id: {} for side in sides}
        for side in sides:
            cast = side.vote, side.voter and side.voter.username
            votes[side.review_id][side.role, str(side.owner)] = cast
        stored = Version.objects.select_related("read", "write").in_bulk()
        assert len(stored) == len(self.site.wordings)
        for w in self.site.wordings:
            v = stored[self.real[w].pk]
            assert (v.state, v.opened_id, v.closed_id) == (w.state, w.opened, w.closed)
            assert (v.text, v.write.formula) == (w.text, w.write)
            assert admitted(v.read.formula) == admitted(w.read), (v.read.formula, w.read)
            assert v.revision == (w.claim.history.index(w) + 1 if w.opened else None)
            assert v.object_id == (w.object and self.real[w.object].pk)
            assert votes.get(v.review_id, {}) == w.votes
            self.outcomes[w.state] += 1

    @invariant()
    def records_are_as_predicted(self):
        stored = Node.objects.select_related("owner", "read", "write")
        stored = stored.in_bulk([self.real[record].pk for record in self.records])
        for record in self.records:
            node = stored[self.real[record].pk]
            read, write = (each and each.formula for each in (node.read, node.write))
            assert (str(node.owner), read, write, node.open_to_links) == astuple(record)

    @invariant()
    def the_log_has_no_gaps_and_never_goes_back(self):
        log = list(Changeset.objects.order_by("number").values_list("number", "time"))
        assert [number for number, _time in log] == list(range(1, self.site.head + 1))
        assert log == sorted(log, key=lambda entry: entry[1])

    @invariant()
    def no_earlier_answer_has_changed(self):
        def answer(lens):
            return set(lens.arcs().values_list("uuid", "subject", "object", "text", "revision"))

        now = answer(Lens.operator())
        if now not in self.answers.values():
            self.answers[self.site.head] = now
        for moment, then in self.answers.items():
            assert answer(Lens.operator(as_of=moment)) == then

    @invariant()
    def the_next_reader_sees_what_is_predicted(self):
        name, site = next(self.readers), self.site
        lens = Lens.of(self.user(name))
        moment = max(1, site.head - next(self.serial) % 5)
        readable = [wording for wording in site.wordings if site.reads_version(name, wording)]
        for view, found, expected in [
            ("present", lens.arcs(), site.active(name, site.head)),
            (f"as of {moment}", lens.but(as_of=moment).arcs(), site.active(name, moment)),
            ("versions", lens.versions(), readable),
            ("queue", queue(lens), site.queue(name)),
        ]:
            keys = set(found.values_list("pk", flat=True))
            assert keys == {self.real[each].pk for each in expected}, f"{name}: {view}"
        asked = {(self.real[record].pk, asker) for record, asker in site.waiting_requests(name)}
        assert set(waiting_requests(lens).values_list("node", "author__username")) == asked


def test_the_site_does_what_the_model_predicts(world):
    for name in USERS:
        getattr(world, name)
    inner = world.group("inner", world.ann, world.bob)
    world.group("outer", inner, world.carol)
    world.group("strict", world.bob, world.dave, four_eyes=True)
    outcomes = Counter()
    run_state_machine_as_test(
        lambda: Moderation(world, outcomes),
        settings=settings(
            max_examples=int(os.environ.get("CLAIMBOOK_MODEL_RUNS", 15)),
            stateful_step_count=STEPS,
            derandomize=True,
            deadline=None,
            phases=[Phase.generate],
            report_multiple_bugs=False,
            suppress_health_check=list(HealthCheck),
        ),
    )
    assert outcomes.keys() >= {403, 404, 409, "draft", "submitted", "active", "superseded"}
    assert outcomes["confirm_request"]
