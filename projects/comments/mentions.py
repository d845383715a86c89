"""Finding the people whom a text names with @."""

import re
from collections import defaultdict
from collections.abc import Iterable

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from projects.accounts.models import User
from projects.common.errors import input_error

# Not the @ of an e-mail address, nor that of "80 t/h @ 40 bar" or "@40 bar".
_SIGN = re.compile(r"(?<![\w.@])@(?=\w)")


def _by_handle(people: Iterable[User]) -> dict[str, set[User]]:
    named = defaultdict(set)
    for person in people:
        first_name = person.name.partition(" ")[0]
        mailbox = person.email.partition("@")[0]
        for handle in (person.email, person.name, first_name, mailbox):
            named[handle.casefold()].add(person)
    return named


def handles_of(people: list[User]) -> list[str]:
    """For each, the name, or the address where the name would be ambiguous."""
    named = _by_handle(people)
    return [
        person.name if len(named[person.name.casefold()]) == 1 else person.email
        for person in people
    ]


def mentioned_in(text: str, readers: list[User]) -> set[User]:
    """A mention that would reach nobody, or the wrong person, is refused."""
    named = _by_handle(readers)
    mentioned = set()
    for sign in _SIGN.finditer(text):
        rest = text[sign.end() :]
        folded = rest.casefold()
        word = rest.split()[0][:60]
        fitting = [
            handle
            for handle in named
            if handle and re.match(rf"{re.escape(handle)}(?!\w|[@.-]\w)", folded)
        ]
        if not fitting and word[0].isdigit():
            continue
        if not fitting:
            message = _("“@%(word)s” names nobody who can read this comment.") % {"word": word}
            remedy = _(
                "Name one of the comment's readers, choose other readers, or put a space "
                "after the @."
            )
            raise input_error(_("Comment"), message, remedy, "text")
        people = named[max(fitting, key=len)]
        if len(people) > 1:
            choices = get_text_list(sorted(f"@{person.email}" for person in people))
            raise input_error(
                _("Comment"),
                _("“@%(word)s” fits several people.") % {"word": word},
                _("Write %(choices)s.") % {"choices": choices},
                "text",
            )
        mentioned |= people
    return mentioned
