"""Moderation, history and access worked out in memory, the slow and obvious way.

This imports nothing from the site, so that the two can be held against each other.
"""

from dataclasses import dataclass, field

from tests.support.reference_audiences import SYSADMINS, both, passes, within

DEFAULTS = {"read": "everyone", "write": "members"}


class Refused(Exception):
    """A request can have several faults, and the site may name any one of them."""

    def __init__(self, *statuses):
        self.statuses = set(statuses)


@dataclass(eq=False)
class Record:
    owner: str
    read: str | None = None
    write: str | None = None
    open_to_links: bool = False


@dataclass(eq=False)
class Claim:
    history: list = field(default_factory=list)
    first: "Wording" = None

    @property
    def latest(self):
        return self.history[-1] if self.history else self.first


@dataclass(eq=False)
class Wording:
    claim: Claim
    subject: Record | Claim
    object: Record | None = None
    text: str = ""
    read: str | None = None
    write: str | None = None
    replaces: "Wording" = None
    removal: bool = False
    drives_inference: bool = False
    read_chosen: bool = False
    lent: bool = False  # Its object was open to links when it was accepted.
    bundle: "Bundle" = None
    state: str = "draft"
    votes: dict = field(default_factory=dict)
    opened: int | None = None
    closed: int | None = None


@dataclass(eq=False)
class Bundle:
    author: str
    wordings: list
    atomic: bool
    round: int = 0

    def having(self, state):
        return [wording for wording in self.wordings if wording.state == state]


def owners(*ends, consenting=False):
    """The owners under a subject and an object. With `consenting`, those who must be asked."""
    found = set()
    for place, end in enumerate(ends):
        if isinstance(end, Claim):
            found |= owners(end.latest.subject, end.latest.object, consenting=consenting)
        elif end and not (consenting and place == 1 and end.open_to_links):
            found.add(end.owner)
    return found


def owners_who_read(wording):
    """The owners who pass its audience. One whose record was only lent to it is not among them."""
    subject = wording.subject
    found = owners_who_read(subject.latest) if isinstance(subject, Claim) else {subject.owner}
    return found if wording.lent else found | owners(wording.object)


def says(wording):
    return wording.subject, wording.object or wording.text, wording.removal


def resembles(new, removed):
    subject, value, _removal = says(new)
    same_predicate = new.drives_inference == removed.drives_inference  # There are only the two.
    same_value = value == says(removed)[1]
    if subject is removed.subject:
        return same_predicate or same_value
    # A text that was edited or hidden by hand stays hidden if it moves to another subject.
    return same_predicate and same_value and bool(new.text and removed.replaces)


def keep_successors_hidden(wordings):
    """For an atomic proposal: what may take a removed claim's place has no more readers than it."""
    for new in wordings:
        if new.removal or new.read_chosen or (new.replaces and says(new) == says(new.replaces)):
            continue
        for removed in (wording.replaces for wording in wordings if wording.removal):
            if resembles(new, removed):
                new.read = both(new.read, removed.read)


def sides(wording, consenting=True):
    ends = {"subject": (wording.subject, None), "object": (None, wording.object)}
    if old := wording.replaces:
        ends["former"] = (
            old.subject if old.subject is not wording.subject else None,
            old.object if old.object is not wording.object else None,
        )
    found = {(role, o) for role, pair in ends.items() for o in owners(*pair, consenting=consenting)}
    return found | ({("inference", SYSADMINS)} if wording.drives_inference else set())


def awaited(wording):
    subject = wording.subject
    return subject.first if isinstance(subject, Claim) and not subject.history else None


def default_audience(wording, which, default):
    defined = set()
    for end in filter(None, (wording.subject, wording.object)):
        audience = getattr(end.latest if isinstance(end, Claim) else end, which)
        if audience and not (isinstance(end, Claim) and audience == default):
            defined.add(audience)
    return SYSADMINS if len(defined) > 1 else next(iter(defined), default)


def widens(record, name, value):
    old = getattr(record, name)
    if name in DEFAULTS:
        return not within(value or DEFAULTS[name], old or DEFAULTS[name])
    return value != old and (name == "owner" or value)


