from kb.lens import Lens
from kb.lens.records.family import ancestors, life_events
from tests.support.world import add


def test_only_a_date_gives_a_year_of_birth(world):
    anne = world.node(world.ann, "Anne")
    for value in ({"text": "unknown"}, {"number": 1820}, {"date": "1820-01-17"}):
        world.fact(add(anne, "schema:birthDate", value))
    world.fact(add(anne, "schema:deathDate", {"number": 1e300}))
    drawn = ancestors(Lens.of(None), anne.pk, generations=1)
    assert (drawn.born, drawn.died) == ("1820", "")


def test_a_place_in_words_is_not_taken_for_a_date_nor_a_number_for_a_day(world):
    baptism, burial = (world.node(world.ann, name) for name in ("Baptism", "Burial"))
    world.fact(add(baptism, "schema:location", "Thornton"))
    world.fact(add(baptism, "dcterms:date", {"date": "1820"}))
    world.fact(add(burial, "dcterms:date", {"number": 1849}))
    events = life_events(Lens.of(None), [burial.pk, baptism.pk], [])
    assert [(each.event.label, each.date, each.place) for each in events] == [
        ("Baptism", "1820", None),
        ("Burial", "1849", None),
    ]
