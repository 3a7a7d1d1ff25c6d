"""Starting and stopping watching a record."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from kb.lens.history.watches import is_watching
from kb.lens.records.references import find_node
from kb.notifications.watches import unwatch, watch
from kb.presentation.lenses import member, present_lens
from kb.web.review.posts import next_path


@require_POST
@login_required
def set_watch(request: HttpRequest, node_id: str) -> HttpResponse:
    """Watch a record if `watch` is 1, stop if it is 0, and otherwise toggle."""
    user, node = member(request), find_node(present_lens(request), node_id)
    wanted = request.POST.get("watch")
    if wanted == "1" or (wanted != "0" and not is_watching(user.pk, node.pk)):
        watch(node=node.uuid, by=user)
        messages.success(request, _("You are watching this record. Changes come to your inbox."))
    else:
        unwatch(node=node.uuid, by=user)
        messages.success(request, _("You no longer watch this record."))
    return redirect(next_path(request, f"/nodes/{node.uuid}/"))
