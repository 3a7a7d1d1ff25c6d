from kb.lens.warnings import proposed
from tests.support.api import Caller
from tests.support.parish import BIRTHPLACE, BORN, DIED, PARENT, PERSON, PLACE
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, change, ref, remove


def test_a_contradiction_shows_both_claims_with_their_sources(world, parish):
    ruth = parish.person("Ruth Holroyd", "1816")
    bob = Caller(world.bob)
    sent = bob.propose(parish.says(ruth, BORN, "1818"))
    [warning] = sent["versions"][0]["warnings"]
    assert warning["code"] == "conflict"
    assert "1818. Source: Census of 1841" in warning["detail"]
    assert "1816. Source: Parish register" in warning["detail"]
    accepted = Caller(world.ann).vote(sent)["versions"][0]
    assert (accepted["state"], accepted["warnings"]) == ("active", [])


def test_a_field_has_one_value_by_its_form_or_by_being_functional(world, parish):
    ruth = parish.person("Ruth Holroyd", "1816")
    parish.accept(ruth, "schema:height", {"number": 150})
    taller = parish.says(ruth, "schema:height", {"number": 160})
    assert not parish.codes(taller)
    world.fact(add("schema:height", "rdf:type", "owl:FunctionalProperty"))
    assert parish.codes(taller) == {"conflict"}
    assert not parish.codes(parish.says(ruth, "schema:height", {"number": 150.0}))
    give_form(world, PERSON, form_field(BORN, kind="date", many=True))
    assert not parish.codes(parish.says(ruth, BORN, "1818"))


def test_places_agree_if_matched_or_named_more_fully(world, parish):
    ruth, town = parish.person("Ruth Holroyd"), parish.record("Oxenby", PLACE)
    other = parish.record("Ossenbi", PLACE)
    parish.accept(ruth, BIRTHPLACE, town)
    assert not parish.codes(parish.says(ruth, BIRTHPLACE, "Oxenby, Yorkshire"))
    assert parish.codes(parish.says(ruth, BIRTHPLACE, "Leeds, Yorkshire")) == {"conflict"}
    assert parish.codes(parish.says(ruth, BIRTHPLACE, other)) == {"conflict"}
    world.fact(add(town, "cb:match", other))
    assert not parish.codes(parish.says(ruth, BIRTHPLACE, other))


def test_another_proposal_neither_excuses_nor_accuses(world, parish):
    ruth = parish.person("Ruth Holroyd")
    born = parish.accept(ruth, BORN, "1816")
    world.propose(world.bob, remove(born), parish.says(ruth, DIED, "1700"))
    assert parish.codes(parish.says(ruth, BORN, "1818")) == {"conflict"}


def test_a_change_of_nothing_but_its_quality_gets_no_warning(world, parish):
    ruth = parish.person("Ruth Holroyd", "1816")
    rival = world.fact(add(ruth, BORN, {"date": "1818"}))
    assert not parish.codes(change(rival, quality="low"))
    assert parish.codes(change(rival, value={"date": "1819"})) == {"conflict", "no_source"}


def test_dates_are_impossible_only_when_no_reading_fits(world, parish):
    def told(*facts):
        draft = world.propose(world.bob, *parish.new("Eli", PERSON, *facts), submit=False)
        return " ".join({warning.summary for warning in parish.warnings(draft)})

    amos = parish.person("Amos Firth", "1790", "1830")
    assert "before the birth" in told((BORN, "1816"), (DIED, "1815"))
    assert "more than 125 years" in told((BORN, "1716"), (DIED, "1850"))
    assert "future" in told((BORN, "2999"))
    assert "younger than the child" in told((BORN, "1780"), (PARENT, amos))
    assert "under 10" in told((BORN, "1797"), (PARENT, amos))
    assert "after the parent’s death" in told((BORN, "1833"), (PARENT, amos))
    assert "before the start" in told(("schema:startDate", "1900"), ("schema:endDate", "1899"))
    assert not told((BORN, "before 1716"), (DIED, "before 1900"))
    assert not told((BORN, "1831"), (PARENT, amos))
    parish.accept(amos, BORN, "1770")
    assert not told((BORN, "1797"), (PARENT, amos))


