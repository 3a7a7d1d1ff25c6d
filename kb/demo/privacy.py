"""A claim that only a named audience can read."""

from kb.demo.stage import Demo, text
from kb.moderation.administration.audiences import create_audience


def build(demo: Demo) -> None:
    audience = create_audience(
        by=demo.users["owner"],
        name="Editorial team",
        formula="group:curators",
        owner="group:curators",
    )
    demo.propose(
        "owner",
        "Keep this among the curators until the entry is written up",
        demo.claim(
            "branwell",
            "cb:occupation",
            text("Tutor at Thorp Green, until he was dismissed"),
            source="barker",
            valid_from="1843",
            valid_to="1845",
            read=audience.reference,
        ),
    )
