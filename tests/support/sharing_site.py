"""The actions of the reference `SiteWithDocuments`, done through the real site's functions."""

from kb.exchange.documents.imports import delete_document, import_file
from kb.lens import Lens
from kb.models import Node, Proposal, Side, State, Version
from kb.moderation.drafting.proposals import submit
from kb.moderation.review.four_eyes import noting_request
from tests.support.reference_sharing import is_iri
from tests.support.world import add, change, remove

_TRIPLE = ("subject__iri", "arc__predicate__iri", "object__iri", "text")


def turtle(triples):
    def spelt(part):
        return f"<{part}>" if is_iri(part) else f'"{part}"'

    return "".join(f"{' '.join(map(spelt, triple))} .\n" for triple in triples)


class RealSite:
    """`nodes`, `arcs` and `proposals` lead from the model's numbers to the site's keys."""

    def __init__(self, world, directory):
        self.world, self.file = world, directory / "statements.ttl"
        self.nodes, self.arcs, self.proposals = {}, {}, {}
        self.last_proposal = None

    def user(self, name):
        return name and getattr(self.world, name)

    def triples(self, user):
        rows = Lens.of(self.user(user)).arcs().values_list(*_TRIPLE)
        return sorted((subject, predicate, iri or text) for subject, predicate, iri, text in rows)

    def awaited(self, proposal):
        self.last_proposal = proposal
        if proposal is None:
            return set()
        waiting = Version.objects.filter(proposal=proposal, state=State.SUBMITTED)
        sides = Side.objects.filter(review__in=waiting.values("review")).select_related("owner")
        return {(side.role, str(side.owner)) for side in sides if side.vote != 1}

    def follow(self, write):
        """Pair the model's write with the last proposal. They must use the same records."""
        self.proposals[write.number] = self.last_proposal.pk
        rows = list(
            Version.objects.filter(proposal=self.last_proposal).values_list(
                "arc", "replaces", "subject", "arc__predicate", "object", *_TRIPLE, named=True
            )
        )
        assert len(rows) == len(write.versions)
        new = {(*row[-4:-2], row.object__iri or row.text): row for row in rows if not row.replaces}
        for claim in (version.claim for version in write.versions):
            if claim.history and claim.history[0].write is not write:
                assert self.arcs[claim.number] in {row.arc for row in rows}
                continue
            row = new[claim.triple]
            self.arcs[claim.number] = row.arc
            for record, key in zip(claim.records, row[2:5], strict=False):
                assert self.nodes.setdefault(record.number, key) == key, f"another {record.iri}"
        assert len(set(self.nodes.values())) == len(self.nodes), "two records are one node"

    def put(self, user, name, triples, owner=None, read=None):
        self.file.write_text(turtle(triples))
        by = self.user(user)
        outcome = import_file(path=self.file, by=by, document=name, owner=owner, read=read)
        return self.awaited(outcome.proposal)

    def delete(self, user, name):
        return self.awaited(delete_document(document=name, by=self.user(user)).proposal)

    def propose(self, user, triple, read=None, submit=True, new_record=None):
        subject, predicate, value = triple
        nodes = {"_:new": {"iri": subject, **new_record}} if new_record else {}
        claim = add("_:new" if new_record else subject, predicate, value, read=read)
        return self._propose(user, claim, nodes=nodes, submit=submit)

    def submit(self, user, write):
        return self.awaited(submit(proposal=self._proposal(write), by=self.user(user)))

    def set_claim_audience(self, user, claim, read):
        return self._propose(user, change(self._active(claim), read=read))

    def remove_claim(self, user, claim):
        return self._propose(user, remove(self._active(claim)))

    def vote(self, user, write, vote):
        return self.awaited(self.world.vote(self.user(user), self._proposal(write), vote))

    def set_record_audience(self, user, record, read):
        return self._update(user, record, read=read)

    def hand_on(self, user, record, owner):
        return self._update(user, record, owner=owner)

    def _propose(self, user, one_change, **options):
        return self.awaited(self.world.propose(self.user(user), one_change, **options))

    def _proposal(self, number):
        return Proposal.objects.get(pk=self.proposals[number])

    def _active(self, claim):
        return Version.objects.get(arc=self.arcs[claim], state=State.ACTIVE)

    def _update(self, user, record, **fields):
        with noting_request(by := self.user(user)) as asked:
            self.world.update(Node.objects.get(pk=self.nodes[record]), by, **fields)
        return {("second", str(asked.request.group))} if asked.request else set()
