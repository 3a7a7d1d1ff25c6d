"""One film, reviewed in three places. Every expected value is worked out from its claims."""

import pytest

from kb.api.present.plain import instant
from kb.evidence.beliefs import add_entries, create_set
from kb.lens.beliefs.sets import beliefs_named
from kb.query.paths.display import as_json
from kb.values import Quality, parse_date, parse_price
from tests.query.paths.support import EX, answers, ask, link, state
from tests.support.world import add, change

BOTH, EITHER = "group:adults AND group:subscribers", "group:adults OR group:subscribers"


def during(start, end, **more):
    return {"valid_from": start, "valid_to": end, **more}


def years(*spans):
    return [{"from": f"{first}-01-01", "to": f"{last}-12-31"} for first, last in spans]


@pytest.fixture
def films(world):
    world.group("adults", world.ann, world.bob)
    world.group("subscribers", world.ann, world.carol)
    made = state(
        world,
        link("Film", "stars", "Actor"),
        link("Actor", "called", {"text": "Mara Lindqist"}),
        link("Film", "clip", "Uncut", read=BOTH),
        link("Film", "clip", "Trailer", read=EITHER),
        link("Film", "review", "Daily", **during("1990", "1994", price="2", quality="high")),
        link("Daily", "by", "Critic", **during("1993", "1999", price="0.50", quality="medium")),
        link("Film", "review", "Weekly", **during("2000", "2005", price="1", quality="low")),
        link("Weekly", "by", "Critic", read=EITHER, **during("2002", "2010", price="0.25")),
        # The cheapest and best route, but its two halves were never true together.
        link("Film", "review", "Zine", **during("1980", "1981", price="0.01", quality="high")),
        link("Zine", "by", "Critic", **during("1985", "1986", price="0.01", quality="high")),
    )
    world.misspelt, world.daily, world.weekly = made[1], made[4], made[6]
    return world


def test_each_reader_takes_only_the_steps_whose_audience_they_pass(films):
    assert set(ask(films.ann, "Film", "clip")) == {"Uncut", "Trailer"}
    assert (
        set(ask(films.bob, "Film", "clip")) == set(ask(films.carol, "Film", "clip")) == {"Trailer"}
    )
    assert ask(films.dave, "Film", "clip") == ask(None, "Film", "clip") == {}
    assert set(ask(films.ann, "Film", 'clip[security = "group:adults"]')) == {"Trailer"}


def test_properties_collapse_along_each_path(films):
    paths = answers(films.ann, "Film", "review/by")["Critic"].paths
    shown = [as_json(path.properties) for path in paths]
    assert [(p["names"], p["valid"], p["price"], p["quality"], p["security"]) for p in shown] == [
        (["review", "by"], years((2002, 2005)), "1.25", "low", EITHER),
        (["review", "by"], years((1993, 1994)), "2.50", "medium", "everyone"),
    ]


def test_properties_coalesce_over_the_paths_whose_times_overlap(films):
    critic = ask(films.ann, "Film", "review/by")["Critic"]
    assert critic["valid"] == years((1993, 1994), (2002, 2005))
    assert (critic["price"], critic["quality"], critic["security"]) == (
        "1.25",
        "medium",
        "everyone",
    )
    for_a_visitor = ask(None, "Film", "review/by")["Critic"]
    assert (for_a_visitor["price"], for_a_visitor["valid"]) == ("2.50", years((1993, 1994)))


def test_security_is_the_and_along_a_path_and_the_or_over_paths(films):
    state(
        films,
        link("Uncut", "shows", "Scene"),
        link("Trailer", "shows", "Scene"),
        link("Trailer", "shows", "Extra", read="group:adults"),
        link("Uncut", "shows", "Song"),
        link("Film", "shows", "Song", read="user:dave"),
    )
    found = ask(films.root, "Film", "clip?/shows")
    assert found["Scene"]["security"] == EITHER
    assert found["Extra"]["security"] == "group:adults"
    assert found["Song"]["security"] == f"user:dave OR ({BOTH})"


