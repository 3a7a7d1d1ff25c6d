"""Users, groups, and the principal that stands for either."""

from hashlib import sha256
from typing import Any, ClassVar
from uuid import UUID, uuid4

from django.contrib.auth import models as auth
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models import Q
from django.db.models.functions import Lower
from django.dispatch import Signal
from django.utils.translation import gettext_lazy as _

from accounts.errors import AccountError, NameTaken
from accounts.names import MAX_NAME_LENGTH, NAME_HELP, check_name, validate_name

SYSADMINS_PRINCIPAL = 1
SYSADMINS_UUID = UUID("5b0c1f0e-7a55-4c1d-9d3e-c1a1b00c0001")
# How the name of a closed account begins. No name that can be chosen has a space in it.
FORMER_MEMBER = "a former member"

# Sent with `user`, inside the transaction that creates them. `accounts.groups` does the joining.
superuser_created = Signal()


class UserManager(auth.UserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(principal__key=f"user:{username or ''}".lower())


class User(auth.AbstractUser):
    """An account.

    `groups` holds every group that the user is in at any depth; `Membership` has the direct ones.
    `is_superuser` mirrors being in `sysadmins`. A user created with it joins that group.
    """

    username = models.CharField(
        _("name"),
        max_length=MAX_NAME_LENGTH,
        unique=True,
        help_text=NAME_HELP,
        validators=[validate_name],
        error_messages={"unique": _("That name is taken.")},
    )
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    language = models.CharField(_("language"), max_length=35, blank=True)
    wants_digest = models.BooleanField(_("send a digest by mail"), default=True)
    trusted = models.BooleanField(
        _("trusted"), default=True, db_default=True, help_text=_("Otherwise a newcomer.")
    )

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")
        constraints = (
            models.UniqueConstraint(
                Lower("username"),
                name="accounts_user_name_in_any_case",
                violation_error_message=_("That name is taken."),
            ),
        )

    @property
    def is_closed(self) -> bool:
        return self.username.startswith(FORMER_MEMBER)

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        # Django and allauth create users too, so only here can each be sure of a principal.
        is_new = self._state.adding
        if is_new:
            _check_free("user", self.username)
        else:
            _check_unchanged(self.username, user=self)
            self.is_superuser = self.groups.filter(group__principal=SYSADMINS_PRINCIPAL).exists()
        self.is_staff = self.is_staff or self.is_superuser
        super().save(*args, **kwargs)
        if is_new:
            key = f"user:{self.username.lower()}"
            Principal.objects.create(user=self, name=self.username, key=key)
            if self.is_superuser:
                superuser_created.send(User, user=self)


class Group(auth.Group):
    uuid = models.UUIDField(default=uuid4, unique=True, editable=False)
    four_eyes = models.BooleanField(
        _("four eyes"),
        default=False,
        help_text=_("Members cannot accept their own proposals on the group's behalf."),
    )
    description = models.TextField(_("description"), max_length=2000, blank=True)
    managers: "models.ManyToManyField[Principal, Any]" = models.ManyToManyField(
        "Principal", related_name="managed_groups", blank=True, verbose_name=_("managers")
    )

    objects: ClassVar[models.Manager["Group"]] = models.Manager()

    class Meta:
        verbose_name = _("group")
        verbose_name_plural = _("groups")

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        is_new = self._state.adding
        if is_new:
            _check_free("group", self.name)
        else:
            _check_unchanged(self.name, group=self)
        super().save(*args, **kwargs)
        if is_new:
            Principal.objects.create(group=self, name=self.name, key=f"group:{self.name.lower()}")

    def clean(self) -> None:
        if self._state.adding and self.name:
            try:
                _check_free("group", self.name)
            except AccountError as error:
                raise ValidationError({"name": str(error)}) from error


class Principal(models.Model):
    """A user or a group, wherever either will do. It has the name, so showing it needs no join."""

    user = models.OneToOneField(
        User, models.PROTECT, null=True, blank=True, related_name="principal"
    )
    group = models.OneToOneField(
        Group, models.PROTECT, null=True, blank=True, related_name="principal"
    )
    name = models.CharField(max_length=MAX_NAME_LENGTH, editable=False)
    # `user:ann` in lower case: what look-ups use, and what keeps names unique in any case.
    key = models.CharField(max_length=MAX_NAME_LENGTH + len("group:"), unique=True, editable=False)
    # Read and set through `accounts.display_names`, which knows who may be shown one.
    display_name = models.CharField(
        max_length=MAX_NAME_LENGTH, blank=True, default="", db_default=""
    )
    # What the display name looks like. It keeps two that look alike from being taken.
    likeness = models.TextField(null=True, unique=True, editable=False)  # noqa: DJ001
    # Whether visitors are kept from a user's `name`. `accounts.private_names` acts on it.
    name_is_private = models.BooleanField(default=False, db_default=False, editable=False)

    class Meta:
        constraints = (
            models.CheckConstraint(
                condition=Q(user__isnull=True, group__isnull=False)
                | Q(user__isnull=False, group__isnull=True),
                name="accounts_principal_user_or_group",
            ),
        )

    def __str__(self) -> str:
        return f"{self.kind}:{self.name}"

    @property
    def kind(self) -> str:
        return "group" if self.user_id is None else "user"


class Membership(models.Model):
    """A direct member. `manager` marks those who are also among `group.managers`."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="memberships")
    member = models.ForeignKey(Principal, models.CASCADE, related_name="memberships")
    manager = models.BooleanField(default=False)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("group", "member"), name="accounts_member_once"),
        )

    def __str__(self) -> str:
        return f"{self.member} in {self.group}"


class RetiredName(models.Model):
    """The hash of a closed account's name, so that nobody inherits what was meant for it."""

    digest = models.CharField(max_length=64, primary_key=True)
    principal = models.OneToOneField(Principal, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return self.digest

    @staticmethod
    def digest_of(reference: str) -> str:
        return sha256(reference.lower().encode()).hexdigest()

    @classmethod
    def holds(cls, reference: str) -> bool:
        """Whether a reference such as `user:ann` named an account that is now closed."""
        return cls.objects.filter(digest=cls.digest_of(reference)).exists()


def _check_free(kind: str, name: str) -> None:
    check_name(name)
    key = f"{kind}:{name.lower()}"
    if Principal.objects.filter(key=key).exists() or RetiredName.holds(key):
        raise NameTaken(_("The name “%(name)s” is taken.") % {"name": name}, field="name")


def _check_unchanged(name: str, **holder: User | Group) -> None:
    if Principal.objects.filter(**holder).exclude(name=name).exists():
        message = _("A name cannot change, because audiences and history refer to it.")
        raise AccountError(str(message), field="name")
