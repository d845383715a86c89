"""The files that come with a declared form."""

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.runs import storage
from calculations.tables import MAX_FILE_BYTES
from projects.common.downloads import plain_file_name
from projects.input_forms.controls import FileControl
from projects.input_forms.form import DeclaredForm


def take_files(request: HttpRequest, form: DeclaredForm) -> dict[str, str]:
    """Store each chosen file. The session remembers it, so a refused form needn't ask again."""
    digests: dict[str, str] = request.session.get("form files", {}) if request.POST else {}
    for control in form.controls():
        file = request.FILES.get(f"{control.name}:file")
        if isinstance(control, FileControl) and file:
            if (file.size or 0) > MAX_FILE_BYTES:
                control.errors.append(
                    _(
                        "The file is over 200 MB. Remove the data that isn't needed, and "
                        "choose the file again."
                    )
                )
            else:
                control.put("", plain_file_name(file.name or ""))
                digests[control.text] = storage.store(file.read())
    request.session["form files"] = digests
    return digests
