"""What every way in must be able to do for the table of rules."""

import itertools

from kb.models import ACTIVE, State, Version
from kb.moderation.review.votes import accept_as_operator
from tests.admission.attempts import Attempt, Refused
from tests.support.world import add, versions


class Way:
    """Rules call the public methods. An adapter writes those that begin with `_to`.

    Each of those does any setting up, and returns a function that makes the one request and
    raises `Refused` if it is turned down. A subject is a record, a claim's version or an IRI. A
    predicate is an IRI. A target is a record, an IRI or a text.
    """

    def __init__(self, world, request):
        self.world, self._numbers = world, itertools.count(1)

    def record(self, owner, **access):
        """A published record that this way can speak about."""
        iri = f"https://example.org/records/{next(self._numbers)}"
        return self.world.node(owner, iri=iri, **access)

    def claim(self, subject, predicate, target):
        """A published claim that this way can change."""
        return self._arrange(add(subject, predicate, target))

    def state(self, by, subject, predicate, target, read=None):
        send = self._to_state(by, subject, predicate, target, read)
        return Attempt(self.world, send, subject, predicate, target)

    def change(self, by, claim, text):
        return self._on(claim, self._to_change(by, latest(claim), text), text)

    def remove(self, by, claim):
        return self._on(claim, self._to_remove(by, latest(claim)), None)

    def narrow(self, by, claim, read):
        return self._on(claim, self._to_narrow(by, latest(claim), read), claim.text)

    def _arrange(self, one_change):
        """Publish it, whoever would have to agree."""
        [version] = versions(self.world.propose(self.world.root, one_change, override=True))
        if version.state == State.SUBMITTED:  # Under four eyes, not even a sysadmin acts alone.
            accept_as_operator(version)
            version.refresh_from_db()
        return version

    def _on(self, claim, send, target):
        return Attempt(self.world, send, claim.subject, claim.predicate.iri, target)


def latest(claim):
    return Version.objects.get(ACTIVE, arc=claim.arc_id)


def is_iri(target):
    return isinstance(target, str) and target.startswith(("http://", "https://", "urn:"))


def check_answer(response):
    """Of the API."""
    if response.status_code in (400, 403, 404, 409):
        raise Refused(response.json()["detail"])
    assert response.status_code in (200, 201, 202), response.content
