"""A pen name that has been matched with its bearer, and a duplicate that nobody has noticed."""

from kb.demo.stage import Demo, date
from kb.evidence.name_blocks import file_batch


def build(demo: Demo) -> None:
    for key in ("bell", "brunty"):
        demo.record(key, by="librarian", owner="user:librarian")
    demo.propose(
        "librarian",
        "Two names from the library's catalogue",
        *demo.named("bell", "C. Bell", "schema:Person", "Named on the title page of Jane Eyre"),
        *demo.named("brunty", "Patrick Brunty", "schema:Person", "A schoolteacher in County Down"),
        demo.claim("brunty", "schema:birthDate", date("1777"), source="barker"),
        demo.claim("brunty", "schema:birthPlace", "down", source="barker"),
    )
    demo.propose(
        "librarian",
        "Charlotte says that the name was hers",
        demo.claim("charlotte", "cb:match", "bell", source="notice"),
    )
    file_batch()
