"""Records, shared IRIs, votes and handing on, worked out in memory for a few members.

This imports nothing from the site, so that the two can be held against each other. An action may
leave the model half changed when it is refused, so try it on a copy. Records, claims and writes
are named by their number. A triple has IRIs, and as its value an IRI or a text without a colon.
"""

from dataclasses import dataclass, field
from math import inf

from tests.support.reference_audiences import SYSADMINS, passes, within
from tests.support.reference_model import Refused

TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"
COMMENT = "http://www.w3.org/2000/01/rdf-schema#comment"
GROUPS = {
    "group:strict": {"ann", "bob"},
    "group:inner": {"bob", "carol"},
    SYSADMINS: {"root"},
}
FOUR_EYES = "group:strict"


def who(user):
    groups = {group for group, members in GROUPS.items() if user in members}
    return {f"user:{user}", *groups} if user else set()


def is_iri(value):
    return ":" in value


@dataclass(eq=False)
class Record:
    """By default a shared term. An `implied` one is found only by those who see a use of it."""

    number: int
    iri: str
    owner: str = SYSADMINS
    read: str | None = None
    open_to_links: bool = True
    implied: bool = True
    published_by: "Write" = None
    former_reads: list = field(default_factory=list)
    requests: dict = field(default_factory=dict)

    @property
    def is_shared(self):
        return self.owner == SYSADMINS


@dataclass(eq=False)
class Document:
    """`writes` pairs each one, or None if it changed nothing, with whether it was a deletion."""

    name: str
    owner: str
    read: str | None
    published: bool = False
    former_reads: list = field(default_factory=list)
    writes: list = field(default_factory=list)


@dataclass(eq=False)
class Claim:
    number: int
    subject: Record
    predicate: Record
    value: Record | str
    document: Document | None
    history: list = field(default_factory=list)

    @property
    def object(self):
        return self.value if isinstance(self.value, Record) else None

    @property
    def records(self):
        return [self.subject, self.predicate, *filter(None, [self.object])]

    @property
    def triple(self):
        return self.subject.iri, self.predicate.iri, self.object.iri if self.object else self.value

    @property
    def owners(self):
        return {end.owner for end in (self.subject, self.object) if end}

    @property
    def latest(self):
        return self.history[-1]

    @property
    def is_active(self):
        return bool(self.history) and not self.latest.removal

    def uses_as_term(self, record):
        return self.predicate is record or (self.predicate.iri == TYPE and self.object is record)


@dataclass(eq=False)
class Version:
    claim: Claim
    read: str
    removal: bool = False
    lent: bool = False  # Its object was open to links when it was accepted.
    write: "Write" = None
    votes: dict = field(default_factory=dict)


@dataclass(eq=False)
class Write:
    """An atomic proposal. Its state is draft, waiting or accepted."""

    number: int
    author: str
    versions: list
    document: Document | None
    state: str = "draft"
    accepted_at: int | None = None  # How many were accepted before it.

    @property
    def sides(self):
        return {side for version in self.versions for side in version.votes}

    @property
    def awaited(self):
        """The role and the owner of each side that has not agreed."""
        return {side for v in self.versions for side, vote in v.votes.items() if vote != 1}


def admits(user, thing):
    return thing.owner in who(user) or passes(who(user), thing.read) or user == "root"


def reads(user, version):
    """For an accepted version."""
    claim = version.claim

    def as_owner(one):
        return who(user) & ({claim.subject.owner} if one.lent else claim.owners)

    allowed = as_owner(claim.latest) or (
        passes(who(user), claim.latest.read)
        and (passes(who(user), version.read) or as_owner(version))
    )
    return user == "root" or (bool(allowed) and all(admits(user, r) for r in claim.records))


def read_from_ends(claim):
    defined = {end.read for end in (claim.subject, claim.object) if end and end.read}
    return SYSADMINS if len(defined) > 1 else next(iter(defined), "everyone")


def check_owns_an_end(user, claim):
    if not who(user) & claim.owners:
        raise Refused(403)


