"""Leaving out of a peer's feed what was erased here, before any of it is stored."""

from kb.exchange.replication.wire import Json
from kb.moderation.admission.erased import erased_things

_USED = ("arc", "subject", "predicate", "object")


def leave_out_erased(messages: list[Json]) -> None:
    """Drop the erased nodes and arcs, what uses them, and the comments that came with them."""
    if (erased := erased_things()) is None:
        return
    for message in messages:
        nodes, versions = message["nodes"], message["versions"]
        ids = {node["id"] for node in nodes} | {v[key] for v in versions for key in _USED if v[key]}
        gone = erased.among_ids(ids)
        message["nodes"] = [node for node in nodes if node["id"] not in gone]
        message["versions"] = [v for v in versions if gone.isdisjoint(v[key] for key in _USED)]
        if gone:
            message["comment"] = ""
