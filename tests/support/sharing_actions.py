"""Choosing at random what a member does next, among what the model says exists."""

from itertools import count
from typing import NamedTuple

from tests.support.reference_documents import is_unusual
from tests.support.reference_sharing import (
    COMMENT,
    FOUR_EYES,
    LABEL,
    TYPE,
    admits,
    is_iri,
    reads,
    who,
)

MEMBERS = ["ann", "bob", "carol"]
OWNERS = [*(f"user:{name}" for name in MEMBERS), FOUR_EYES, FOUR_EYES, "group:inner"]
POOL = [f"https://example.org/{name}" for name in ("london", "person", "knows", "tower")]


class Action(NamedTuple):
    """A call of `method`, which the model and the real site both have. `kind` is for counting."""

    kind: str
    method: str
    user: str
    arguments: dict

    def on(self, site):
        return getattr(site, self.method)(self.user, **self.arguments)

    @property
    def iris(self):
        triples = self.arguments.get("triples", [self.arguments.get("triple", ())])
        return [part for triple in triples for part in triple if part in POOL]


class Chooser:
    """Each way of choosing returns None if there is nothing to act on."""

    def __init__(self, rng):
        self.rng, self.serial = rng, count()
        self.files = {}  # By document, the triples that were last sent to it.
        self.ways = {
            self.first_put: 5,
            self.put_again: 7,
            self.put_past_a_hidden_record: 2,
            self.narrow_what_others_own: 2,
            self.delete: 1,
            self.propose: 4,
            self.submit: 2,
            self.change_a_claim: 4,
            self.hide_a_record: 2,
            self.hand_on: 2,
            self.second_a_request: 6,
            self.vote: 7,
        }

    def choose(self, site):
        while True:
            [way] = self.rng.choices(list(self.ways), self.ways.values())
            if action := way(site):
                return action

    def probe(self, site, user, iris):
        """A file or a proposal that the user might send next, about one of these IRIs."""
        iri = self.rng.choice(iris or POOL)
        own = f"https://example.org/probe/{user}"
        describing = (iri, COMMENT, "probe")
        if self.chance(0.35):
            new_record = {"owner": f"user:{user}", "read": None} if self.chance(0.3) else None
            arguments = {"triple": describing, "new_record": new_record}
            return Action("probe", "propose", user, arguments)
        triple = self.pick([describing, describing, (own, iri, "probe"), (own, COMMENT, iri)])
        # A hidden document's name is refused as taken, and so is a hidden link name. That is
        # intended, so a probe names a document that the user sees, or a new one, and no link.
        seen = [d.name for d in self.open_documents(site, user) if admits(user, d)]
        name = self.pick(seen) if seen and self.chance(0.5) else "probe"
        triples = [*self.files.get(name, ()), triple]
        return Action("probe", "put", user, {"name": name, "triples": triples})

    def chance(self, odds):
        return self.rng.random() < odds

    def pick(self, options):
        return self.rng.choice(options) if options else None

    def someone(self, test):
        """Usually a member who passes the test."""
        likely = list(filter(test, MEMBERS))
        return self.pick(likely if likely and self.chance(0.85) else MEMBERS)

    def audience(self, user):
        return self.pick([*[f"user:{user}"] * 4, "members", FOUR_EYES, "group:inner"])

    def triple(self, user, subject=None):
        # A record of one's own lets a file use the pool without describing any of it.
        own = f"https://example.org/{user}/{self.rng.randrange(2)}"
        subject = subject or (own if self.chance(0.4) else self.pick(POOL))
        term, other = self.rng.sample([iri for iri in POOL if iri != subject], 2)
        text = f"text {next(self.serial)}"
        said = [(LABEL, text), (COMMENT, text), (term, text), (TYPE, term), (term, other)]
        return subject, *self.pick([*said, (COMMENT, other)])

    def open_documents(self, site, user):
        """Those to which the user has no write outstanding, which a new one would replace."""
        busy = {w.document for w in site.writes if w.author == user and w.state != "accepted"}
        return [d for d in site.documents.values() if d not in busy and d.published]

    def document_and_writer(self, site):
        if document := self.pick([d for d in site.documents.values() if d.published]):
            user = self.someone(lambda name: document.owner in who(name))
            if document in self.open_documents(site, user):
                return document, user
        return None, None

    def put(self, kind, user, name, triples, **access):
        self.files[name] = triples = list(dict.fromkeys(triples))
        return Action(kind, "put", user, {"name": name, "triples": triples, **access})

    def first_put(self, site):
        user = self.pick(MEMBERS)
        kind, access = self.pick(
            [
                *[("public import", {})] * 2,
                *[("private import", {"read": self.audience(user)})] * 3,
                ("import for another owner", {"owner": self.pick(OWNERS)}),
                (
                    "import for another owner",
                    {"owner": FOUR_EYES, "read": self.pick([None, "members"])},
                ),
            ]
        )
        triples = [self.triple(user) for _ in range(self.rng.randint(1, 3))]
        return self.put(kind, user, f"file {next(self.serial)}", triples, **access)

    def put_again(self, site):
        document, user = self.document_and_writer(site)
        if not document:
            return None
        triples, access = list(self.files[document.name]), {}
        hidden = [c.triple for c in site.claims if c.document is document and len(c.history) > 1]
        old = self.pick([each for each in triples if each in hidden] or triples)
        kinds = ["changed", "respelt", "respelt", "renamed", "narrower", "the same"]
        closed = {r.iri for r in site.records if r.former_reads and is_unusual(r.read, document)}
        renaming = [subject for subject, _predicate, _value in triples if subject in closed]
        match kind := "renamed" if renaming and self.chance(0.5) else self.pick(kinds):
            case "changed":
                triples.append(self.triple(user))
                if self.chance(0.5):
                    triples.remove(old)
            case "respelt":
                subject, predicate, value = triples.pop(triples.index(old))
                others = [iri for iri in POOL if iri not in old]
                value = self.pick(others) if is_iri(value) else f"{value}."
                triples.append((subject, predicate, value))
            case "renamed":
                unused = [iri for iri in POOL if not any(iri in each for each in triples)]
                name = self.pick([*unused, f"https://example.org/renamed/{next(self.serial)}"])
                former = self.pick(renaming) or old[0]
                triples = [tuple(name if p == former else p for p in each) for each in triples]
            case "narrower":
                access = {"read": self.audience(user)}
        return self.put(f"put again, {kind}", user, document.name, triples, **access)

    def writers(self, site):
        pairs = ((user, d) for user in MEMBERS for d in self.open_documents(site, user))
        return [(user, document) for user, document in pairs if admits(user, document)]

    def put_past_a_hidden_record(self, site):
        if not (barred := [pair for pair in self.writers(site) if site.barred(*pair)]):
            return None
        user, document = self.pick(barred)
        triples = [*self.files[document.name], self.triple(user)]
        return self.put("put again, changed", user, document.name, triples)

    def narrow_what_others_own(self, site):
        options = [
            (user, document.name)
            for user, document in self.writers(site)
            if document.owner in who(user)
            and any(
                c.document is document and not who(user) & c.owners for c in site.in_sight(user)
            )
        ]
        if not options:
            return None
        user, name = self.pick(options)
        read = self.audience(user)
        return self.put("put again, narrower", user, name, self.files[name], read=read)

    def delete(self, site):
        document, user = self.document_and_writer(site)
        return document and Action("delete", "delete", user, {"name": document.name})

    def propose(self, site):
        user, arguments = self.pick(MEMBERS), {"submit": self.chance(0.6)}
        known = [r.iri for r in site.records if r.iri in POOL and site.finds(user, r)]
        if self.chance(0.3):
            subject = self.pick(POOL)
            read = self.audience(user) if self.chance(0.5) else None
            arguments["new_record"] = {
                "owner": self.pick([f"user:{user}", FOUR_EYES]),
                "read": read,
            }
        else:
            subject = self.pick(known if known and self.chance(0.85) else POOL)
        if len(site.left_over(user, subject)) > 1:
            return None  # The rules do not say which of them is meant.
        if self.chance(0.3):
            arguments["read"] = self.audience(user)
        arguments["triple"] = self.triple(user, subject)
        return Action("proposal" if arguments["submit"] else "draft", "propose", user, arguments)

    def submit(self, site):
        drafts = [w for w in site.writes if w.state == "draft" and not w.document]
        write = self.pick([w for w in drafts if not w.versions[0].claim.history])
        return write and Action("submit", "submit", write.author, {"write": write.number})

    def change_a_claim(self, site):
        if not (claim := self.pick([claim for claim in site.claims if claim.is_active])):
            return None
        user = self.someone(lambda name: who(name) & claim.owners and reads(name, claim.latest))
        if self.chance(0.15):
            return Action("remove a claim", "remove_claim", user, {"claim": claim.number})
        read = "everyone" if self.chance(0.2) else self.audience(user)
        if read == claim.latest.read:
            return None
        kind = "open a claim" if read == "everyone" else "hide a claim"
        return Action(kind, "set_claim_audience", user, {"claim": claim.number, "read": read})

    def record_and_owner(self, site):
        records = [
            record for record in site.records if record.published_by and not record.is_shared
        ]
        guarded = [record for record in records if record.owner == FOUR_EYES]
        record = self.pick(guarded if guarded and self.chance(0.4) else records)
        return record, record and self.someone(lambda name: record.owner in who(name))

    def hide_a_record(self, site):
        record, user = self.record_and_owner(site)
        if not record:
            return None
        read = None if record.read and self.chance(0.4) else self.audience(user)
        kind = "hide a record" if read else "open a record"
        return Action(kind, "set_record_audience", user, {"record": record.number, "read": read})

    def hand_on(self, site):
        record, user = self.record_and_owner(site)
        arguments = record and {"record": record.number, "owner": self.pick(OWNERS)}
        return record and Action("hand on", "hand_on", user, arguments)

    def second_a_request(self, site):
        """Asking for the same thing is agreeing to it, unless it is the asker who asks again."""
        if not (record := self.pick([record for record in site.records if record.requests])):
            return None
        asker, change = self.pick(list(record.requests.items()))
        user = self.someone(lambda name: name != asker and FOUR_EYES in who(name))
        method = "hand_on" if "owner" in change else "set_record_audience"
        return Action("second a request", method, user, {"record": record.number, **change})

    def vote(self, site):
        if not (write := self.pick([write for write in site.writes if write.state == "waiting"])):
            return None
        awaited = {owner for _role, owner in write.awaited}
        asked = [
            name for name in [*MEMBERS, "root"] if name != write.author and who(name) & awaited
        ]
        user = self.pick(asked if asked and self.chance(0.85) else MEMBERS)
        kind, vote = ("decline", -1) if self.chance(0.15) else ("accept", 1)
        return Action(kind, "vote", user, {"write": write.number, "vote": vote})
