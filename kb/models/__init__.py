"""The database tables, with one file for each subject. The logic is in the packages above.

Start with `graph.py`, for nodes, arcs and versions. Then `log.py` has the changesets, and
`moderation.py` the proposals and votes.
"""

from kb.models import asking, beliefs, erasure, matches, replication, takedowns
from kb.models.access import Exposure, Pattern, PatternAudience, PatternNotice
from kb.models.background import Cursor, Job, JobState, Reply
from kb.models.exchange import Document, Upload
from kb.models.graph import ACTIVE, PUBLISHED, Arc, Footing, Node, NodeKind, State, Version
from kb.models.inference import Derivation, Fact, Held, Premise, RuleRun, RuleTerm, Sweep, Tally
from kb.models.log import Changeset, ChangesetKind, NodeRevision
from kb.models.media import FileDetails, FileKind, FileProblem, PageText
from kb.models.moderation import (
    Notice,
    NoticeKind,
    Proposal,
    ProposalKind,
    Recheck,
    RecheckState,
    Review,
    ReviewState,
    Role,
    Side,
)
from kb.models.notifications import Digest, Watch
from kb.models.requests import RequestKind, WaitingRequest
from kb.models.suggestions import VisitorSuggestion

__all__ = [
    "ACTIVE",
    "PUBLISHED",
    "Arc",
    "Changeset",
    "ChangesetKind",
    "Cursor",
    "Derivation",
    "Digest",
    "Document",
    "Exposure",
    "Fact",
    "FileDetails",
    "FileKind",
    "FileProblem",
    "Footing",
    "Held",
    "Job",
    "JobState",
    "Node",
    "NodeKind",
    "NodeRevision",
    "Notice",
    "NoticeKind",
    "PageText",
    "Pattern",
    "PatternAudience",
    "PatternNotice",
    "Premise",
    "Proposal",
    "ProposalKind",
    "Recheck",
    "RecheckState",
    "Reply",
    "RequestKind",
    "Review",
    "ReviewState",
    "Role",
    "RuleRun",
    "RuleTerm",
    "Side",
    "State",
    "Sweep",
    "Tally",
    "Upload",
    "Version",
    "VisitorSuggestion",
    "WaitingRequest",
    "Watch",
    "asking",
    "beliefs",
    "erasure",
    "matches",
    "replication",
    "takedowns",
]
