from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.warnings.proposed import flags_on
from tests.support.api import Caller
from tests.support.parish import BIRTHPLACE, BORN, DIED, PARENT, PERSON, PLACE
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, change, ref, remove, states

JOB, HOME, GENDER = "schema:jobTitle", "schema:homeLocation", "schema:gender"
BUILT, PULLED_DOWN = "schema:foundingDate", "schema:dissolutionDate"


def fifty(world, p):
    """Ten faulty proposals, each with the warning it deserves, and forty sound ones."""
    says, new, census = p.says, p.new, ref(p.census)
    give_form(
        world,
        PERSON,
        form_field(BORN, "Born", kind="date", expected=True),
        form_field(BIRTHPLACE, "Born in", link_type=PLACE),
        form_field(HOME, "Lived in", link_type=PLACE),
        form_field(GENDER, "Sex", choices=("female", "male")),
        form_field(JOB, "Occupation", many=True),
        form_field("schema:honorificPrefix", "Title"),
    )
    world.fact(add("schema:City", "rdfs:subClassOf", PLACE))
    county, leeds = p.record("Yorkshire", PLACE), p.record("Leeds", "schema:City")
    village = p.record("Oxenby", PLACE, ("schema:containedInPlace", county))
    mill = p.record("Low Mill", "schema:Organization", (BUILT, "1790"))
    john = p.person("John Holroyd", "17 March 1777", "7 June 1861")
    mary = p.person("Mary Holroyd", "1783", "15 September 1821")
    ruth, seth = p.person("Ruth Holroyd", "21 April 1816"), p.person("Seth Holroyd", "about 1817")
    amos, edith = p.person("Amos Firth", "1790", "2 May 1830"), p.person("Edith Firth")
    lydia, noah = p.person("Lydia Sugden", "before 1800"), p.person("Noah Sugden")
    misread = p.accept(noah, BORN, "1832")
    p.accept(ruth, PARENT, john)
    p.accept(edith, PARENT, amos)
    p.accept(ruth, BIRTHPLACE, village)
    weaver = p.accept(seth, JOB, "weaver")
    p.accept(john, HOME, village, valid_from="1800", valid_to="1820")
    p.accept(john, "schema:honorificPrefix", {"text": "Reverend", "lang": "en"})
    p.accept(mary, GENDER, "female")
    world.work()

    faulty = [
        ("conflict", [says(ruth, BORN, "21 April 1818")]),
        ("conflict", [says(ruth, BIRTHPLACE, leeds)]),
        ("impossible_date", [says(seth, DIED, "1809")]),
        ("impossible_date", [says(mary, PARENT, seth)]),
        ("impossible_date", new("Eli Firth", PERSON, (BORN, "1836"), (PARENT, amos))),
        ("duplicate", new("Ruth Holroyde", PERSON, (BORN, "1816"))),
        ("duplicate", [says(seth, JOB, "Weaver", source=ref(p.register))]),
        ("wrong_kind", [says(edith, BORN, {"text": "the winter of the flood"})]),
        ("wrong_kind", [says(seth, BIRTHPLACE, john)]),
        ("no_source", [add(lydia, JOB, "midwife")]),
    ]
    sound = [
        [says(ruth, BORN, "1816")],
        [says(ruth, BORN, "1816-04-21")],
        [says(seth, BORN, "26 June 1817")],
        [says(mary, BORN, "between 1780 and 1785")],
        [says(lydia, BORN, "1794")],
        [says(ruth, BIRTHPLACE, county)],
        [says(ruth, BIRTHPLACE, village)],
        [says(seth, BIRTHPLACE, leeds)],
        [change(misread, value={"date": "1823"}, source=census)],
        [remove(misread), says(noah, BORN, "1823")],
        [remove(weaver)],
        [says(seth, JOB, "weaver")],
        [says(seth, JOB, "overlooker")],
        [says(john, HOME, leeds, valid_from="1830", valid_to="1861")],
        [says(john, HOME, leeds, valid_from="1820")],
        [says(john, "schema:honorificPrefix", {"text": "Révérend père", "lang": "fr"})],
        [says(mary, GENDER, "Female")],
        [says(seth, GENDER, "male")],
        [says(ruth, DIED, "1816")],
        [says(ruth, DIED, "31 March 1919")],
        [says(lydia, DIED, "1790")],
        [says(seth, DIED, "after 1810")],
        [says(edith, BORN, "November 1830")],
        [says(seth, PARENT, john), says(seth, PARENT, mary)],
        [says(noah, PARENT, ruth)],
        [says(amos, PARENT, mary), says(amos, "cb:adoptiveParent", mary)],
        [says(john, "schema:spouse", mary, valid_from="1812")],
        [says(john, "schema:children", seth)],
        new("John Holroyd", PERSON, (BORN, "1845")),
        new("Ruth Holroyd", PERSON, (DIED, "1760")),
        new("Edith Firth", PERSON, (PARENT, edith)),
        new("Anne Holroyd", PERSON, (BORN, "1820"), (PARENT, john), (PARENT, mary)),
        new("Low Mill", PLACE),
        new("High Mill", "schema:Organization", (BUILT, "1801"), (PULLED_DOWN, "1801")),
        [
            *new("Hannah Binns", PERSON, (BORN, "1799"), (BIRTHPLACE, "_:place")),
            *new("Stanbury", PLACE, at="_:place"),
        ],
        [says(mill, PULLED_DOWN, "1932")],
        [says(mill, "rdfs:comment", "A worsted mill on the beck, rebuilt after a fire.")],
        [add(misread.arc, "cb:meta-comment", "The last two digits are blotted.")],
        [add(edith, "owl:differentFrom", lydia)],
        [says(mary, "skos:altLabel", "Polly Holroyd")],
    ]

    def send(changes):
        made = {each["subject"] for each in changes if each.get("subject", "").startswith("_:")}
        return world.propose(world.bob, *changes, nodes={at: {"owner": "user:ann"} for at in made})

    return {send(changes): code for code, changes in faulty}, [send(each) for each in sound]


def test_the_ten_planted_faults_are_flagged_and_none_of_the_forty_near_misses(world, parish):
    planted, sound = fifty(world, parish)
    assert (len(planted), len(sound)) == (10, 40)
    ann = Caller(world.ann)
    queue = ann.all("queue/")
    assert len(queue) == 50
    codes = {
        each["id"]: found
        for each in queue
        if (found := {w["code"] for version in each["versions"] for w in version["warnings"]})
    }
    assert codes == {ref(proposal): {code} for proposal, code in planted.items()}
    assert [each["id"] for each in ann.all("queue/", warning="any", limit=4)] == list(codes)
    assert [each["id"] for each in ann.all("queue/", warning="no_source")] == list(codes)[-1:]

    def queries(*proposals):
        with CaptureQueriesContext(connection) as made:
            flags_on(Lens.of(world.ann), [proposal.pk for proposal in proposals])
        return len(made)

    assert queries(*planted, *sound) == queries(*planted, *sound[5:16])
    assert all(set(states(proposal)) == {"submitted"} for proposal in planted)
