from tests.accounts.helpers import group

PAGE = "/accounts/profile/"


def test_the_chosen_language_beats_the_browsers(client, member):
    client.force_login(member)
    client.post(PAGE, {"language": "cy"})
    member.refresh_from_db()
    assert (member.language, member.wants_digest) == ("cy", False)
    assert client.get(PAGE, headers={"Accept-Language": "de"})["Content-Language"] == "cy"
    client.post(PAGE, {"language": "", "wants_digest": "on"})
    assert client.get(PAGE, headers={"Accept-Language": "en"})["Content-Language"] == "en"


def test_an_unknown_language_is_refused(client, member):
    client.force_login(member)
    assert list(client.post(PAGE, {"language": "../x"}).context["form"].errors) == ["language"]


def test_nested_groups_are_listed(client, member):
    group("society", group("committee", member))
    client.force_login(member)
    assert "committee, society" in client.get(PAGE).text
