"""Registration locks what is fixed. Changes, the yearly check and renewal come after it."""

from copy import deepcopy
from datetime import date

import pytest

from calculations.assessment.crediting import RENEWAL
from calculations.cases.document import hash_document
from calculations.problems import InputError
from calculations.runs import storage
from projects.adjustments.services import configure_series
from projects.cases.build import case_for
from projects.cases.calculating import is_current
from projects.design.document import design_period
from projects.design.yearly import save_check, section_for
from projects.inputs.monitored import monitored_in
from projects.periods.balance import negative_balance_before
from projects.periods.services import change_period, open_period
from projects.plant.models import Facility, Recipient
from projects.plant.services import delete_entry, save_entry, save_parameters
from projects.project.renewal import renew
from projects.project.services import save_frame, update_project
from projects.registration.changes import record_change, unrecorded_changes
from projects.registration.fixed_values import fixed_values
from reports.documents.content import Material
from reports.documents.monitoring_report.report import report_html
from reports.documents.narrative import write_section
from reports.verification.submissions import submitting
from tests.cdmportal.api.support import api_of
from tests.helpers.design import EXAMPLES, designed, fresh, registered, resave, url_of
from tests.helpers.pdf_text import words_of
from tests.helpers.portal import client_of, fields_of
from tests.helpers.workflow import appointed, halved, ready, staffed, submitted

LOCKED = "Enter the date of the change and its reason"


@pytest.fixture
def project(cast):
    return registered(cast, staffed(cast).project)


def with_factor(project, factor):
    inputs = deepcopy(project.inputs)
    inputs["gas_cleaning"]["EF_CO2_EL"] = f"{factor} tCO2/MWh"
    return inputs


def change(cast, project, factor, day):
    inputs = with_factor(project, factor)
    save_parameters(cast.editor, project, inputs, reason="A new supply.", changed_on=day)


def factor_in(period):
    return case_for(fresh(period))["inputs"]["gas_cleaning"]["EF_CO2_EL"].split()[0]


def test_a_registered_project_skips_the_design(cast):
    project = staffed(cast).project
    typed = {"reference_number": "0000", "registered_on": "2009-12-01", "pdd_version": "3.1"}
    url, client = url_of("registration", project), client_of(cast.owner)

    assert "in the future" in client.post(url, typed | {"registered_on": "2999-01-01"}).text
    assert "Outside the portal" in client.post(url, typed, follow=True).text
    save_frame(cast.owner, project, {"estimate": "130000 tCO2"})

    assert design_period(project) is None
    assert submitted(cast, project.periods.get()).edition.content["changes"] == []
    with pytest.raises(InputError, match=LOCKED):
        save_frame(cast.owner, project, {"estimate": "150000 tCO2"})


def test_a_correction_from_an_old_page_does_not_undo_another(cast, project):
    url, client = url_of("registration", project), client_of(cast.owner)
    shown = fields_of(client.get(url)) | {"reason": "A slip."}

    assert client.post(url, shown | {"reference_number": "1234"}).status_code == 302
    refused = client.post(url, shown | {"pdd_version": "4.0"})

    assert "Someone else changed this" in refused.text
    assert (fresh(project).reference_number, fresh(project).pdd_version) == ("1234", "3.1")
    assert client.post(url, fields_of(refused) | {"reference_number": "1234"}).status_code == 302
    assert fresh(project).pdd_version == "4.0"


def test_every_way_to_a_fixed_parameter_is_locked(cast, project):
    export, before = Recipient.objects.get(name="grid_export"), fixed_values(project)
    inputs = deepcopy(export.inputs)
    inputs["sources"]["grid"]["EF_Elec"] = "1 tCO2/MWh"
    with_own_series = export.inputs | {"EG": {"series": "new"}}
    for edit in (
        lambda: save_parameters(cast.owner, project, with_factor(project, 1.1), reason="No date."),
        lambda: save_entry(cast.owner, project, "recipients", export.pk, export.name, inputs),
        lambda: save_entry(cast.owner, project, "recipients", None, "new", with_own_series),
        lambda: delete_entry(cast.owner, project, "recipients", export.pk),
        lambda: update_project(cast.owner, project, {"crediting_end": date(2018, 12, 31)}),
    ):
        with pytest.raises(InputError, match=LOCKED):
            edit()
    api = api_of(cast.owner).at(project.pk)
    body = {"inputs": with_factor(project, 1.1), "reason": "A new supply."}
    assert LOCKED in api.send("PUT", "parameters/", body, If_Match="*").text
    assert fixed_values(fresh(project)) == before

    api.put("parameters/", body | {"changed_on": "2012-05-01"})
    (row,) = project.changes.get().rows
    assert (row["old"], row["new"]) == ("1.3 tCO2/MWh", "1.1 tCO2/MWh")


@pytest.mark.parametrize("name", ["acm0009", "acm0012", "am0018", "am0048"])
def test_saving_a_form_untouched_is_no_change(cast, name):
    project = registered(cast, staffed(cast, EXAMPLES / name).project)
    entries = [*Facility.objects.all(), *Recipient.objects.all()]
    parameters = f"{url_of('parameters', project)}?group=all"

    for url in (parameters, *(entry.get_absolute_url() for entry in entries)):
        assert resave(cast.editor, url).status_code == 302

    assert unrecorded_changes(fresh(project)) == []


