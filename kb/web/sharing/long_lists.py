"""Filtering a long list by a typed name, and paging it."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

PER_PAGE = 50
_MAX_QUERY_LENGTH = 200


def page_of(request: HttpRequest, rows: QuerySet[Any]) -> Page:
    query = request.GET.get("q", "").replace("\0", " ").strip()[:_MAX_QUERY_LENGTH]
    matching = rows.filter(name__icontains=query) if query else rows
    return Paginator(matching, PER_PAGE).get_page(request.GET.get("page"))