class Site:
    """Each action returns the sides that it still waits for, as pairs of a role and an owner."""

    def __init__(self):
        self.records, self.claims, self.writes, self.documents = [], [], [], {}
        self.events = set()  # The rarer things that have happened, for a test to count.
        for iri in (TYPE, LABEL, COMMENT):
            self._record(iri)

    # What people see.

    def in_sight(self, user):
        return [claim for claim in self.claims if claim.is_active and reads(user, claim.latest)]

    def triples(self, user):
        return sorted(claim.triple for claim in self.in_sight(user))

    def history(self, user):
        return [v for claim in self.claims for v in claim.history if reads(user, v)]

    def finds(self, user, record):
        if not (record.published_by and admits(user, record)):
            return False
        return not record.implied or any(record in v.claim.records for v in self.history(user))

    def takes_part(self, user, write):
        return user in (write.author, "root") or any(o in who(user) for _role, o in write.sides)

    def view(self, user):
        """All that the user could find out. An action that leaves it alone is private from them."""
        return (
            [(v.claim.number, v.write.number) for v in self.history(user)],
            [
                (r.number, r.owner, r.read, r.open_to_links)
                for r in self.records
                if self.finds(user, r)
            ],
            [(w.number, w.state, w.awaited) for w in self.writes if self.takes_part(user, w)],
            [(d.name, d.read) for d in self.documents.values() if d.published and admits(user, d)],
        )

    # What an IRI means to a writer.

    def _knows(self, user, record):
        unaccepted = [w for w in self.writes if w.author == user and w.state != "accepted"]
        drafted = any(record in v.claim.records for w in unaccepted for v in w.versions)
        return self.finds(user, record) or (drafted and admits(user, record))

    def _stated(self, document):
        return [c for c in self.claims if document and c.document is document and c.history]

    def _is_left_over(self, user, record, document=None):
        """Someone else's import made it, and no claim that the user sees uses it any more."""
        if record.is_shared or record.owner in who(user):
            return False
        imported = record.published_by and record.published_by.document
        uses = [*self.in_sight(user), *self._stated(document)]
        return bool(imported) and not any(record in claim.records for claim in uses)

    def _known(self, user, iri):
        return [
            record for record in self.records if record.iri == iri and self._knows(user, record)
        ]

    def left_over(self, user, iri):
        return [record for record in self._known(user, iri) if self._is_left_over(user, record)]

    def _meaning(self, user, iri, document=None):
        """Of the records that the user knows of, the nearest to them. The rest have no say."""
        known = [r for r in self._known(user, iri) if not self._is_left_over(user, r, document)]
        return min(
            known,
            default=None,
            key=lambda record: (
                not any(claim.subject is record for claim in self._stated(document)),
                record.owner not in who(user),
                not any(claim.subject is record for claim in self.in_sight(user)),
                record.read is not None,
                record.published_by.accepted_at if record.published_by else inf,
                record.number,
            ),
        )

    def _shared_term(self, iri):
        return next((r for r in self.records if r.iri == iri and r.is_shared), None)

    def _term(self, user, iri):
        return self._meaning(user, iri) or self._shared_term(iri) or self._record(iri)

    def _record(self, iri, **access):
        if any(record.iri == iri for record in self.records):
            self.events.add("separate record")
        self.records.append(Record(len(self.records), iri, **access))
        return self.records[-1]

    def _others_use(self, user, record):
        theirs = (v for write in self.writes if write.author != user for v in write.versions)
        return any(
            # A removal has ends, but no predicate.
            record in ((v.claim.subject, v.claim.object) if v.removal else v.claim.records)
            for v in theirs
        )

    def _sees_others_use(self, user, record):
        seen = self.in_sight(user)
        return any(record in c.records and c.latest.write.author != user for c in seen)

    def _is_term(self, record, author=None):
        made = (v for w in self.writes if author in (None, w.author) for v in w.versions)
        return any(version.claim.uses_as_term(record) for version in made)

    def _take_over(self, record, owner, read, as_term=False):
        self.events.add("term taken over")
        public = any(record in claim.records[1:] for claim in self._public_claims())
        record.open_to_links = (as_term or self._is_term(record)) and owner != FOUR_EYES
        if record.published_by:
            record.former_reads.append(record.read)
        record.owner, record.read = owner, None if public else read

    def _public_claims(self):
        return [c for c in self.claims if c.is_active and c.latest.read == "everyone"]

    def _is_relied_on(self, record):
        """Other people's claims, hidden ones too, have it as their predicate or type."""
        return not record.is_shared and any(
            claim.is_active
            and claim.uses_as_term(record)
            and record.owner not in (claim.subject.owner, f"user:{claim.latest.write.author}")
            for claim in self.claims
        )

    # Proposals.

    def propose(self, user, triple, read=None, submit=True, new_record=None):
        """One claim. `new_record` has the owner and the audience of a subject that it makes."""
        iri, predicate, value = triple
        subject = self._meaning(user, iri)
        if new_record:
            if subject and (not subject.is_shared or self._sees_others_use(user, subject)):
                raise Refused(409)
            subject = self._record(iri, **new_record, open_to_links=False, implied=False)
        elif not (subject := subject or next(iter(self.left_over(user, iri)), None)):
            raise Refused(404)
        value = self._term(user, value) if is_iri(value) else value
        claim = self._claim(subject, self._term(user, predicate), value)
        if read and not (subject.is_shared and not self._sees_others_use(user, subject)):
            check_owns_an_end(user, claim)
        write = self._write(user, [Version(claim, read or read_from_ends(claim))])
        return self.submit(user, write.number) if submit else set()

    def submit(self, user, write):
        """For the draft of one new claim."""
        write = self.writes[write]
        claim = write.versions[0].claim
        if any(record.published_by and not admits(user, record) for record in claim.records):
            raise Refused(404)
        term, owner = claim.subject, f"user:{user}"
        if term.is_shared and not self._others_use(user, term):
            self._take_over(term, owner, None)
            self._settle()
        elif term.is_shared and not self._sees_others_use(user, term):
            claim.subject = self._record(
                term.iri, owner=owner, open_to_links=self._is_term(term, user)
            )
        return self._send(write)

    def set_claim_audience(self, user, claim, read):
        claim = self._claim_in_sight(user, claim)
        check_owns_an_end(user, claim)
        return self._send(self._write(user, [Version(claim, read)]))

    def remove_claim(self, user, claim):
        claim = self._claim_in_sight(user, claim)
        return self._send(self._write(user, [Version(claim, claim.latest.read, removal=True)]))

    def vote(self, user, write, vote):
        write = self.writes[write]
        if not self.takes_part(user, write):
            raise Refused(404)
        self._ask_keepers(write)
        if not self._cast(user, write, vote):
            raise Refused(403)
        self._settle()
        return write.awaited

    def _claim_in_sight(self, user, number):
        if self.claims[number] not in self.in_sight(user):
            raise Refused(404)
        return self.claims[number]

    def _claim(self, subject, predicate, value, document=None):
        self.claims.append(Claim(len(self.claims), subject, predicate, value, document))
        return self.claims[-1]

    def _write(self, user, versions, document=None):
        self.writes.append(write := Write(len(self.writes), user, versions, document))
        for version in versions:
            version.write = write
        return write

    def _send(self, write):
        write.state = "waiting"
        self._recount(write)
        self._ask_keepers(write)
        self._cast(write.author, write, 1)
        self._settle()
        return write.awaited

    def _cast(self, user, write, vote):
        owners = who(user) - ({FOUR_EYES} if user == write.author else set())
        sides = [(v, side) for v in write.versions for side in v.votes if side[1] in owners]
        for version, side in sides:
            version.votes[side] = vote
        return bool(sides)

    def _ask_keepers(self, write):
        for version in write.versions:
            if version.claim.predicate.iri == LABEL and self._is_relied_on(version.claim.subject):
                version.votes.setdefault(("keeper", SYSADMINS), None)

    def _recount(self, write):
        for version in write.versions:
            claim, votes = version.claim, version.votes
            sides = {("subject", claim.subject.owner)}
            if claim.object and not claim.object.open_to_links:
                sides.add(("object", claim.object.owner))
            sides |= {side for side in votes if side[0] in ("keeper", "document")}
            version.votes = {side: votes.get(side) for side in sides}

    def _ask_document_owner(self, write):
        document = write.document
        if not (document and document.published):
            return
        if document.owner == FOUR_EYES or document.owner not in who(write.author):
            for version in write.versions:
                if all(owner != document.owner for _role, owner in version.votes):
                    version.votes["document", document.owner] = None

    def _settle(self):
        for write in self.writes:
            if write.state == "waiting":
                self._recount(write)
                self._ask_document_owner(write)
                if not write.awaited:
                    self._accept(write)

    def _accept(self, write):
        write.accepted_at = sum(other.state == "accepted" for other in self.writes)
        write.state = "accepted"
        for version in write.versions:
            claim = version.claim
            claim.history.append(version)
            version.lent = bool(claim.object and claim.object.open_to_links)
            for record in claim.records:
                record.published_by = record.published_by or write
        if write.document:
            write.document.published = True
        claims = {version.claim for version in write.versions}
        for rival in (other for other in self.writes if other.state == "waiting"):
            same_document = write.document and rival.document is write.document
            if same_document or any(version.claim in claims for version in rival.versions):
                rival.state = "draft"
                for version in rival.versions:
                    version.votes = {}

    # What owners do with records.

    def set_record_audience(self, user, record, read):
        record = self._own_record(user, record)
        if read == record.read:
            return set()
        widens = not within(read, record.read)
        if widens and self._lacks_a_second(user, record, {"read": read}):
            return {("second", FOUR_EYES)}
        if not within(record.read, read) and self._is_relied_on(record):
            self.events.add("hiding is left to the sysadmins")
            raise Refused(403)
        self._revise(record, read=read)
        return set()

    def hand_on(self, user, record, owner):
        record = self._own_record(user, record)
        if owner == record.owner:
            return set()
        if self._lacks_a_second(user, record, {"owner": owner}):
            return {("second", FOUR_EYES)}
        if record.owner == FOUR_EYES:
            self.events.add("handed on by two")
        # One member cannot give a four-eyes group's standing consent.
        closes = record.open_to_links and owner == FOUR_EYES
        self._revise(record, owner=owner, open_to_links=record.open_to_links and not closes)
        self._settle()
        return {("second", FOUR_EYES)} if closes and owner in who(user) else set()

    def _own_record(self, user, number):
        record = self.records[number]
        if not self.finds(user, record):
            raise Refused(404)
        if record.owner not in who(user):
            raise Refused(403)
        return record

    def _lacks_a_second(self, user, record, change):
        if record.owner != FOUR_EYES:
            return False
        if any(asker != user and asked == change for asker, asked in record.requests.items()):
            return False
        record.requests[user] = change
        return True

    def _revise(self, record, **fields):
        record.former_reads.append(record.read)
        vars(record).update(fields, implied=False, requests={})
