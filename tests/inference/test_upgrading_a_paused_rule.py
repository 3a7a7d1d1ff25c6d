from pathlib import Path

SAVED = Path(__file__).parent / "paused-rule.zip"
LOOK = """
from accounts.models import User
from kb.inference import status
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
for name in ("ann", "bob"):
    seen = inferred_claims(Lens.of(User.objects.get(username=name)), limit=100)
    print(name, sum(claim.predicate.label == "knows" for claim in seen))
now = status.status(Lens.operator())
print([rule.label for rule, _run in now.paused_rules], [stop.members for stop in now.stops])
"""


def test_a_rule_that_one_member_had_paused_for_everyone_goes_on_for_the_others(site):
    """The backup is from when a rule had one budget.

    Ann has five private claims and Bob has two. "Knowing", with a budget of three, applies to what
    a built-in rule infers from them. It is paused, and so is "Making", which closes a circle.
    """
    site.run("restore", SAVED)
    site.run("work", "--once")
    site.run("verify")
    assert site.python(LOOK).splitlines() == ["ann 3", "bob 2", "['Making'] [['ann', 'root']]"]
