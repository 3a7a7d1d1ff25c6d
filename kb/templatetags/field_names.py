"""`{% field_name "read" %}`: what a field is called. Every template has it without a `load`."""

from django import template

from kb.presentation.field_names import field_name

register = template.Library()
register.simple_tag(field_name)
