from projects.notifications.services import notify
from tests.cdmportal.api.support import api_of, refused, succeeded


def test_notifications_are_marked_as_read_singly_or_up_to_one(cast, project):
    for key in "abcd":
        notify([cast.owner], project, key, key, "/")
    api = api_of(cast.owner)
    ids = {found["text"]: found["id"] for found in api.all("notifications/")}

    def unread():
        return "".join(found["text"] for found in api.all("notifications/?is_read=false"))

    api.post(f"notifications/{ids['b']}/read/")
    assert unread() == "dca"
    api.post(f"notifications/{ids['c']}/read/", {"and_earlier": True})
    assert unread() == "d"
    refused(api_of(cast.editor).send("POST", f"notifications/{ids['d']}/read/"), 404)


def test_an_unfinished_import_waits_for_its_uploader(cast, project, api):
    succeeded(api.upload("imports/", {"march.csv": b"start,a\n2015-03,1\n"}))

    (task,) = api_of(cast.owner).all("tasks/")

    assert (task["project"], task["text"]) == (project.pk, "march.csv")
    assert api_of(cast.colleague).all("tasks/") == []


def test_a_log_is_searched_for_words(api):
    succeeded(api.send("PATCH", "", {"host_party": "Nepal", "reason": "A slip."}, If_Match="*"))

    assert [entry["reason"] for entry in api.all("log/?q=nepal slip")] == ["A slip."]
    assert api.all("log/?q=nepal&action=Created project") == []


def test_an_administrator_reads_the_organisations_log(cast):
    refused(api_of(cast.colleague).send("GET", "log/"), 403)
    cast.colleague.standing = "administrator"
    cast.colleague.save()

    assert api_of(cast.colleague).all("log/")[0]["action"] == "Made API token"
