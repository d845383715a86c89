"""`as_typed` keeps a user's own words from being set as symbols and units."""

from django import template

from projects.common.typesetting import as_typed

register = template.Library()
register.filter(as_typed)
