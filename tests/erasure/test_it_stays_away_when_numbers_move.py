import pytest

from kb.lens import Lens
from kb.models import Node, Version
from tests.erasure.conftest import WORD, tables_holding
from tests.support.trees import gedcom

GONE, OTHER, NEW = (f"Ann {WORD}", "1801"), ("Tom Cox", "1802"), ("Eve Webb", "1803")


def tree(*people):
    lines = "0 @I{}@ INDI\n1 NAME {}\n1 BIRT\n2 DATE {}\n"
    return "t.ged", gedcom("".join(lines.format(at, *who) for at, who in enumerate(people, 1)))


def keyed(*people):
    rows = (f"{at},{name},{born}\n" for at, (name, born) in enumerate(people, 1))
    return "t.csv", "id,name,born\n" + "".join(rows)


def keyless(*people):
    return "t.csv", "name,born\n" + "".join(f"{name},{born}\n" for name, born in people)


def said():
    return set(Lens.operator().arcs().values_list("text", flat=True))


def born(year):
    return Version.objects.get(text=year).subject


@pytest.mark.parametrize("file", [tree, keyed, keyless])
@pytest.mark.parametrize("whole", [False, True])
def test_the_erased_stay_out_and_the_heir_of_their_number_gets_in(world, put, destroy, file, whole):
    document = put(world.ann, *file(GONE, OTHER)).document
    destroy(**{"document": document} if whole else {"node": born("1801")})
    for expected_changes in (True, False):
        outcome = put(world.ann, *file(NEW, OTHER, GONE))
        assert any("erased" in warning for warning in outcome.warnings)
        assert bool(outcome.added or outcome.removed) == expected_changes
    assert tables_holding() == []
    assert said() >= set(NEW)
    assert ("1801" in said(), "1802" in said()) == (False, not whole)


@pytest.mark.parametrize("file", [tree, keyed, keyless])
def test_a_namesake_is_not_taken_for_the_erased(world, put, destroy, file):
    first, second, third = (("John Smith", year) for year in ("1801", "1830", "1860"))
    put(world.ann, *file(first, second))
    kept = born("1830")
    destroy(node=born("1801"))
    put(world.ann, *file(third, first, second))
    assert ("1801" in said(), "1860" in said(), born("1830")) == (False, True, kept)


@pytest.mark.parametrize("file", [tree, keyed, keyless])
@pytest.mark.parametrize("text", GONE)
def test_an_erased_claim_stays_out_when_its_record_moves(world, put, destroy, file, text):
    put(world.ann, *file(GONE, OTHER))
    destroy(claim=Version.objects.get(text=text))
    records = Node.objects.count()
    put(world.ann, *file(OTHER, GONE))
    assert (text in said(), Node.objects.count()) == (False, records)


def test_a_uid_keeps_the_erased_out_under_any_name(world, put, destroy):
    put(world.ann, *tree(("Ann Lee\n1 _UID A1", "1801"), OTHER))
    destroy(node=born("1801"))
    put(world.ann, *tree(OTHER, NEW, (f"Mrs {WORD}\n1 _UID A1", "1799")))
    assert (tables_holding(), "1803" in said()) == ([], True)
