from accounts.groups import create_group
from accounts.identity import identify, passes


def group(name, *members, managers=()):
    return create_group(name=name, members=principals(*members), managers=principals(*managers))


def principals(*holders):
    return [holder.principal for holder in holders]


def admits(audience, user):
    return passes(identify(user), audience.pk)
