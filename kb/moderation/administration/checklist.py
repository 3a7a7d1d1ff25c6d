"""The steps that set a new site up, and which of them the sysadmins have done."""

from django.utils.translation import gettext as _

from accounts import request_memory
from accounts.models import SiteSettings, User
from accounts.models.site import SET_UP_STEPS
from kb.errors import Invalid
from kb.moderation.actor import acting
from kb.moderation.administration.site import check_may_configure

STEPS = SET_UP_STEPS
# A site is ready without these.
OPTIONAL_STEPS = ("look",)


def is_finished(site: SiteSettings) -> bool:
    return site.is_set_up


def tick(*, by: User, step: str, done: bool = True) -> None:
    """Mark a step as done, or as still to do."""
    with acting(by) as actor:
        check_may_configure(actor.policy)
        steps = STEPS + OPTIONAL_STEPS
        if step not in steps:
            raise Invalid(_("There is no such step."), field="step")
        site = SiteSettings.load()
        site.steps_done = [s for s in steps if (done if s == step else s in site.steps_done)]
        site.save(update_fields=["steps_done"])
        request_memory.forget()
