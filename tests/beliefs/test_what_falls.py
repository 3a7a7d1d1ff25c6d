from kb.evidence.beliefs import add_entries, remove_entry
from kb.lens import Lens
from kb.lens.beliefs.entries import derivations, find_entry
from kb.lens.beliefs.losses import would_fall
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.records.names import describe
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.query.search import search
from tests.inference.support import inferred, state
from tests.support.beliefs import doubting, held, id_of, implies, inference, scenario, source
from tests.support.world import add, change, ref

NOTE = "rdfs:comment"


def test_a_source_takes_its_claims_names_and_remarks_from_one_reader(world):
    diary, anne = source(world, "Diary"), world.node(world.ann)
    name = world.fact(add(anne, "rdfs:label", "Anne", source=ref(diary)))
    world.fact(add(anne, NOTE, "kept"))
    remark = world.fact(add(name.arc, "cb:meta-comment", "a remark"))
    world.fact(add(remark.arc, "cb:meta-comment", "a reply"))
    beliefs = doubting(world.bob, diary)
    lens = Lens.of(world.bob, beliefs=beliefs)
    assert world.texts(world.bob, anne, beliefs=beliefs) == ["kept"]
    assert world.texts(world.bob, predicate="cb:meta-comment", beliefs=beliefs) == []
    assert search(lens, "Anne", limit=5) == []
    assert describe(lens, [anne.pk])[anne.pk].name == ""
    assert world.texts(world.carol, anne) == ["Anne", "kept"]


def test_a_doubt_climbs_inferences_and_never_descends(world):
    anne = world.node(world.ann)
    chain, steps = [world.fact(add(anne, NOTE, "0"))], []
    for depth in range(1, 5):
        steps.append(inference(world, chain[-1]))
        chain.append(world.fact(add(anne, NOTE, str(depth), source=ref(steps[-1]))))
    world.fact(add(anne, NOTE, "twin", source=ref(steps[1])))

    def left(*doubts):
        return world.texts(world.bob, anne, beliefs=doubting(world.bob, *doubts))

    assert left(chain[0]) == []
    assert left(steps[1]) == ["0", "1"]
    assert left(chain[2]) == ["0", "1", "twin"]


def test_an_inference_falls_with_its_rule(world):
    anne, law = world.node(world.ann), implies(world, "schema:parent", "schema:knows")
    world.fact(add(anne, NOTE, "so", source=ref(inference(world, anne, rule=law))))
    assert world.texts(world.bob, anne, beliefs=doubting(world.bob, law)) == []


def test_a_copy_stands_while_it_has_another_origin(world):
    first, second, copy, echo = (source(world, title) for title in "ABCD")
    for pair in ((copy, first), (copy, second), (copy, echo), (echo, copy)):
        world.fact(add(pair[0], "cb:derived-from", pair[1]))
    person = world.node(world.ann, "Named in the copy", source=ref(echo))
    assert world.texts(world.bob, person, beliefs=doubting(world.bob, first))
    assert not world.texts(world.bob, person, beliefs=doubting(world.bob, first, second))


def test_the_view_follows_the_graph_and_the_set(world):
    diary, letter, anne = source(world, "Diary"), source(world, "Letter"), world.node(world.ann)
    ground = world.fact(add(anne, NOTE, "ground", source=ref(diary)))
    world.fact(add(anne, NOTE, "so", source=ref(inference(world, ground))))
    own, then = scenario(world.bob, diary), world.head()

    def seen(**slices):
        return sorted(world.texts(world.bob, anne, beliefs=held(own), **slices))

    assert seen() == []
    world.fact(change(ground, source=letter))
    assert (seen(), seen(as_of=then)) == (["ground", "so"], [])
    add_entries(id=own.uuid, by=world.bob, targets=[ref(letter)])
    assert seen() == []
    remove_entry(id=own.uuid, by=world.bob, entry=letter.uuid)
    assert seen() == ["ground", "so"]


def test_a_published_doubt_stops_acting_once_its_source_is_closed_to_the_reader(world):
    circle = create_audience(by=world.ann, name="Circle", formula="members")
    diary, anne = source(world, "Diary", read=circle.reference), world.node(world.ann)
    world.fact(add(anne, NOTE, "said", source=ref(diary)))
    shared = scenario(world.ann, diary, published=True)
    assert world.texts(world.bob, anne, beliefs=held(shared)) == []
    update_audience(id=circle.uuid, by=world.ann, formula="user:ann")
    assert world.texts(world.bob, anne, beliefs=held(shared)) == ["said"]


def test_a_conclusion_stands_while_it_has_another_proof(world):
    diary = source(world, "Diary")
    by_parent = implies(world, "schema:parent", "schema:knows")
    by_spouse = implies(world, "schema:spouse", "schema:knows")
    state(world, "A schema:parent B", "C schema:parent D", source=ref(diary))
    state(world, "C schema:spouse D")
    world.work()

    def known(*doubts):
        seen = inferred(world.bob, beliefs=doubting(world.bob, *doubts))
        return sorted(subject for subject, predicate, _object in seen if predicate == "knows")

    assert known() == ["A", "C"]
    assert known(diary) == known(by_parent) == ["C"]
    assert known(diary, by_spouse) == []
    lens = Lens.of(world.bob)
    falls = would_fall(lens, find_entry(lens, diary.uuid))
    assert (falls.stated_count, [c.subject.label for c in falls.inferred]) == (2, ["A"])
    twice = next(c for c in inferred_claims(lens, limit=99) if c.subject.label == "C")
    ways = [f"{twice.id}.{way.uuid}" for way in derivations(lens, find_entry(lens, twice.id))]
    assert known(ways[0]) == known(ways[1]) == ["A", "C"]
    assert known(*ways) == known(str(twice.id)) == ["A"]


def test_only_these_keeps_what_is_listed_and_what_listed_sources_say(world):
    diary, law = source(world, "Diary"), implies(world, "schema:parent", "schema:knows")
    cited = state(world, "A schema:parent B", source=ref(diary))
    picked, other = state(world, "C schema:parent D", "E schema:parent F")
    for about in (cited, other):
        world.fact(add(about.arc, "cb:meta-comment", about.subject.iri[-1], source=ref(diary)))
    world.work()
    beliefs = doubting(world.bob, diary, picked, kind="only")
    assert world.texts(world.bob, predicate="schema:parent", beliefs=beliefs) == ["B", "D"]
    assert world.texts(world.bob, predicate="cb:meta-comment", beliefs=beliefs) == ["A"]
    assert inferred(world.bob, beliefs=beliefs) == set()
    beliefs = doubting(world.bob, id_of(picked), law, kind="only")
    assert inferred(world.bob, beliefs=beliefs) == {("C", "knows", "D")}
