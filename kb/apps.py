from django.apps import AppConfig
from django.db.models.signals import post_migrate, post_save, pre_migrate
from django.utils.translation import gettext, ngettext


class KbConfig(AppConfig):
    name = "kb"
    verbose_name = "Knowledge base"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from kb.ledger.signals import work_waiting
        from kb.moderation.review.screening import hand_to_present_reviewers
        from kb.site.wakeup import wake_workers
        from kb.storage import guards, lookups
        from kb.values.translation import install_translator

        install_translator(gettext, ngettext)
        lookups.register()
        work_waiting.connect(wake_workers)
        post_save.connect(hand_to_present_reviewers, sender="accounts.SiteSettings")
        pre_migrate.connect(guards.lift_for_migration, sender=self)
        post_migrate.connect(guards.restore_after_migration, sender=self)
