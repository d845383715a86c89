"""The controls of a checklist's lines, as plain markup.

Django renders several templates for each widget, and a checklist has hundreds of them.
"""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from reports.verification.review.checklist import ChecklistLine, Conclusion
from reports.verification.review.forms import (
    CONCLUSION_HELP,
    LONGEST_MEANS,
    MEANS_HELP,
    ChecklistForm,
)

_MEANS = (
    '<textarea name="means-{key}" id="id_means-{key}" rows="3" maxlength="{longest}" {style}'
    ' aria-label="{label}" title="{help}" placeholder="{heading}">\n{text}</textarea>'
    '<input type="hidden" name="shown-{key}" value="{shown}">{errors}'
)
_CONCLUSION = (
    '<select name="conclusion-{key}" id="id_conclusion-{key}" {style}'
    ' aria-label="{label}" title="{help}">{options}</select>{errors}'
)
_FINDING = '<a class="hint" href="{}" target="_blank" aria-label="{}">{}</a>'


class LineControls:
    """Translates the words that all lines share once."""

    def __init__(self, form: ChecklistForm, review: str) -> None:
        self._values = form.data if form.is_bound else form.initial
        self._errors = form.errors
        self._means_label = _("Means of verification: %(item)s")
        self._means_heading = _("Means of %(review)s") % {"review": review}
        self._means_help = str(MEANS_HELP)
        self._conclusion_label = _("Conclusion: %(item)s")
        self._conclusion_help = str(CONCLUSION_HELP)
        self._finding_label = _("Raise a finding on %(title)s, in a new tab")
        self._finding_text = _("Raise a finding")
        self._choices = [("", _("Open")), *((key, str(name)) for key, name in Conclusion.choices)]
        self._option_lists: dict[tuple[str, bool], SafeString] = {}

    def means(self, line: ChecklistLine) -> SafeString:
        key = line.item.key
        return format_html(
            _MEANS,
            key=key,
            longest=LONGEST_MEANS,
            style=self._style("form-control", f"means-{key}"),
            label=self._means_label % {"item": line.item.title},
            help=self._means_help,
            heading=self._means_heading,
            text=self._values[f"means-{key}"],
            shown=self._values[f"shown-{key}"],
            errors=self._errors_of(f"means-{key}", f"shown-{key}"),
        )

    def conclusion(self, line: ChecklistLine) -> SafeString:
        name = f"conclusion-{line.item.key}"
        return format_html(
            _CONCLUSION,
            key=line.item.key,
            style=self._style("form-select", name),
            label=self._conclusion_label % {"item": line.item.title},
            help=self._conclusion_help,
            options=self._options(self._values[name], can_be_waived=not line.applies),
            errors=self._errors_of(name),
        )

    def finding_link(self, line: ChecklistLine, url: str) -> SafeString:
        label = self._finding_label % {"title": line.item.title}
        return format_html(_FINDING, url, label, self._finding_text)

    def _options(self, chosen: str, can_be_waived: bool) -> SafeString:
        if (chosen, can_be_waived) not in self._option_lists:
            options = (
                (value, " selected" if value == chosen else "", name)
                for value, name in self._choices
                if can_be_waived or value != Conclusion.NOT_APPLICABLE
            )
            self._option_lists[chosen, can_be_waived] = format_html_join(
                "", '<option value="{}"{}>{}</option>', options
            )
        return self._option_lists[chosen, can_be_waived]

    def _style(self, style: str, name: str) -> SafeString:
        if name in self._errors:
            return format_html('class="{} is-invalid" aria-invalid="true"', style)
        return format_html('class="{}"', style)

    def _errors_of(self, *names: str) -> str:
        errors = [str(error) for name in names for error in self._errors.get(name, ())]
        return format_html('<div class="field-error">{}</div>', " ".join(errors)) if errors else ""
