"""A member's correction that was accepted, and a comment on a claim."""

from kb.demo.stage import Demo, date, text


def build(demo: Demo) -> None:
    died = demo.active("anne", "schema:deathDate")
    exact = demo.correction(died, value=date("1849-05-28"), source="notice")
    proposal = demo.propose("member", "Charlotte gives the day of Anne's death", exact)
    demo.vote("owner", proposal, note="Thank you. That agrees with Barker.")

    born = demo.active("maria", "schema:birthDate")
    remark = text("She was baptised on 23 April 1814. The day of her birth is not known.")
    demo.propose(
        "owner",
        "Explain why the date is approximate",
        demo.claim(str(born.arc.uuid), "cb:meta-comment", remark),
    )
