import pytest
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.models import Token
from accounts.tokens import TokenAuthentication, issue_token, revoke_token


class WhoAmI(APIView):
    authentication_classes = [TokenAuthentication]
    permission_classes = throttle_classes = []

    def get(self, request):
        return Response(request.user.username)


@pytest.fixture
def ask(rf):
    return lambda header: WhoAmI.as_view()(rf.get("/", headers={"Authorization": header}))


def test_a_token_signs_its_user_in_and_is_not_stored(ann, ask):
    key = issue_token(user=ann, name="laptop")
    assert ask(f"Token {key}").data == "ann"
    assert key[12:] not in str(Token.objects.values().get())


def test_only_the_first_use_in_a_day_writes(ann, ask, django_assert_num_queries):
    key = issue_token(user=ann)
    ask(f"Token {key}")
    assert Token.objects.get().last_used
    with django_assert_num_queries(1):
        ask(f"Token {key}")


@pytest.mark.parametrize("header", ["Token", "Token wrong", "Token a b", "Token é", "Token \0"])
def test_a_bad_key_is_401(db, ask, header):
    response = ask(header)
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")


def test_revoking_a_token_ends_only_that_one(ann, ask):
    old, new = issue_token(user=ann, name="old"), issue_token(user=ann)
    revoke_token(token=Token.objects.get(name="old"))
    assert [ask(f"Token {key}").status_code for key in (old, new)] == [401, 200]


def test_deactivating_a_user_ends_their_tokens(ann, ask):
    key = issue_token(user=ann)
    ann.is_active = False
    ann.save()
    assert ask(f"Token {key}").status_code == 401
