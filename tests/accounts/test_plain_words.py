from accounts.audiences import audience_for, create_named, describe, explain
from tests.accounts.helpers import group


def test_audiences_are_described(ann):
    group("adults"), group("staff")
    family = create_named(name="My {family}", owner=None, formula="nobody")
    for formula, words in {
        "everyone": "Everyone",
        "members": "Signed-in members",
        "nobody": "Nobody",
        "user:ann": "ann",
        "group:adults AND (user:ann OR group:staff)": "adults and (staff or ann)",
        family.reference: "My {family}",
        f"user:ann OR {family.reference}": "My {family} or ann",
    }.items():
        assert describe(audience_for(formula)) == words


def test_passing_and_failing_are_explained(ann, bob):
    group("adults", ann, bob), group("staff")
    audience = audience_for("group:adults AND (group:staff OR user:ann)")
    assert explain(audience, ann) == (
        "ann is admitted, being in the group adults and named in person."
    )
    assert explain(audience, bob) == (
        "bob is not admitted, and would have to be in the group staff or ann."
    )
    assert "signing in" in explain(audience, None)
    assert "being signed in" in explain(audience_for("members"), ann)
    assert "everyone" in explain(audience_for("everyone"), None)
    assert "nobody" in explain(audience_for("nobody"), ann)
    ann.is_active = False
    assert "deactivated" in explain(audience, ann)


def test_a_named_audience_with_a_further_condition_does_not_sound_wider(ann):
    named = create_named(name="Interests", owner=ann.principal, formula="everyone").reference
    assert (
        describe(audience_for(f"members AND {named}")) == "Interests, limited to signed-in members"
    )
    assert describe(audience_for(f"user:ann OR {named}")) == "Interests or ann"
