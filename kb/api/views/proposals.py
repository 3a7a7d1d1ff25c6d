"""The endpoints for making, editing, submitting, withdrawing and voting on proposals."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.proposals import present_conversation, present_proposal, present_proposals
from kb.api.present.versions import page_of_versions
from kb.api.shapes import answers, queries, requests
from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.review.proposals import find_proposal, proposals, versions_in
from kb.models import Proposal
from kb.moderation.drafting.corrections import correct_and_accept
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import add_changes, amend, propose, submit, withdraw
from kb.moderation.review.replies import reply
from kb.moderation.review.votes import vote
from kb.storage.lock import snapshot


class AboutProposals(Endpoint):
    def find(self, id: str) -> Proposal:
        return find_proposal(self.lens, id)

    def written(self, proposal: Proposal, *, just_made: bool = False) -> Json:
        """The lock has been let go by now, and someone else may be voting."""
        with snapshot():
            return present_proposal(self.request, self.lens, proposal, just_made=just_made)

    def page(self, listed: QuerySet[Proposal]) -> Json:
        return self.pager.page(
            listed.select_related("author"),
            lambda shown: present_proposals(self.request, self.lens, shown),
        )


class Proposals(AboutProposals):
    members_only = True

    @operation("listProposals", answers.PROPOSALS, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The caller's own proposals, oldest first."""
        return self.page(proposals(self.lens).filter(author=self.user))

    @operation("propose", answers.PROPOSAL, body=requests.NEW_PROPOSAL, status=201)
    def post(self, request: Request) -> Json:
        """Propose changes. If one is at fault, none is stored."""
        return self.written(propose(by=self.user, **self.body), just_made=True)


class OneProposal(AboutProposals):
    @operation("getProposal", answers.PROPOSAL)
    def get(self, request: Request, id: str) -> Json:
        """A proposal, with the versions that the caller wrote or has a vote on."""
        return present_proposal(request, self.lens, self.find(id))

    @operation("updateProposal", answers.PROPOSAL, body=requests.PROPOSAL_EDIT)
    def patch(self, request: Request, id: str) -> Json:
        """Edit a draft proposal."""
        return self.written(amend(proposal=self.find(id), by=self.user, **self.body))

    @operation("deleteProposal", None, status=204)
    def delete(self, request: Request, id: str) -> None:
        """Delete its drafts, and the proposal too if none of it was accepted."""
        delete_drafts(proposal=self.find(id), by=self.user)


class ProposalVersions(AboutProposals):
    @operation("listProposalVersions", answers.VERSIONS, query=queries.PAGED)
    def get(self, request: Request, id: str) -> Json:
        """The versions of a proposal of any length, in the order of its changes."""
        return page_of_versions(self.lens, self.pager, versions_in(self.lens, self.find(id)))


class Changes(AboutProposals):
    @operation("addChanges", answers.PROPOSAL, body=requests.CHANGES)
    def post(self, request: Request, id: str) -> Json:
        """Add drafts to a proposal."""
        return self.written(add_changes(proposal=self.find(id), by=self.user, **self.body))


class Submit(AboutProposals):
    @operation("submitProposal", answers.PROPOSAL, body=requests.OVERRIDE)
    def post(self, request: Request, id: str) -> Json:
        """Send the drafts for review, with a +1 for each side that the author owns."""
        return self.written(submit(proposal=self.find(id), by=self.user, **self.body))


class Withdraw(AboutProposals):
    @operation("withdrawProposal", answers.PROPOSAL)
    def post(self, request: Request, id: str) -> Json:
        """Take the waiting versions back to draft. They lose their votes."""
        return self.written(withdraw(proposal=self.find(id), by=self.user))


class Vote(AboutProposals):
    @operation("vote", answers.PROPOSAL, body=requests.VOTE)
    def post(self, request: Request, id: str) -> Json:
        """Vote for each side that the caller owns, and perhaps correct slips while accepting."""
        ballot = {"proposal": self.find(id), "by": self.user, **self.body}
        if "corrections" not in ballot:
            return self.written(vote(**ballot))
        if ballot.pop("vote") != 1:
            raise Invalid(_("Corrections go with a vote of 1."), field="corrections")
        return self.written(correct_and_accept(**ballot))


class Replies(AboutProposals):
    @operation("listReplies", answers.CONVERSATION)
    def get(self, request: Request, id: str) -> Json:
        """The latest 200 notes and replies that the caller may read, oldest first."""
        return present_conversation(self.lens, self.find(id))

    @operation("reply", answers.CONVERSATION, body=requests.REPLY, status=201)
    def post(self, request: Request, id: str) -> Json:
        """Write to the author and the reviewers, without voting."""
        proposal = reply(proposal=self.find(id), by=self.user, **self.body)
        with snapshot():
            # The reply's audience may be newer than what this request knows of its reader.
            return present_conversation(Lens.of(self.user), proposal)
