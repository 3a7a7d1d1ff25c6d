import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from kb.errors import Invalid
from kb.exchange.documents.exports import arcs_to_export
from kb.lens import Lens
from kb.models import Document
from tests.support.cases import CASES
from tests.support.trees import bring_in, exported

pytestmark = pytest.mark.django_db
SMITHS = "name,born,job\nJohn Smith,1801,miller\nJohn Smith,1850,teacher\nAnn Lee,1822,weaver\n"
NUMBERED = "id,name,born\n1,Ann Lee,1822\n2,Tom Reed,1850\n3,Ida Marsh,1871\n"


@pytest.fixture
def put(tmp_path):
    def put(content, name="t.csv", **options):
        return bring_in(tmp_path, name, content, document="t", options=options)

    return put


def holder(text):
    """The one record that the document gives this value."""
    return arcs_to_export(Lens.operator(), "t").get(text=text).subject


def changes(outcome):
    return outcome.added, outcome.removed


def case(name):
    return (CASES / "tables" / name).read_bytes()


def test_sorting_namesakes_changes_nothing(put):
    put(case("same-name-1.csv"))
    again = put(case("same-name-2.csv"))
    assert (changes(again), again.warnings) == ((0, 0), [])


def test_an_edited_namesake_is_known_by_what_stayed(put):
    put(SMITHS)
    miller = holder("miller")
    put("name,born,job\nJohn Smith,1850,teacher\nJohn Smith,1801,baker\n")
    assert holder("baker") == miller


def test_the_namesake_who_is_left_keeps_his_record(put):
    put(SMITHS)
    teacher = holder("teacher")
    put(SMITHS.replace("John Smith,1801,miller\n", ""))
    assert holder("teacher") == teacher


@pytest.mark.parametrize("stranger", ["John Smith,1900,miller", "John Smith,1803,baker"])
def test_a_namesake_who_cannot_be_told_gets_a_new_record(put, stranger):
    put(SMITHS)
    before = {holder("miller"), holder("teacher")}
    outcome = put(SMITHS.replace("John Smith,1801,miller", stranger))
    assert holder(stranger.split(",")[1]) not in before
    assert "same.2" in outcome.warnings[0]


def test_one_name_with_another_life_is_another_person(put):
    put(SMITHS)
    weaver = holder("weaver")
    put(SMITHS.replace("1822,weaver", "1950,nurse"))
    assert holder("nurse") != weaver


def test_a_lone_name_keeps_its_record_through_a_corrected_date(put):
    put("name,born\nAnn Lee,1822\n")
    ann = holder("1822")
    put("name,born\nAnn Lee,1922\n")
    assert holder("1922") == ann


def test_a_row_that_returns_gets_its_record_back(put):
    put(SMITHS)
    miller = holder("miller")
    put(SMITHS.replace("John Smith,1801,miller", "John Smith,1900,clerk"))
    put(f"{SMITHS}John Smith,1900,clerk\n")
    assert holder("miller") == miller


def test_the_sender_can_say_which_record_a_row_is(put):
    put(SMITHS)
    miller, weaver = holder("miller"), holder("weaver")
    edited = SMITHS.replace("1801,miller", "1803,baker")
    put(edited, **{"same.2": str(miller.uuid), "same.4": "new"})
    assert (holder("baker"), holder("weaver") == weaver) == (miller, False)
    assert Document.objects.get().options == {}
    assert changes(put(edited)) == (0, 0)


def test_a_row_joined_to_a_record_of_the_site_stays_joined(world, put):
    ann = world.node(world.ann, "Ann Lee")
    put(SMITHS, **{"same.4": str(ann.uuid)})
    put(SMITHS.replace("weaver", "spinner"))
    assert holder("spinner") == ann


@pytest.mark.parametrize(
    ("rows", "message"), [(["9"], "names no row"), (["2", "3"], "name one record")]
)
def test_a_wrong_choice_of_record_is_refused(world, put, rows, message):
    ann = world.node(world.ann, "Ann Lee")
    with pytest.raises(Invalid, match=message):
        put(SMITHS, **{f"same.{row}": str(ann.uuid) for row in rows})


