"""The filter `prose` for pages. Print templates have it from `reports.documents.filters`."""

from django import template

from reports.documents.prose import as_html

register = template.Library()
register.filter("prose", as_html)
