"""The Django app. It connects the signal by which a new superuser joins the sysadmins."""

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "accounts"
    verbose_name = _("People and access")
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from accounts.groups import join_sysadmins
        from accounts.models.people import superuser_created

        superuser_created.connect(join_sysadmins)
