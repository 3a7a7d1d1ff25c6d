"""Every way in, by name, and the adapters of those that take no file."""

from contextlib import suppress
from functools import partial

from django.contrib.messages import SUCCESS, get_messages
from django.test import Client

from kb.errors import NotAllowed, NotFound
from kb.models import Node, Proposal, Recheck, Version
from kb.moderation.administration.nodes import update_node
from kb.moderation.review.rechecks import queue_rechecks
from kb.terms import id_for_iri
from tests.admission.attempts import Refused
from tests.admission.file_ways import FILE_WAYS
from tests.admission.way import Way, check_answer, is_iri
from tests.replication import support as feed
from tests.support.api import Caller
from tests.support.world import add, change, ref, remove


def _signed_in(user):
    client = Client()
    client.force_login(user)
    return client


class Api(Way):
    def _to_state(self, by, subject, predicate, target, read):
        if is_iri(subject):
            nodes = {"_:new": {"iri": subject, "owner": str(by.principal)}}
            return self._proposing(by, add("_:new", predicate, target, read=read), nodes=nodes)
        subject = subject.arc if isinstance(subject, Version) else subject
        return self._proposing(by, add(subject, predicate, target, read=read))

    def _to_change(self, by, claim, text):
        return self._proposing(by, change(claim, value={"text": text}))

    def _to_remove(self, by, claim):
        return self._proposing(by, remove(claim))

    def _to_narrow(self, by, claim, read):
        return self._proposing(by, change(claim, read=read))

    def _proposing(self, by, one, **more):
        given = {name: value for name, value in one.items() if value}
        caller, body = Caller(by), {"changes": [given], **more}
        return lambda: check_answer(caller.send("post", "proposals/", body))


class Form(Way):
    """It also sends fields that the page no longer offers, as one opened earlier would."""

    def _to_state(self, by, subject, predicate, target, read):
        if isinstance(subject, Version):
            return self._posting(
                by, f"/arcs/{subject.arc.uuid}/comment/", text=target, about="claim"
            )
        term = Node.objects.filter(iri=predicate).first()
        term = term or self.world.node(self.world.root, iri=predicate, open_to_links=True)
        fields = {"kind": "text", "text": target}
        if isinstance(target, Node):
            fields = {"kind": "record", **self._picked("object", target)}
        fields |= {"kind_seen": "yes", "read": read or "", **self._picked("predicate", term)}
        return self._posting(by, f"/nodes/{subject.uuid}/add/", **fields)

    def _to_change(self, by, claim, text):
        return self._editing(by, claim, "edit", kind="text", text=text)

    def _to_remove(self, by, claim):
        return self._editing(by, claim, "remove")

    def _to_narrow(self, by, claim, read):
        return self._editing(by, claim, "edit", kind="text", text=claim.text, read=read)

    def _picked(self, name, node):
        return {name: "Picked", f"{name}_for": "Picked", f"{name}_id": ref(node)}

    def _editing(self, by, claim, page, **fields):
        return self._posting(by, f"/arcs/{claim.arc.uuid}/{page}/", replaces=ref(claim), **fields)

    def _posting(self, by, path, **fields):
        client = _signed_in(by)

        def send():
            response = client.post(path, {"action": "send", **fields})
            if response.status_code == 200:
                raise Refused(response.context["form"].errors.as_text())
            if response.status_code == 403:
                raise Refused("Forbidden")
            assert response.status_code == 302

        return send


class Admin(Way):
    """Its one write is to propose a removal, from the queue of records that were handed on."""

    def _to_remove(self, by, claim):
        world, record = self.world, claim.subject
        for owner in (world.erin.principal, Node.objects.get(pk=record.pk).owner):
            update_node(node=record, by=world.root, fields={"owner": str(owner)}, override=True)
        queue_rechecks(0, world.head())
        ticked = Recheck.objects.get(node=record, arc=claim.arc_id).uuid
        by.is_staff = True
        by.save(update_fields=["is_staff"])
        client = _signed_in(by)

        def send():
            action = {"action": "propose_removal", "_selected_action": ticked}
            [said] = get_messages(client.post("/admin/kb/recheck/", action).wsgi_request)
            if said.level != SUCCESS:
                raise Refused(said)

        return send


class Revert(Way):
    """A sysadmin does what is wanted and takes it back. The member then reverts that last step."""

    def _to_state(self, by, subject, predicate, target, read):
        return self._reverting(by, remove(self.claim(subject, predicate, target)))

    def _to_change(self, by, claim, text):
        wanted = self._arrange(change(claim, value={"text": text}))
        return self._reverting(by, change(wanted, value={"text": claim.text}))

    def _to_remove(self, by, claim):
        return self._reverting(by, change(self._arrange(remove(claim)), restore=ref(claim)))

    def _to_narrow(self, by, claim, read):
        wanted = self._arrange(change(claim, read=read))
        return self._reverting(by, change(wanted, read=claim.read.reference))

    def _reverting(self, by, taking_back):
        caller, number = Caller(by), self._arrange(taking_back).opened_id
        return lambda: check_answer(caller.send("post", f"changesets/{number}/revert/", {}))


class Pull(Way):
    """From a peer that is not trusted. The member gets its new records, and accepts what it can."""

    def __init__(self, world, request):
        super().__init__(world, request)
        self._peer, self._sent = request.getfixturevalue("peer"), {}

    def claim(self, subject, predicate, target):
        *nodes, item = self._items(subject, predicate, target)
        self._peer.say(*nodes, item)
        self._peer.pull(trusted=True)
        self._sent[item["arc"]] = item
        return feed.stored(item)

    def _to_state(self, by, subject, predicate, target, read):
        self._peer.say(*self._items(subject, predicate, target, public=not read))
        return partial(self._pull, by, read)

    def _to_change(self, by, claim, text):
        self._peer.say(self._edit(claim, text))
        return partial(self._pull, by)

    def _to_remove(self, by, claim):
        self._peer.say(self._edit(claim, "", removal=True, value=None))
        return partial(self._pull, by)

    def _to_narrow(self, by, claim, read):
        self._peer.restricted.add(ref(claim.arc))
        return partial(self._pull, by, read)

    def _edit(self, claim, text, **fields):
        sent = self._sent[ref(claim.arc)]
        return feed.edit(sent, text, predicate=sent["predicate"], **fields)

    def _items(self, subject, predicate, target, **fields):
        nodes = []

        def id_of(thing, **flags):
            if not isinstance(thing, str):
                return ref(thing.arc if isinstance(thing, Version) else thing)
            if not Node.objects.filter(iri=thing, created__isnull=False).exists():
                nodes.append(feed.node(id=str(id_for_iri(thing)), iri=thing, **flags))
            return str(id_for_iri(thing))

        only_used = {"implied": True, "shared_term": True, "open_to_links": True}
        fields["predicate"] = id_of(predicate, **only_used)
        if isinstance(target, Node) or is_iri(target):
            fields |= {"object": id_of(target, **only_used), "value": None}
        item = feed.version(id_of(subject), target, **fields)
        return [*nodes, item]

    def _pull(self, by, read=None):
        earlier = list(Proposal.objects.values_list("pk", flat=True))
        tally = self._peer.pull(trusted=False, owner=str(by.principal), audience=read)
        if tally.skipped:
            raise Refused(tally)
        for proposal in Proposal.objects.exclude(pk__in=earlier) if tally.proposed else ():
            with suppress(NotAllowed, NotFound):  # The member owns no side of it.
                self.world.vote(by, proposal)


WAYS = {"form": Form, "api": Api, "admin": Admin, "revert": Revert, "pull": Pull, **FILE_WAYS}
