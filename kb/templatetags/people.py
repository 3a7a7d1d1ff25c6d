"""`{{ who|shown_name }}`, which every template has: what to call a person or a group."""

from django import template

from kb.presentation.people import shown_name

register = template.Library()
register.filter(shown_name)
