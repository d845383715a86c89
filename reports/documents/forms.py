from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.common.forms import LimitedFileField, version_field
from projects.periods.models import Period
from reports.documents.content import Image
from reports.documents.narrative import MAX_CHARACTERS, own_version, passages_of
from reports.documents.outlines import outline_of

_MAX_CAPTION_LENGTH = 300
# See paste-tables.js.
_PROSE_BOX = forms.Textarea({"data-prose": True})


class SectionForm(forms.Form):
    text = forms.CharField(
        label=_("Text"),
        required=False,
        widget=_PROSE_BOX,
        help_text=_(
            "Put an empty line between paragraphs. Start a list's lines with “- ” or “1. ”, and a "
            "sub-heading with “## ”. Write **bold** between double asterisks. Paste a table from "
            "Word or Excel, or type each row as “| cell | cell |”."
        ),
    )
    image = LimitedFileField(
        label=_("Add an image"),
        required=False,
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        help_text=_("PNG or JPEG, up to 20 MB. The image is printed below the text."),
    )
    caption = forms.CharField(
        label=_("Caption of the new image"),
        help_text=_("Optional. The caption is printed below the image."),
        required=False,
        max_length=_MAX_CAPTION_LENGTH,
    )
    version = version_field()

    def __init__(self, *args: Any, images: list[Image], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.images = images
        if self.is_bound:
            # An image that someone else added meanwhile has no field in what was sent.
            kept = {f"caption-{image['digest']}": image["caption"] for image in images}
            self.data = kept | dict(self.data.items())
        for image in images:
            self.fields[f"caption-{image['digest']}"] = forms.CharField(
                label=_("Caption"),
                help_text=_("Optional. The caption is printed below the image."),
                required=False,
                max_length=_MAX_CAPTION_LENGTH,
                initial=image["caption"],
            )
            self.fields[f"remove-{image['digest']}"] = forms.BooleanField(
                label=_("Remove this image"),
                help_text=_("Versions that are already submitted keep the image."),
                required=False,
            )

    def image_fields(self) -> list[tuple[Image, forms.BoundField, forms.BoundField]]:
        return [
            (image, self[f"caption-{image['digest']}"], self[f"remove-{image['digest']}"])
            for image in self.images
        ]

    def changes(self) -> dict[str, Any]:
        """The keyword arguments of `write_section`."""
        data = self.cleaned_data
        digests = [image["digest"] for image in self.images]
        file = data["image"]
        return {
            "text": data["text"],
            "new_image": (file.name, file.read(), data["caption"]) if file else None,
            "captions": {digest: data[f"caption-{digest}"] for digest in digests},
            "removed": [digest for digest in digests if data[f"remove-{digest}"]],
            "version": data["version"],
        }


class TextForm(forms.Form):
    """The text of every section at once."""

    def __init__(self, period: Period, data: Any = None) -> None:
        super().__init__(data)
        self.outline = outline_of(period.rules)
        passages = passages_of(period)
        for key, prompt in self.outline.narrative.items():
            passage = passages.get(key)
            self.fields[key] = forms.CharField(
                label=self.outline.titles[key],
                help_text=prompt.help,
                required=False,
                widget=_PROSE_BOX,
                max_length=MAX_CHARACTERS,
                initial=passage.text if passage else "",
            )
            self.fields[f"{key}-version"] = version_field()
            self.fields[f"{key}-shown"] = forms.CharField(widget=forms.HiddenInput, required=False)
            self.initial[f"{key}-version"] = own_version(passage, period)
            self.initial[f"{key}-shown"] = self.fields[key].initial

    def changes(self) -> Iterator[tuple[str, str, int | None]]:
        """Only what the user changed, so that the rest still carries over from earlier periods."""
        for key in self.outline.narrative:
            text = self.cleaned_data[key]
            shown = self.cleaned_data[f"{key}-shown"]
            if text.splitlines() != shown.splitlines():
                yield key, text, self.cleaned_data[f"{key}-version"]