def test_a_parents_date_is_held_against_their_children(parish):
    amos, edith = parish.person("Amos Firth"), parish.person("Edith Firth", "1820")
    parish.accept(amos, "schema:children", edith)
    assert parish.codes(parish.says(amos, BORN, "1825")) == {"impossible_date"}
    assert parish.codes(parish.says(amos, DIED, "1810")) == {"impossible_date"}
    assert not parish.codes(parish.says(amos, BORN, "1795"))


def test_likely_duplicates_are_not_mere_neighbours_or_events(world, parish):
    parish.record("Laeken, Belgium", PLACE)
    mary = parish.person("Mary", "1783")
    parish.accept(mary, "cb:event", parish.record("Christening", "schema:Event"))
    world.work()
    assert parish.codes(*parish.new("Laken, Belgium", PLACE)) == {"duplicate"}
    assert not parish.codes(*parish.new("Louvain, Belgium", PLACE))
    assert not parish.codes(*parish.new("Christening", "schema:Event"))
    assert not parish.codes(*parish.new("Mary", PERSON))
    assert parish.codes(*parish.new("Mary", PERSON, (BORN, "1783"))) == {"duplicate"}


def test_objects_of_one_name_differ_by_their_numbers(parish):
    def teapot(number):
        return "Teapot", "dcterms:PhysicalResource", ("schema:identifier", number)

    parish.record(*teapot("1931.4"))
    assert not parish.codes(*parish.new(*teapot("1931.5")))
    assert parish.codes(*parish.new(*teapot("1931.4"))) == {"duplicate"}


def test_a_value_must_be_of_the_forms_kind_and_among_its_choices(world, parish):
    ruth = parish.person("Ruth Holroyd")
    assert parish.codes(parish.says(ruth, DIED, {"text": "young"})) == {"wrong_kind"}
    give_form(
        world,
        PERSON,
        form_field("schema:gender", choices=("female", "male")),
        form_field(BIRTHPLACE, link_type=PLACE),
    )
    assert parish.codes(parish.says(ruth, "schema:gender", "weaver")) == {"wrong_kind"}
    assert parish.codes(parish.says(ruth, BIRTHPLACE, "Leeds")) == {"wrong_kind"}
    assert not parish.codes(parish.says(ruth, BIRTHPLACE, world.node(world.ann, "Untyped")))


def test_vocabulary_and_forms_need_no_source(world, parish):
    ruth, trade = parish.person("Ruth Holroyd"), world.node(world.ann, "trade")
    parish.accept(ruth, ref(trade), "weaver")
    assert not parish.codes(
        add(trade, "rdfs:comment", "What they did"),
        add("_:kind", "rdf:type", "rdfs:Class"),
        add("_:kind", "rdfs:subClassOf", PERSON),
        add("_:kind", "cb:meta-form-field", trade, ref="_:field"),
        add("_:field", "cb:meta-form-label", "Trade"),
    )
    assert parish.codes(add(ruth, "skos:altLabel", "Ruthie")) == {"no_source"}


def test_an_answer_says_which_versions_it_did_not_check(world, parish, monkeypatch):
    monkeypatch.setattr("kb.api.present.versions.MAX_VERSIONS_CHECKED", 1)
    ruth, bob = parish.person("Ruth Holroyd"), Caller(world.bob)
    sent = bob.propose(*(add(ruth, "schema:jobTitle", job) for job in ("weaver", "cook")))
    first, second = sent["versions"]
    assert first["warnings"] and second["warnings"] is None
    assert bob.get(f"versions/{second['id']}/")["warnings"]


def test_a_search_of_the_queue_goes_on_where_it_stopped(world, parish, monkeypatch):
    monkeypatch.setattr(proposed, "MAX_PROPOSALS_SEARCHED", 2)
    ruth, ann = parish.person("Ruth Holroyd", "1816"), Caller(world.ann)
    sent = [world.propose(world.bob, parish.says(ruth, BORN, y)) for y in ("1816", "1816", "1818")]
    page = ann.get("queue/", warning="conflict")
    assert not page["results"]
    assert [each["id"] for each in ann.get(page["next"])["results"]] == [ref(sent[2])]
