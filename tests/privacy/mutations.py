"""Filters to take out, each with a few routes on which that must be noticed."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple
from unittest import mock

from django.db.models import Exists, Q

from kb.lens import Lens
from kb.lens.access.sight import YES, Sight
from kb.lens.history import changesets
from kb.lens.proofs import prover
from kb.models import NodeRevision


class Mutation(NamedTuple):
    reader: str
    routes: set[str]
    patch: Callable


def _mutation(reader, routes, owner, name, replacement):
    patch = partial(mock.patch.object, owner, name, replacement)
    return Mutation(reader, set(routes.split()), patch)


def _always(*_arguments):
    return YES


def _any_node_revision(rows):
    return Exists(NodeRevision.objects.all() if rows.model is NodeRevision else rows)


def _whole_comment(*_cases, default, output_field):
    return default


def _stated_for_anyone(_lens, stating_version=prover.stating_version):
    return stating_version(Lens.operator())


MUTATIONS = {
    "a node's audience": _mutation("visitor", "api:search source", Sight, "_admitted", _always),
    "a node's audience, in lists": _mutation(
        "visitor", "sitemap home about api:positions", Sight, "_admitted", _always
    ),
    "a claim's audience": _mutation("bob", "record-history feed", Sight, "_audience", _always),
    "a claim's ends": _mutation("visitor", "api:changesets", Sight, "_ends", _always),
    "today's audience for the past": _mutation(
        "bob", "record-history", Sight, "past", Sight.current
    ),
    "who takes part in a proposal": _mutation(
        "ann", "admin:kb_version_changelist", Lens, "takes_part", lambda _lens: Q(pk__isnull=False)
    ),
    "the premises of a proof": _mutation(
        "visitor", "api:paths", prover, "stating_version", _stated_for_anyone
    ),
    "the rules of a proof": _mutation(
        "bob", "api:paths", prover.Prover, "_may_use", lambda _prover, _step: True
    ),
    "changesets with nothing to see": _mutation(
        "visitor", "api:changesets", changesets, "Exists", _any_node_revision
    ),
    "comments on hidden changes": _mutation(
        "visitor", "api:changesets", changesets, "Case", _whole_comment
    ),
}
