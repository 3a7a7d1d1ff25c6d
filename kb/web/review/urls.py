from django.urls import path

from kb.web.review import queue, watching

urlpatterns = [
    path("queue/", queue.queue, name="queue"),
    path("proposals/<str:proposal_id>/vote/", queue.cast, name="vote"),
    path("nodes/<str:node_id>/watch/", watching.set_watch, name="watch"),
]
