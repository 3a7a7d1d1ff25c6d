import re

import pytest
from django.urls import path

from tests.privacy.comparing import DIGEST, compare, differences
from tests.privacy.mutations import MUTATIONS
from tests.privacy.probes import BODIES, QUERIES
from tests.privacy.routes import FIRST, routes, walk
from tests.privacy.sights import SIGHTS, shows
from tests.privacy.stage import undone
from tests.privacy.story import WORDS

pytestmark = pytest.mark.django_db
# None of the three readers gets a page from these. They are compared all the same.
NEVER_SHOWN = re.compile(
    r"account_.*|mfa_.*|setup|admin:(login|password_change)"
    r"|/(accounts/|admin/.*|favicon.ico|sparql/)|api:unknown"
    r"|admin:(accounts_user|kb_peer)_.*|(api:)?status|queue-all|/?metrics"
    r"|site-(settings|look|tiles|featured|pages)|(new|edit|delete)-site-page|checklist"
    r"|api:user|block-author|erasures|erase-.*|admin:kb_erasure_.*"
)


@pytest.fixture(scope="module")
def comparison(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), undone():
        return compare()


@pytest.fixture
def compared(comparison):
    return comparison.rows


def every_row(compared):
    return [row for rows in compared[None].values() for row in rows]


def test_every_route_has_a_recipe_and_every_recipe_a_route():
    for route in routes().values():
        assert route.fillings()[0], route
    assert {*QUERIES, *BODIES, *FIRST} <= routes().keys()


def test_a_route_with_a_new_kind_of_parameter_cannot_be_passed_over():
    (route,) = walk([path("letters/<uuid:id>/", print, name="letter")])
    with pytest.raises(KeyError, match="letters"):
        route.fillings()


def test_answers_are_the_same_with_and_without_what_the_reader_may_not_see(compared):
    assert compared[None].keys() == {*routes(), DIGEST.route}
    found = list(differences(every_row(compared)))
    assert not found, "\n\n".join(found)


def test_no_answer_has_a_hidden_word_that_the_reader_did_not_send(compared):
    assert not [
        f"{reader}: {probe}: {word}"
        for reader, probe, answer, _without in every_row(compared)
        for word, hidden_from in WORDS.items()
        if reader in hidden_from and word in answer.text.lower() and word not in str(probe).lower()
    ]


def test_the_words_do_reach_those_who_may_see_them(compared):
    for reader, word in (("ann", "quillon"), ("bob", "marzipan")):
        rows = compared[None]["api:arcs"]
        assert any(who == reader and word in answer.text.lower() for who, _, answer, _ in rows)


@pytest.mark.parametrize("sight", SIGHTS, ids=str)
def test_what_is_public_shows_to_all_and_what_is_hidden_to_its_owner(comparison, sight):
    rows, carols, ids = comparison
    asked = str(sight.probe(ids))
    answers = {
        who: answer for who, probe, answer, _ in rows[None][sight.route] if str(probe) == asked
    }
    assert "visitor" in answers
    for reader, answer in answers.items():
        assert shows(sight.public, answer, ids), reader
        assert not (sight.secret and shows(sight.secret, answer, ids)), reader
    assert shows(sight.secret, carols[asked], ids)


def test_the_sitemap_is_a_visitors_even_for_someone_who_sees_more(comparison):
    visitors = next(row for row in comparison.rows[None]["sitemap"] if row[0] == "visitor")
    hers = comparison.carols[str(visitors[1])]
    assert hers.text.partition("<?xml")[2] == visitors[2].text.partition("<?xml")[2] != ""


def test_no_answer_is_a_crash(compared):
    rows = every_row(compared)
    assert not [f"{who}: {probe}" for who, probe, answer, _ in rows if answer.status >= 500]


def test_each_route_showed_something_so_that_more_than_refusals_were_compared(compared):
    statuses = {name: {row[2].status for row in rows} for name, rows in compared[None].items()}
    idle = {name: seen for name, seen in statuses.items() if not seen & {200, 201, 405}}
    assert not {name: seen for name, seen in idle.items() if not NEVER_SHOWN.fullmatch(name)}


@pytest.mark.parametrize("taken_out", MUTATIONS)
def test_the_comparison_notices_a_missing_filter(compared, taken_out):
    assert compared[taken_out].keys() == MUTATIONS[taken_out].routes
    for route, rows in compared[taken_out].items():
        assert all(answer.status < 500 for _reader, _probe, answer, _without in rows), route
        assert any(differences(rows)), route
