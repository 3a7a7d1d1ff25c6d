"""The routes of the queues, proposals, jobs, the inbox and watches."""

from django.urls import path

from kb.web.review import inbox, jobs, problems, proposal, queue, rechecks, trust, votes, watches

urlpatterns = [
    path("queue/", queue.queue, {"tab": "queue"}, name="queue"),
    path("queue/others/", queue.queue, {"tab": "queue-others"}, name="queue-others"),
    path("queue/declined/", queue.queue, {"tab": "queue-declined"}, name="queue-declined"),
    path("queue/all/", queue.queue, {"tab": queue.EVERYTHING}, name=queue.EVERYTHING),
    path("queue/vote/", votes.vote_on_many, name="vote-on-many"),
    path("queue/rechecks/", rechecks.rechecks, name="rechecks"),
    path("queue/rechecks/decide/", rechecks.decide, name="decide-rechecks"),
    path("proposals/", proposal.my_proposals, name="my-proposals"),
    path("proposals/<str:proposal_id>/", proposal.proposal, name="proposal"),
    path("proposals/<str:proposal_id>/vote/", votes.vote_on_one, name="vote"),
    path("proposals/<str:proposal_id>/trust/", trust.accept_and_trust, name="accept-and-trust"),
    path("queue/authors/<str:name>/block/", trust.block, name="block-author"),
    path("problems/", problems.problem_list, name="problems"),
    path("jobs/<str:job_id>/", jobs.job, name="job"),
    path("jobs/<str:job_id>/retry/", jobs.retry_job, name="retry-job"),
    path("inbox/", inbox.inbox, name="inbox"),
    path("inbox/read/", inbox.read_inbox, name="read-inbox"),
    path("inbox/watching/", inbox.watched, name="watched"),
    path("nodes/<str:node_id>/watch/", watches.set_watch, name="watch"),
]