def test_a_misspelt_name_and_its_correction_each_have_their_time(films):
    before = films.head()
    fixed = films.fact(change(films.misspelt, value={"text": "Mara Lindqvist"}))
    typed, corrected = instant(films.misspelt.opened.time), instant(fixed.opened.time)

    def names(**options):
        found = ask(None, "Film", "stars/called", **options)
        return {name: properties["transaction"] for name, properties in found.items()}

    assert names(history=True) == {
        "Mara Lindqist": [{"from": typed, "to": corrected}],
        "Mara Lindqvist": [{"from": corrected, "to": None}],
    }
    assert list(names()) == ["Mara Lindqvist"]
    then = {"Mara Lindqist": [{"from": typed, "to": None}]}
    assert names(slices={"as_of": before}) == names(slices={"as_of": before}, history=True) == then
    at_first = f'stars/called[transaction = "{typed}"]'
    assert list(ask(None, "Film", at_first, history=True)) == ["Mara Lindqist"]

    state(films, link("Sequel", "stars", "Actor"))
    assert list(ask(None, "Sequel", "stars/called", history=True)) == ["Mara Lindqvist"]


def test_history_follows_todays_audience(films):
    films.fact(change(films.misspelt, value={"text": "Mara Lindqvist"}, read="group:adults"))
    assert ask(None, "Film", "stars/called", history=True) == {}
    old = ask(films.bob, "Film", "stars/called", history=True)["Mara Lindqist"]
    assert old["security"] == "group:adults"


def test_slices_leave_steps_out(films):
    def reviews(**slices):
        return set(ask(films.ann, "Film", "review|stars", slices=slices)) - {"Actor"}

    assert reviews(valid=parse_date("1992")) == {"Daily"}
    assert reviews(valid=parse_date("between 1994 and 2000")) == {"Daily", "Weekly"}
    assert reviews(min_quality=Quality.MEDIUM) == {"Daily", "Zine"}
    assert reviews(max_price=parse_price("1")) == {"Weekly", "Zine"}
    state(films, *(link("Film", "title", {"text": f"in {t}", "lang": t}) for t in ("en", "sv")))
    assert list(ask(None, "Film", "title", slices={"lang": "sv"})) == ["in sv"]


def test_a_disbelieved_step_counts_towards_nothing(films):
    doubts = create_set(by=films.ann, name="No weekly")
    add_entries(id=doubts.uuid, by=films.ann, targets=[str(films.weekly.arc.uuid)])
    slices = {"beliefs": beliefs_named(str(doubts.uuid))}
    assert ask(films.ann, "Film", "review/by", slices=slices)["Critic"]["price"] == "2.50"


def test_a_missing_property_passes_a_test_unless_it_is_demanded(films):
    def passing(test):
        return set(ask(None, "Film", f"(review|stars)[{test}]"))

    assert passing("price <= 1") == {"Weekly", "Zine", "Actor"}
    assert passing("price! <= 1") == {"Weekly", "Zine"}
    assert passing("price") == {"Daily", "Weekly", "Zine"}
    assert passing("quality! >= medium, valid > 1985") == {"Daily"}
    assert passing("valid! < 1990") == {"Zine"}
    assert passing("valid!=2001") == {"Daily", "Zine", "Actor"}
    assert passing("names ~ STAR") == {"Actor"}


def test_a_step_can_be_tested_on_what_is_said_about_its_arc(films):
    films.fact(add(films.daily.arc, EX + "score", {"number": 4}))
    films.fact(add(films.weekly, EX + "score", {"number": 2}))
    films.fact(add(films.weekly.arc, EX + "score", {"number": 5}, read="group:adults"))
    assert set(ask(None, "Film", "review[score > 3]")) == {"Daily", "Zine"}
    assert set(ask(None, "Film", "review[score! > 3]")) == {"Daily"}
    assert set(ask(films.bob, "Film", f"review[<{EX}score>! > 3]")) == {"Daily", "Weekly"}


def test_a_step_without_a_quality_has_its_sources(films):
    source = films.node(films.root, "Hearsay")
    films.fact(add(source, "cb:meta-quality", "low"))
    state(films, link("Film", "budget", {"number": 9}, source=str(source.uuid)))
    assert ask(None, "Film", "budget")["9"]["quality"] == "low"