class Site:
    def __init__(self, groups, four_eyes, head):
        self.groups = {name: set(members) for name, members in groups.items()}
        self.four_eyes = set(four_eyes)
        self.head = head
        self.bundles = []
        self.requests = {}  # By record, and then by who asked: the change that waits.

    @property
    def wordings(self):
        return [wording for bundle in self.bundles for wording in bundle.wordings]

    def who(self, user):
        who = {f"user:{user}"} if user else set()
        while more := {name for name, members in self.groups.items() if members & who} - who:
            who |= more
        return who

    def admits(self, user, audience, *ends):
        return bool(self.who(user) & owners(*ends)) or passes(self.who(user), audience)

    def reads(self, user, end):
        if end is None or SYSADMINS in self.who(user):
            return True
        if isinstance(end, Record):
            return self.admits(user, end.read or "everyone", end)
        return self.reads_version(user, end.latest)

    def reads_version(self, user, wording):
        if not wording.opened:
            return self.takes_part(user, wording)
        if SYSADMINS in self.who(user):
            return True
        latest, ends = wording.claim.latest, (wording.subject, wording.object)
        who = self.who(user)
        admitted = who & owners_who_read(latest) or (
            passes(who, latest.read)
            and (passes(who, wording.read) or who & owners_who_read(wording))
        )
        return bool(admitted) and all(self.reads(user, end) for end in ends)

    def takes_part(self, user, wording):
        voters = {owner for _role, owner in wording.votes}
        return wording.bundle.author == user or bool(self.who(user) & (voters | {SYSADMINS}))

    def active(self, user, moment):
        return [
            w
            for w in self.wordings
            if w.opened
            and w.opened <= moment < (w.closed or moment + 1)
            and self.reads_version(user, w)
        ]

    def countable(self, user, wording, override=False):
        return [
            (role, owner)
            for role, owner in wording.votes
            if (override or owner in self.who(user))
            and not (owner in self.four_eyes and user == wording.bundle.author)
        ]

    def queue(self, user):
        return {
            w.bundle
            for w in self.wordings
            if w.state == "submitted"
            and all(vote != -1 for vote, _voter in w.votes.values())
            and any(w.votes[side][0] != 1 for side in self.countable(user, w))
        }

    def _faults(self, user, wording):
        old = wording.replaces
        if old and not self.reads(user, old.claim):
            yield 404
        if old and (old is not old.claim.latest or (old.removal and wording.removal)):
            yield 409
        if old and not self.admits(user, old.write, old.subject, old.object):
            yield 403
        if (
            old
            and old.read != wording.read
            and not self.who(user) & owners(old.subject, old.object)
        ):
            yield 403
        for side in ("subject", "object"):
            end = getattr(wording, side)
            if end is None or (old and end is getattr(old, side)):
                continue
            write = (end.latest if isinstance(end, Claim) else end).write or "members"
            if not (self.admits(user, write, end) or (side == "object" and end.open_to_links)):
                yield 403

    def propose(self, user, wordings, atomic, submit):
        faults = {fault for wording in wordings for fault in self._faults(user, wording)}
        for w in wordings:
            if not (self.reads(user, w.subject) and self.reads(user, w.object)):
                faults.add(404)
            if not w.replaces and w.read and not self.who(user) & owners(w.subject, w.object):
                faults.add(403)
            if submit and awaited(w) and awaited(w).state == "draft":
                faults.add(409)
        if len({wording.claim for wording in wordings}) < len(wordings):
            faults.add(400)
        if faults:
            raise Refused(*faults)
        bundle = Bundle(user, wordings, atomic)
        for wording in wordings:
            wording.bundle = bundle
            wording.read = wording.read or default_audience(wording, "read", "everyone")
            wording.write = wording.write or default_audience(wording, "write", "members")
        if atomic:
            keep_successors_hidden(wordings)
        self.bundles.append(bundle)
        if submit:
            self._send(bundle)
        return bundle

    def _find(self, user, bundle, as_author=False):
        if not any(self.takes_part(user, wording) for wording in bundle.wordings):
            raise Refused(404)
        if as_author and user != bundle.author:
            raise Refused(403)

    def submit(self, user, bundle):
        self._find(user, bundle, as_author=True)
        faults = set() if bundle.having("draft") else {409}
        for w in bundle.having("draft"):
            faults.update(self._faults(user, w))
            present = awaited(w).state != "draft" if awaited(w) else self.reads(user, w.subject)
            if not (present and self.reads(user, w.object)):
                faults.add(404)
        if faults:
            raise Refused(*faults)
        self._send(bundle)

    def _send(self, bundle):
        bundle.round += 1
        for wording in bundle.having("draft"):
            wording.state, wording.votes = "submitted", dict.fromkeys(sides(wording), (None, None))
            wording.votes |= dict.fromkeys(
                self.countable(bundle.author, wording), (1, bundle.author)
            )
        self._settle()

    def withdraw(self, user, bundle):
        self._find(user, bundle, as_author=True)
        if not bundle.having("submitted"):
            raise Refused(409)
        self._send_back(bundle.having("submitted"))

    def _send_back(self, wordings):
        for wording in wordings:
            if wording.state == "submitted":
                wording.state, wording.votes = "draft", {}
                self._send_back(wording.bundle.wordings if wording.bundle.atomic else [])
                self._send_back([other for other in self.wordings if awaited(other) is wording])

    def vote(self, user, bundle, vote, round, only, override):
        if override and SYSADMINS not in self.who(user):
            raise Refused(403)
        self._find(user, bundle)
        if round != bundle.round:
            raise Refused(409)
        if only and not self.takes_part(user, only):
            raise Refused(404)
        chosen = [w for w in bundle.having("submitted") if only in (None, w)]
        if not chosen:
            raise Refused(409)
        if not any(self.countable(user, wording, override) for wording in chosen):
            raise Refused(403, *([409] if any(w.opened for w in bundle.wordings) else []))
        for wording in chosen:
            for side in self.countable(user, wording, override):
                agrees = (wording.votes[side] or [None])[0] == vote
                if side[1] in self.who(user) or not agrees:
                    wording.votes[side] = (vote, user)
        self._settle()

    def update(self, user, record, fields):
        if not self.reads(user, record):
            raise Refused(404)
        if record.owner not in self.who(user):
            raise Refused(403)
        held = {
            name: value
            for name, value in fields.items()
            if record.owner in self.four_eyes and widens(record, name, value)
        }
        asker = self._seconded(user, record, held)
        self._revise(user, record, {name: fields[name] for name in fields.keys() - held.keys()})
        if asker:
            self._revise(asker, record, held)
        elif held:
            self.requests.setdefault(record, {})[user] = held

    def _revise(self, author, record, fields):
        if all(getattr(record, name) == value for name, value in fields.items()):
            return
        handed_on = fields.get("owner", record.owner) != record.owner
        vars(record).update(fields)
        self.requests[record] = {}
        if handed_on and record.open_to_links and record.owner in self.four_eyes:
            record.open_to_links = False
            if record.owner in self.who(author):
                self.requests[record][author] = {"open_to_links": True}
        self.head += 1
        self._settle()

    def _seconded(self, user, record, change):
        """The other member, if any, who has asked for just this."""
        for asker, asked in self.requests.get(record, {}).items():
            if asked == change and asker != user and record.owner in self.who(asker):
                return asker
        return None

    def waiting_requests(self, user):
        return [
            (record, asker)
            for record, by_asker in self.requests.items()
            for asker in by_asker
            if self.who(user) & {record.owner, SYSADMINS}
        ]

    def decide(self, user, record, asker, confirm):
        if (record, asker) not in self.waiting_requests(user):
            raise Refused(404)
        if (confirm and user == asker) or (user != asker and record.owner not in self.who(user)):
            raise Refused(403)
        if confirm and record.owner not in self.who(asker):
            raise Refused(409)
        change = self.requests[record].pop(asker)
        if confirm:
            self._revise(asker, record, change)

    def regroup(self, group, members, four_eyes):
        """As a sysadmin who is not in the group, and so needs no second."""
        if (set(members), four_eyes) != (self.groups[group], group in self.four_eyes):
            self.head += 1
        self.groups[group] = set(members)
        self.four_eyes = self.four_eyes | {group} if four_eyes else self.four_eyes - {group}
        self.requests = {r: each for r, each in self.requests.items() if r.owner in self.four_eyes}
        self._settle()

    def _settle(self):
        while True:
            for wording in self.wordings:
                if wording.state == "submitted":
                    self._recount(wording)
            if not (ready := next(filter(None, map(self._ready, self.bundles)), None)):
                return
            self.head += 1
            for wording in ready:
                self._activate(wording)
            claims = {wording.claim for wording in ready}
            self._send_back([rival for rival in self.wordings if rival.claim in claims])

    def _recount(self, wording):
        standing = {
            (role, owner): (vote, voter)
            for (role, owner), (vote, voter) in wording.votes.items()
            if not (owner in self.four_eyes and voter == wording.bundle.author)
        }
        spoken = {side for side, (vote, _voter) in standing.items() if vote}
        wanted = sides(wording) | (spoken & sides(wording, consenting=False))
        wording.votes = {side: standing.get(side, (None, None)) for side in wanted}

    def _ready(self, bundle):
        waiting = bundle.having("submitted")
        agreed = [w for w in waiting if all(vote == 1 for vote, _voter in w.votes.values())]
        ready = [wording for wording in agreed if not awaited(wording)]
        return [] if bundle.atomic and ready != waiting else ready

    def _activate(self, wording):
        if wording.replaces and not wording.replaces.closed:
            wording.replaces.state, wording.replaces.closed = "superseded", self.head
        wording.state, wording.opened = "active", self.head
        wording.lent = bool(wording.object and wording.object.open_to_links)
        if wording.removal:
            wording.state, wording.closed = "superseded", self.head
        wording.claim.history.append(wording)
