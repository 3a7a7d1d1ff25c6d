"""Putting and deleting documents, added to the model in `reference_sharing.py`."""

from tests.support.reference_audiences import both, within
from tests.support.reference_model import Refused
from tests.support.reference_sharing import (
    TYPE,
    Document,
    Site,
    Version,
    admits,
    check_owns_an_end,
    is_iri,
    read_from_ends,
    reads,
    who,
)

MOST_SUCCESSORS = 3


def was_opened(reads_so_far, read):
    """It has been this private before, so whoever opened it meant to."""
    return any(within(earlier, read) for earlier in reads_so_far)


def is_unusual(read, document):
    """Neither for everyone nor for just the document's readers."""
    as_the_document = within(read, document.read) and within(document.read, read)
    return not (within("everyone", read) or as_the_document)


def is_hidden_by_hand(claim):
    return len(claim.history) > 1 and is_unusual(claim.latest.read, claim.document)


def telling(triple):
    """The IRI at each end, with what the triple says of it. A type tells no record from another."""
    subject, predicate, value = triple
    if predicate == TYPE:
        return []
    if not is_iri(value):
        return [(subject, value)]
    return [(subject, (None, predicate, value)), (value, (subject, predicate, None))]


class SiteWithDocuments(Site):
    def put(self, user, name, triples, owner=None, read=None):
        """Not for a document to which the user has sent a write that is not accepted."""
        if document := self.documents.get(name):
            if not (document.published and admits(user, document)):
                raise Refused(409)
        else:
            document = self.documents[name] = Document(name, owner or f"user:{user}", read)
        audience = read or document.read
        if read and document.published:
            self._close_records(user, document, read)
        kept, gone = self._compare(user, document, triples)
        barred = self.barred(user, document)
        new = [triple for triple in triples if triple not in kept and barred.isdisjoint(triple)]
        if len(kept) + len(new) < len(set(triples)):
            self.events.add("statement left out")
        versions = [
            Version(claim, both(claim.latest.read, read or "everyone"), True) for claim in gone
        ]
        if read:
            versions += self._closed_claims(user, document, kept.values(), read)
        for version in versions:
            if version.read != version.claim.latest.read:
                check_owns_an_end(user, version.claim)
        access = {"owner": owner or document.owner, "read": audience}
        records = self._records_for(user, document, triples, new, access)
        successors = self._successors(document, new, kept.values())
        # A record that exists already keeps its audience, and its new claims are hidden instead.
        fresh = {
            iri for iri, record in records.items() if not (record.published_by or record.implied)
        }
        for triple in new:
            subject, predicate, value = (records.get(part, part) for part in triple)
            claim = self._claim(subject, predicate, value, document)
            if read:
                check_owns_an_end(user, claim)
            usual = final = audience or read_from_ends(claim)
            for limit in self._limits(document, triple, kept.values(), gone):
                final = both(final, limit)
            for iri, hidden, limit in successors:
                if iri == subject.iri and (hidden == predicate.iri if hidden else iri not in fresh):
                    final = both(final, limit)
            if final != usual:
                self.events.add("successor kept hidden")
            versions.append(Version(claim, final))
        for iri, hidden, limit in successors:
            if iri in fresh and not hidden:
                self.events.add("successor record hidden")
                records[iri].read = both(records[iri].read or "everyone", limit)
        return self._write_to(user, document, versions, deletes=False)

    def delete(self, user, name):
        document = self.documents[name]
        if not (document.published and admits(user, document)):
            raise Refused(404)
        _kept, gone = self._compare(user, document, [])
        done = [deletes for w, deletes in document.writes if not w or w.state == "accepted"]
        if not gone and done[-1]:
            raise Refused(404)
        if not gone and document.owner not in who(user):
            raise Refused(409)
        removals = [Version(claim, claim.latest.read, removal=True) for claim in gone]
        return self._write_to(user, document, removals, deletes=True)

    def _write_to(self, user, document, versions, deletes):
        write = self._write(user, versions, document) if versions else None
        document.writes.append((write, deletes))
        return self._send(write) if write else set()

    def _compare(self, user, document, triples):
        """Of the claims that the user sees: by triple those that stay, and those that must go.

        One that a person removed stays removed. Of two that are alike, an untouched one stays.
        """
        held = [
            claim
            for claim in self._stated(document)
            if reads(user, claim.latest) and (claim.is_active or not claim.latest.write.document)
        ]
        kept = {}
        for claim in sorted(held, key=lambda claim: (not claim.is_active, len(claim.history) > 1)):
            if claim.triple in triples:
                kept.setdefault(claim.triple, claim)
        return kept, [claim for claim in held if claim.is_active and claim not in kept.values()]

    def barred(self, user, document):
        """The IRIs of the document's records that are hidden from the user, who has no other.

        A separate record would publish again what was hidden by closing such a one.
        """
        own = {record for claim in self._stated(document) for record in claim.records}
        hidden = {record.iri for record in own if not admits(user, record)}
        return {iri for iri in hidden if not self._meaning(user, iri, document)}

    def _closed_claims(self, user, document, claims, read):
        for claim in claims:
            if not claim.is_active or was_opened([v.read for v in claim.history], read):
                continue
            if document.owner in who(user) and not who(user) & claim.owners:
                self.events.add("claim left open by a put")
            else:
                self.events.add("claim closed by a put")
                yield Version(claim, both(claim.latest.read, read))

    def _close_records(self, user, document, read):
        if document.owner in who(user):
            document.read = (
                document.read if within(document.read, read) else both(document.read, read)
            )
        for record in self.records:
            if (
                record.published_by
                and record.published_by.document is document
                and not record.implied
                and record.owner in who(user)
                and not was_opened([*record.former_reads, record.read], read)
                and not self._is_relied_on(record)
            ):
                self.events.add("record closed by a put")
                self._revise(record, read=both(record.read, read))

    def _records_for(self, user, document, triples, new, access):
        """The record for each IRI in the `new` ones among a file's triples."""
        described = {subject for subject, _predicate, _value in triples}
        terms = {p for _s, p, _v in triples} | {v for _s, p, v in triples if p == TYPE}
        needed = {part for triple in new for part in triple}
        in_order = dict.fromkeys(part for triple in triples for part in triple if part in needed)
        records = {iri: self._meaning(user, iri, document) for iri in in_order if is_iri(iri)}
        private = user != "root" and not within("everyone", access["read"])
        for iri, record in records.items():
            record = record or self._shared_term(iri)
            if iri not in described:
                record = record or self._record(iri)
            elif record and record.is_shared and not self._others_use(user, record):
                self._take_over(record, **access, as_term=iri in terms)
            elif not record or record.is_shared:
                if record and self._sees_others_use(user, record):
                    if not private:
                        records[iri] = record
                        continue
                    self.events.add("term described in private")
                record = self._record(iri, **access, open_to_links=iri in terms, implied=False)
            records[iri] = record
        self._settle()
        return records

    def _limits(self, document, triple, kept, gone):
        """The audiences of the document's hidden claims that this triple may be replacing."""
        subject, predicate, value = triple
        for claim in self._stated(document):
            read, said = claim.latest.read, claim.triple
            if claim in kept:
                alike = said == triple
            elif claim in gone:
                alike = said[0] == subject and (said[1] == predicate or said[2] == value)
            else:
                # What has left the document counts only if it was more private than that.
                counts = claim.is_active or not (document.read and within(document.read, read))
                alike = counts and said[:2] == (subject, predicate)
            lost = claim.is_active and claim not in kept
            if alike or (
                lost and is_hidden_by_hand(claim) and not claim.object and said[2] == value
            ):
                yield read

    def _successors(self, document, new, kept):
        """The IRIs that gain what a record with something hidden by hand loses.

        Each comes with what was hidden, as a predicate or None for the record, and its audience.
        """
        stated = [claim for claim in self._stated(document) if claim.is_active]
        lost = [claim for claim in stated if claim not in kept]
        hidden = [(c.subject, c.predicate.iri, c.latest.read) for c in lost if is_hidden_by_hand(c)]
        hidden += [
            (record, None, record.read)
            for record in dict.fromkeys(claim.subject for claim in stated)
            if record.former_reads and is_unusual(record.read, document)
        ]
        gained = [each for triple in new for each in telling(triple)]
        successors = []
        for claim in lost:
            ends = (claim.subject, claim.object)
            for loser, (_iri, said) in zip(ends, telling(claim.triple), strict=False):
                gainers = sorted({iri for iri, gain in gained if gain == said})
                if len(gainers) <= MOST_SUCCESSORS:
                    what = [rest for record, *rest in hidden if record is loser]
                    successors += [(iri, *each) for iri in gainers for each in what]
        return successors
