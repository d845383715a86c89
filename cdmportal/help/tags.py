"""The links from the portal's pages into the manual."""

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext

from cdmportal.help import glossary, manual, parts

register = template.Library()


@register.simple_tag(takes_context=True)
def help_address(context: template.Context) -> str:
    """The part of the manual about the present page. An error page gets the index."""
    match = getattr(context.get("request"), "resolver_match", None)
    part = match and parts.part_for(match.url_name, match.func)
    return (part and manual.pages()[manual.INDEX].address_of(part)) or reverse("help")


@register.simple_tag
def term(word: str, shown: str) -> str:
    """`{% term "vintage" _("Vintages") %}` links to the glossary, and defines on hover."""
    entry = glossary.terms()[word]
    # On a VCS period's pages, this puts "VVB" in place of "DOE".
    meaning = gettext(entry.meaning)
    return format_html(
        '<a class="term" href="{}" data-tip="{}">{}</a>', entry.address, meaning, shown
    )
