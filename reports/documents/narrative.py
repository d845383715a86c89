"""The sections that the proponent writes. A period with no text reuses an earlier period's."""

from collections.abc import Collection, Mapping
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.runs import storage
from projects.access.rules import Right, project_transaction
from projects.accounts.models import User
from projects.audit.edits import apply_edit
from projects.common.downloads import plain_file_name
from projects.common.errors import input_error
from projects.periods.models import Period
from projects.registration.changes import changes_for
from reports.documents.images import printable_image
from reports.documents.models import Passage
from reports.documents.outlines import outline_of

MAX_CHARACTERS = 20_000
MAX_IMAGES = 8


def passages_of(period: Period) -> dict[str, Passage]:
    """The passages by section. A passage that is carried over still names its earlier period."""
    narrative = outline_of(period.rules).narrative
    so_far = Passage.objects.filter(
        period__project=period.project_id, period__number__lte=period.number, section__in=narrative
    )
    passages = {
        passage.section: passage
        for passage in so_far.select_related("period").order_by("period__start")
        if passage.period_id == period.pk or narrative[passage.section].carries_over
    }
    # An account of the changes is out of date once another change applies.
    account = passages.get("changes")
    if account and account.period != period and changes_for(account.period) != changes_for(period):
        del passages["changes"]
    return passages


def own_version(passage: Passage | None, period: Period) -> int:
    """The `version` for `write_section`. It is 0 if the period has no passage of its own."""
    return passage.version if passage and passage.period_id == period.pk else 0


def require_open(period: Period) -> None:
    if not period.is_open:
        message = _("The report can't be changed, because the state is “%(state)s”.")
        remedy = _("You can change a report only while it is a draft or has changes requested.")
        raise input_error(str(period), message % {"state": period.get_state_display()}, remedy)


def write_section(
    actor: User,
    period: Period,
    section: str,
    text: str,
    *,
    new_image: tuple[str, bytes, str] | None = None,
    captions: Mapping[str, str] | None = None,
    removed: Collection[str] = (),
    version: int | None = None,
) -> Passage:
    """`new_image` is a file's name, its bytes and a caption. The others go by an image's digest.

    `version` is 0 if the user was shown no text of this period's own.
    """
    if section not in outline_of(period.rules).narrative:
        raise input_error(
            section, _("The report has no such section to write."), _("Choose another section.")
        )
    text = text.replace("\r\n", "\n").strip()
    if len(text) > MAX_CHARACTERS:
        message = _("The text is over %(most)s characters.") % {"most": f"{MAX_CHARACTERS:,}"}
        raise input_error(
            _("Text"), message, _("Shorten the text, and attach the details as evidence."), "text"
        )
    # Decoding takes a moment, so it is done before the project is locked.
    file_name, content, caption = new_image or ("", b"", "")
    picture = printable_image(file_name, content) if new_image else None
    with project_transaction(actor, period.project_id, Right.EDIT) as access:
        period = get_object_or_404(access.project.periods, pk=period.pk)
        require_open(period)
        current = passages_of(period).get(section)
        images: dict[str, dict[str, Any]] = {
            image["digest"]: image
            | {"caption": (captions or {}).get(image["digest"], image["caption"])}
            for image in (current.images if current else ())
            if image["digest"] not in removed
        }
        if picture:
            name = plain_file_name(file_name)
            digest = storage.store(picture)
            images[digest] = {"file_name": name, "caption": caption, "digest": digest}
        if len(images) > MAX_IMAGES:
            message = _("A section holds at most %(most)s images.") % {"most": MAX_IMAGES}
            raise input_error(
                _("Image"),
                message,
                _("Remove an image, or attach the new one as evidence."),
                "image",
            )
        is_own = current is not None and current.period_id == period.pk
        passage = current if current and is_own else Passage(period=period, section=section)
        passage.is_plain = current is not None and current.is_plain and current.text == text
        changes = {"text": text, "images": list(images.values())}
        apply_edit(
            actor, access.project, passage, changes, version=version, action="Wrote report section"
        )
        return passage
