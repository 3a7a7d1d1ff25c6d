"""Demo data for the review pages: waiting proposals, a declined one, and a change of owner."""

from kb.demo.stage import Demo, date, text
from kb.moderation.administration.nodes import update_node


def build(demo: Demo) -> None:
    _waiting(demo)
    unsourced = demo.claim("anne", "cb:occupation", text("Governess"), quality="low")
    declined = demo.propose("member", "I remember reading this somewhere", unsourced)
    demo.vote("owner", declined, -1, "She was. Please add a source and the years, and resend it.")
    # The worker puts each of its claims in the new owner's recheck queue.
    update_node(
        node=demo.records["roe_head"],
        by=demo.users["librarian"],
        fields={"owner": "user:owner"},
        comment="Handing on the school's record",
    )


def _waiting(demo: Demo) -> None:
    demo.propose(
        "member",
        "Anne died at the seaside, and is buried there",
        demo.claim("anne", "schema:deathPlace", "scarborough", source="gaskell", quality="high"),
    )
    died = demo.active("branwell", "schema:deathDate")
    demo.propose(
        "member",
        "The day of Branwell's death",
        demo.correction(died, value=date("1848-09-24"), source="barker"),
    )
    year = {"valid_from": "1842-02", "valid_to": "1842-11"}
    demo.propose(
        "member",
        "Emily went to Brussels with Charlotte",
        demo.claim("emily", "schema:alumniOf", "heger", source="barker", **year),
    )
    demo.propose(
        "member",
        "Charlotte's first novel, published after her death",
        *demo.named("_:book", "The Professor", "schema:Book"),
        demo.claim("_:book", "schema:author", "charlotte", source="barker"),
        demo.claim("_:book", "schema:datePublished", date("1857"), source="barker"),
        atomic=True,
    )
