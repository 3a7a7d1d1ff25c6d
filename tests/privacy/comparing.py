"""The site with everything on it, and for each reader a site with only what they may see."""

import difflib
import re
import zlib
from collections import defaultdict
from typing import NamedTuple
from unittest import mock

from django.db import connection

from kb.lens.lists import recall
from kb.models import Fact
from tests.privacy import story
from tests.privacy.asking import Probe, ask, client_for, digests
from tests.privacy.mutations import MUTATIONS
from tests.privacy.probes import THOROUGH, probes_for
from tests.privacy.sights import SIGHTS
from tests.privacy.stage import Stage, forget, undone
from tests.privacy.telling import tell_the_rest, tell_the_start

DIGEST = Probe("the digest", "mail")
_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


class Comparison(NamedTuple):
    """`rows` has, by mutation and then by route: (reader, probe, answer with secrets, without).

    `carols` has her answer to the request of each sight, from the site with secrets.
    """

    rows: dict
    carols: dict
    ids: dict


def _answers(stage, reader, ids):
    """By mutation, None for the real code: each probe with its answer."""
    client = client_for(None if reader == "visitor" else getattr(stage, reader))
    found = {None: [(probe, ask(client, probe)) for probe in probes_for(reader, ids)]}
    if reader != "visitor":
        found[None].append((DIGEST, digests()[reader]))
    for name, mutation in MUTATIONS.items():
        if reader == mutation.reader:
            with mutation.patch(), mock.patch.object(recall, "_kept", {}):
                asked = probes_for(reader, ids, only=mutation.routes)
                found[name] = [(probe, ask(client, probe)) for probe in asked]
    settled = _without_inferred_ids(ids)
    return {name: [(probe, settled(answer)) for probe, answer in found[name]] for name in found}


def _without_inferred_ids(ids):
    """Workers number a batch of conclusions in a row, so each goes by what it says instead."""
    rows = Fact.objects.values_list(
        "uuid", "subject__uuid", "predicate__uuid", "object__uuid", "text"
    )
    said = {str(id): f"inferred-{zlib.crc32(repr(parts).encode())}" for id, *parts in rows}
    said |= {id: id for id in ids.values()}
    return lambda answer: answer._replace(
        text=_ID.sub(lambda id: said.get(id[0], id[0]), answer.text)
    )


@mock.patch.object(recall, "WORTH_KEEPING", 0)  # As on a large site, lists keep their readings.
def compare():
    stage, compared = Stage(), defaultdict(lambda: defaultdict(list))
    tell_the_start(stage)
    with undone():
        forget()
        whole = stage.copy()
        tell_the_rest(whole)
        # She asks first, so that whatever is kept from her answers is there to leak.
        carol, probes = client_for(whole.carol), [sight.probe(whole.ids) for sight in SIGHTS]
        carols = {said: ask(carol, p) for said, p in {str(p): p for p in probes}.items()}
        assert recall._kept
        full = {reader: _answers(whole, reader, whole.ids) for reader in story.READERS}
    for reader in story.READERS:
        with undone():
            forget()
            tell_the_rest(bare := stage.copy(), leaving_out_for=reader)
            for name, pairs in _answers(bare, reader, whole.ids).items():
                for (probe, without), (_same, answer) in zip(
                    pairs, full[reader][name], strict=True
                ):
                    compared[name][probe.route].append((reader, probe, answer, without))
    forget()
    return Comparison(compared, carols, whole.ids)


def differences(rows):
    for reader, probe, answer, without in rows:
        if _comparable(answer) != _comparable(without):
            sides = ([str(each.status), *_pieces(each.text)] for each in (without, answer))
            lines = difflib.unified_diff(*sides, "without secrets", "with them", n=1, lineterm="")
            yield "\n".join([f"{reader}: {probe}", *(line[:200] for line in list(lines)[:30])])


def _comparable(answer):
    """PostgreSQL orders ties by where it last put each row, which earlier tests have a say in."""
    if connection.vendor == "postgresql" and not THOROUGH:
        return answer._replace(text=sorted(_pieces(answer.text)))
    return answer


def _pieces(text):
    return text.replace(',"', ',\n"').replace("><", ">\n<").splitlines()