def test_a_change_applies_from_the_period_of_its_date_and_shows_in_its_report(cast, project):
    first, second = halved(cast, project.periods.get())
    write_section(cast.owner, first, "changes", "No changes so far.")
    version = submitted(cast, first)

    change(cast, project, 1.1, date(2012, 9, 1))

    assert (factor_in(first), factor_in(second)) == ("1.3", "1.1")
    assert is_current(fresh(version.calculation))
    edition = submitted(cast, second).edition
    run = edition.calculation.run
    words = words_of(
        report_html(Material(run.result, run.case, run.files, edition.content, storage.load))
    )
    assert "Post-registration change 1, of 01/09/2012 A new supply." in words
    assert "1.3 tCO2/MWh 1.1 tCO2/MWh" in words
    assert "No changes so far" not in words, "the first period's account is out of date"

    change(cast, project, 1.2, date(2012, 2, 1))

    assert (factor_in(first), factor_in(second)) == ("1.2", "1.2")
    assert (
        fresh(version.calculation).run.case["inputs"]["gas_cleaning"]
        != (case_for(fresh(first))["inputs"]["gas_cleaning"])
    )
    assert fresh(version.edition).content["changes"] == []


def test_a_recipient_that_leaves_still_counts_before_that(cast, project):
    first, second = halved(cast, project.periods.get())
    before, export = hash_document(case_for(first)), Recipient.objects.get(name="grid_export")
    url = url_of("delete_entry", project, "recipients", export.pk)

    client_of(cast.editor).post(url, {"changed_on": "2012-07-01", "reason": "It was cut off."})

    assert hash_document(case_for(fresh(first))) == before
    assert list(case_for(fresh(second))["inputs"]["recipients"]) == ["steel_mill"]


def test_changed_historical_readings_block_submission_until_they_are_on_record(cast):
    period = staffed(cast, EXAMPLES / "am0018")
    project = registered(cast, period.project)
    series = next(m.series for m in monitored_in(project).values() if m.field.reach.name == "ALL")
    configure_series(cast.editor, series, {"multiplier": "1.001"}, series.meter_ids)
    appointed(cast, period)

    with pytest.raises(InputError, match="differs from the registered value"):
        submitting.submit(cast.owner, period)
    assert "not yet recorded" in client_of(cast.owner).get(url_of("registration", project)).text

    record_change(cast.editor, project, date(2020, 1, 1), "The meter's ratio was wrong.")
    assert len(submitted(cast, period).edition.content["changes"]) == 1


def test_the_yearly_check_blocks_a_period_and_ends_a_customers_credit(cast):
    project = registered(cast, designed(cast, "am0048").project)
    period, url = project.periods.get(), url_of("yearly_check", project, project.periods.get().pk)
    appointed(cast, period)
    whole_year = ready(cast, period).run.summary["ER"]
    with pytest.raises(InputError, match="Check for 2018"):
        submitting.submit(cast.owner, period)
    quiet = {"access": "none", "renewed": "no", "evidence": "Survey"}
    answers = {field.key: quiet for field in section_for(period).group.fields}
    save_check(cast.editor, period, 2018, answers)
    assert not project.changes.exists()

    mill = "in-recipients_Longshore_Textile_Mill"
    resave(cast.editor, url, {f"{mill}-access": "cleaner", f"{mill}-switch": "2018-06-30"})

    assert project.changes.get().day == date(2018, 6, 30)
    version = submitted(cast, period)
    assert version.calculation.run.summary["ER"] < whole_year
    assert "excluded after 30/06/2018" in str(version.edition.content["yearly_checks"])


def renewal_answers(start, end):
    reply = {"answer": "yes", "justification": "Nothing has changed.", "evidence": "Review"}
    keys = (field.key for field in RENEWAL.group.fields if hasattr(field, "fields"))
    return {"start": start, "end": end, **dict.fromkeys(keys, reply)}


def test_a_fixed_period_is_not_renewed(cast, project):
    with pytest.raises(InputError, match="can't be renewed"):
        renew(cast.owner, project, renewal_answers("2020-01-01", "2026-12-31"))

    page = client_of(cast.owner).get(url_of("renewal", project))
    assert "Crediting ends with the present period." in page.text
    assert "in-start" not in fields_of(page)


def test_renewal_opens_an_unlocked_successor_with_the_history_and_the_balance(cast):
    period = staffed(cast, EXAMPLES / "am0018")
    project = update_project(cast.owner, period.project, {"crediting_end": date(2018, 12, 31)})
    change_period(cast.owner, period, period.start, period.end, -40.0)
    registered(cast, project)
    answers = renewal_answers("2019-01-01", "2025-12-31")
    with pytest.raises(InputError, match="enforced policies"):
        renew(cast.owner, project, answers | {"policies": answers["policies"] | {"answer": "no"}})
    with pytest.raises(InputError, match="day after the last period ends"):
        renew(cast.owner, project, answers | {"start": "2018-12-31"})
    assert (
        fields_of(client_of(cast.owner).get(url_of("renewal", project)))["in-start"] == "2019-01-01"
    )

    successor = fresh(renew(cast.owner, project, answers))

    assert not hasattr(successor, "registration")
    assert successor.memberships.count() == project.memberships.count() == 4
    first = open_period(cast.editor, successor, date(2019, 1, 1), date(2019, 12, 31))
    case = case_for(first)
    assert list(case["sha256"]) == ["baseline-shifts.csv"]
    assert case["meters"] == case_for(fresh(period))["meters"]
    assert negative_balance_before(first) == 40
    assert not {m.series for m in monitored_in(successor).values()} & set(project.series.all())
    with pytest.raises(InputError, match="renewed already"):
        renew(cast.owner, project, answers)
    with pytest.raises(InputError, match="count twice"):
        update_project(
            cast.owner,
            successor,
            {"crediting_start": date(2018, 6, 1), "crediting_end": date(2020, 1, 1)},
        )
