"""Reading the review pages, and voting as their forms do."""

import html
import re

from django.utils.html import strip_tags


def words(response):
    """The text of the page's main part, on one line."""
    markup = response.content.decode()
    main = re.search(r"(?s)<main.*</main>", markup)
    return " ".join(
        html.unescape(strip_tags((main[0] if main else markup).replace("><", "> <"))).split()
    )


def send_vote(client, proposal, vote, *, in_place=False, **fields):
    """Names the round that `proposal` had when it was last read from the database."""
    form = {"vote": vote, "round": proposal.round, "tab": "queue", **fields}
    headers = {"HX-Request": "true"} if in_place else {}
    return client.post(f"/proposals/{proposal.uuid}/vote/", form, follow=True, headers=headers)
