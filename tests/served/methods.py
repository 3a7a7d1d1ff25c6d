"""Which methods each route of the URL configuration takes."""

import inspect

from django.urls import resolve

from tests.privacy.routes import routes

_OF_PAGES = ("GET", "HEAD", "POST")


def every_route_and_method():
    return {(name, method) for name, route in routes().items() for method in methods_of(route)}


def methods_of(route):
    """OPTIONS is left out, since the frameworks answer it. So is Django's alias of PUT for POST."""
    if view := getattr(route.view, "view_class", None):
        others = ("PUT", "PATCH", "DELETE") if hasattr(route.view, "cls") else ()
        own = [method for method in (*_OF_PAGES, *others) if hasattr(view, method.lower())]
        return {*own, *(["HEAD"] if "GET" in own else [])}
    return set(_required_by_a_decorator(route.view) or _OF_PAGES)


def _required_by_a_decorator(view):
    while view:
        enclosed = inspect.getclosurevars(view).nonlocals if inspect.isfunction(view) else {}
        if "request_method_list" in enclosed:
            return enclosed["request_method_list"]
        view = getattr(view, "__wrapped__", None)
    return None


def route_at(path):
    match = resolve(path)
    return match.view_name if match.url_name else f"/{match.route.removesuffix('$')}"
