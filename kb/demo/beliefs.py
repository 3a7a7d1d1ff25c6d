"""A published scenario, to try reading under."""

from kb.demo.stage import Demo
from kb.evidence.beliefs import add_entries, create_set


def build(demo: Demo) -> None:
    librarian = demo.users["librarian"]
    scenario = create_set(
        by=librarian,
        name="Without Gaskell",
        description="Gaskell wrote as Charlotte's friend. What stands without her word for it?",
        published=True,
    )
    add_entries(id=scenario.uuid, by=librarian, targets=[demo.ref("gaskell")])