def test_keys_that_were_dealt_out_anew_mix_nobody_up(put):
    put(NUMBERED)
    ann, tom, ida = map(holder, ("1822", "1850", "1871"))
    shifted = "id,name,born\n1,Abel Cox,1799\n2,Ann Lee,1822\n3,Tom Reed,1850\n4,Ida Marsh,1871\n"
    assert "other keys" in put(shifted).warnings[0]
    assert [holder(key) for key in "234"] == [ann, tom, ida]
    assert holder("1799") not in (ann, tom, ida)
    again = put(shifted)
    assert (changes(again), again.warnings) == ((0, 0), [])


def test_a_running_number_given_to_a_stranger_makes_a_new_record(put):
    put(NUMBERED)
    ida = holder("1871")
    put(NUMBERED.replace("Ida Marsh,1871", "Sol Webb,1901"))
    assert holder("1901") != ida


@pytest.mark.parametrize(
    ("columns", "first", "second", "same"),
    [
        ("id,name,born", "1,Lu,1850 2,Lu,1980", "1,Lu,1980-05-02 2,Lu,1850-06-03", "1850-06-03"),
        ("id,name,born,at", "1,Lu,1980,York 2,Lu,1850,Leeds", "1,Lu,1850,Otley", "Otley"),
        ("id,name,born,at", "1,Lu,1850,Ulm 2,Lu,1980,Rye", "1,Lu,1981,Rye 2,Lu,1851,Ulm", "1851"),
        ("a,b,name,born", "1,1,Lu,1850 2,2,Lu,1880", "1,1,Lu,1880 2,2,Lu,1850", "1850"),
    ],
)
def test_namesakes_who_are_renumbered_and_edited_go_by_their_dates(
    put, columns, first, second, same
):
    put("\n".join([columns, *first.split()]))
    elder = holder("1850")
    put("\n".join([columns, *second.split()]))
    assert holder(same) == elder


def test_sharing_a_parish_does_not_make_a_stranger_the_same(put):
    put("id,name,born,parish,sex\n1,Ann Lee,1850,Leeds,F\n2,Zelda Quill,1860,Leeds,F\n")
    zelda = holder("1860")
    put("id,name,born,parish,sex\n1,Ann Lee,1850,Leeds,F\n2,Eve Fox,1901,Leeds,F\n")
    assert holder("1901") != zelda


def test_a_row_that_only_its_name_ties_to_its_record_is_pointed_out(put):
    put("Title,Maker,Material\nTankard,Cox,clay\nCup,Lee,china\n")
    outcome = put("Title,Maker,Material\nTankard,Webb,pewter\nCup,Lee,bone china\n")
    assert "quite different kept their records, with the notes on them (1," in outcome.warnings[0]


@pytest.mark.parametrize("row", ["Liz Rowe,1950,Leeds", "Liz Roe,1965,Otley"])
def test_a_row_like_a_hidden_one_that_had_left_is_private(world, put, row):
    others = "name,born,place\nAl Poe,1880,York\n"
    put(f"{others}Liz Roe,1950,Leeds\n")
    world.update(holder("Leeds"), world.root, read="group:sysadmins")
    put(others)
    assert "are private too" in str(put(f"{others}{row}\n").warnings)
    assert b"Liz" not in exported(Lens.of(None), "nt")


def test_a_row_can_be_added_to_an_export_without_an_id(put):
    put("id,name,born\nA1,Jug,1850\n")
    assert changes(put("id,name,born\nA1,Jug,1850\n,Pan,1870\n")) == (2, 0)


def test_odd_rows_and_years_are_pointed_out(put):
    assert "such as row 2" in str(put("name,height\n,(cm)\nJug,12\nCup,8\n").warnings)
    assert "speaks of dates" in str(put("name,born\nAnn,1.801E+03\nTom,1.85E+03\n").warnings)


def test_a_real_key_holds_whatever_else_changes(put):
    put("id,name,made\nA5,Untitled,1850\nA6,Jug,1700\nA7,Cup,1600\n")
    untitled, jug = holder("1850"), holder("1700")
    put("id,name,made\nA9,Untitled,1850\nA6,Ewer,1790\nA7,Cup,1600\n")
    assert (holder("1790"), holder("1850") == untitled) == (jug, False)


