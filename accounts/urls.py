"""The routes under `/accounts/`: the site's own account pages, then allauth's."""

from django.urls import include, path
from django.views.generic import RedirectView

from accounts.views import invitations, profile, tokens

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="account_profile")),
    path("profile/", profile.profile, name="account_profile"),
    path("tokens/", tokens.tokens, name="account_tokens"),
    path("tokens/<int:token_id>/revoke/", tokens.revoke, name="account_revoke_token"),
    path("invitations/", invitations.invitations, name="account_invitations"),
    path(
        "invitations/<int:invitation_id>/withdraw/",
        invitations.withdraw,
        name="account_withdraw_invitation",
    ),
    path("join/<str:key>/", invitations.accept, name="account_invitation"),
    path("", include("allauth.urls")),
]