def test_a_key_that_gains_zeros_is_the_same_key(put):
    put("id,name\n1985.1,Jug\n1985.11,Bowl\n7,Cup\n")
    before = [holder("Jug"), holder("Cup")]
    put("id,name\n1985.10,Jug\n1985.11,Bowl\n007,Cup\n")
    assert [holder("Jug"), holder("Cup")] == before


def test_choosing_another_key_or_name_column_keeps_the_records(put):
    table = "Mark,What,Maker\nK 1,Jug,Cox\nK 2,Jug,Lee\nK 3,Cup,Webb\n"
    put(table)
    before = [holder(maker) for maker in ("Cox", "Lee", "Webb")]
    put(table, label="What")
    put(table, key="Mark")
    assert [holder(maker) for maker in ("Cox", "Lee", "Webb")] == before


_PEOPLE = st.lists(
    st.tuples(
        st.sampled_from(["John Smith", "Ann Lee", ""]),
        st.sampled_from(["1801", "1802", "1850"]),
        st.sampled_from(["1850", "1870", ""]),
        st.sampled_from(["miller", "a | b", "=1", ""]),
    ),
    min_size=2,
    max_size=7,
    unique=True,
)
_QUICK = settings(
    max_examples=20,
    derandomize=True,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)


def _table(people, numbered):
    rows = [("id", "name", "born", "died", "job")]
    rows += [(str(number), *person) for number, person in enumerate(people, 1)]
    return "".join(",".join(row[not numbered :]) + "\n" for row in rows)


def _facts():
    stated = arcs_to_export(Lens.operator(), "t").exclude(predicate__iri__endswith="identifier")
    return set(stated.values_list("subject", "pk"))


@_QUICK
@given(st.data(), _PEOPLE, st.booleans())
def test_no_order_or_numbering_of_rows_changes_whose_facts_they_are(put, data, people, numbered):
    with transaction.atomic():
        put(_table(people, numbered), label="name")
        before = _facts()
        put(_table(data.draw(st.permutations(people)), numbered))
        assert _facts() == before
        transaction.set_rollback(True)


_OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "type": st.just("schema:Person"),
        "source": st.just("Census"),
        "language": st.just("en"),
        "kind.job": st.sampled_from(["link", "skip"]),
        "kind.born": st.just("text"),
        "predicate.died": st.sampled_from(["schema:deathDate", "born"]),
        "header_row": st.just("1"),
    },
)


@_QUICK
@given(_PEOPLE, st.booleans(), _OPTIONS, st.sampled_from(["csv", "tsv", "xlsx"]))
def test_putting_an_export_back_changes_nothing(put, people, numbered, options, format):
    with transaction.atomic():
        put(_table(people, numbered), **options)
        back = put(exported(Lens.operator(), format, document="t"), f"back.{format}")
        assert changes(back) == (0, 0)
        assert changes(put(_table(people, numbered))) == (0, 0)
        transaction.set_rollback(True)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("no-key-round-trip.csv", {}),
        ("two-values.csv", {"predicate.s1": "dcterms:subject", "predicate.s2": "dcterms:subject"}),
        ("german-headings.csv", {"separator": "semicolon", "decimal": "comma", "label": "Höhe"}),
    ],
)
def test_these_exports_go_back_unchanged(put, name, options):
    put(case(name), **options)
    back = put(exported(Lens.operator(), "csv", document="t"))
    assert (changes(back), back.warnings) == ((0, 0), [])


def test_an_edited_export_changes_only_the_edited_cells(put):
    table = "Who;Height;Tag;Also\nAnn Lee;1,5;red;blue\nTom Reed;1,75;green;\n"
    put(table, label="Who", decimal="comma", type="schema:Person", **{"predicate.Also": "Tag"})
    ann = holder("1.5")
    export = exported(Lens.operator(), "csv", document="t").decode()
    edited = export.replace("1.5", "1.625").replace("blue", "pink") + ",Ida Marsh,,1.6,\r\n"
    outcome = put(edited)
    assert (outcome.changed, outcome.added - outcome.changed) == (2, 3)
    assert holder("1.625") == holder("pink") == holder("red") == ann
    assert changes(put(edited)) == (0, 0)
