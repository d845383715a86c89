import json

import pytest

from calculations.cases.case import open_case
from calculations.cases.files import ZipFiles, write_zip
from calculations.engine import calculate
from calculations.methodologies import all_methodologies
from projects.periods.models import Calculation
from tests.cdmportal.api.support import api_of, refused, succeeded
from tests.helpers.portal import imported, work
from tests.support import CASES, assert_matches_expected

POWER = CASES / "acm0012-power"
METER = {"max_error": "0.2 %", "calibration_interval": "12 months"}
METER |= {"calibrations": [{"date": "2011-09-01"}]}


def test_each_methodology_declares_its_inputs_as_data(cast):
    api = api_of(cast.lead)
    declared = {m["key"]: api.get(f"methodologies/{m['slug']}/") for m in api.all("methodologies/")}

    fields = {field["key"]: field for field in declared["ACM0012 v02"]["inputs"]["fields"]}
    assert declared.keys() == all_methodologies().keys()
    assert declared.keys() >= {"ACM0009 v03.2", "AM0018 v03.0.0", "AM0048 v03.0.1"}
    assert (fields["Q_WG"]["type"], fields["Q_WG"]["role"]) == ("Number", "amount")
    assert "Nm3" in fields["Q_WG"]["kind"]["units"]
    assert fields["scenario"]["options"].keys() == {"1", "2"}
    assert api.get("declarations/")["adjustment"]["fields"][0]["key"] == "kind"


def test_a_zipped_case_imports_calculates_and_exports(cast):
    api = api_of(cast.owner)
    zipped = write_zip({path.name: path.read_bytes() for path in POWER.iterdir()})
    here = api.at(succeeded(api.upload("projects/import/", {"case.zip": zipped}))["id"])
    (period,) = here.all("periods/")

    calculation = here.calculate(period["id"])

    assert calculation["summary"] == Calculation.objects.get().run.summary
    assert_matches_expected(calculation["summary"], POWER)
    exported = ZipFiles(here.get(f"periods/{period['id']}/case.zip"), "case.zip")
    assert calculate(open_case(exported, "case.yaml")).summary() == calculation["summary"]
    assert len(api.all("projects/?title=WORKED")) == 1
    assert api.all("projects/?title=kiln") == []
    refused(api.upload("projects/import/", {"case.zip": b"no zip"}), 400)
    refused(api_of(cast.lead).upload("projects/import/", {"case.zip": zipped}), 403)


def test_a_wrong_input_is_refused_at_its_path_and_a_missing_one_may_wait(api, project):
    mill = api.all("recipients/?name=steel_mill")[0]
    path, captive = f"recipients/{mill['id']}/", mill["inputs"]["sources"]["captive"]

    captive["efficiency"] = 85
    problem = refused(api.send("PUT", path, mill, If_Match="*"), 400)
    assert problem["place"] == "inputs.recipients.steel_mill.sources.captive.efficiency"
    assert "85 %" in problem["remedy"]

    del captive["efficiency"]
    api.put(path, mill)
    assert [point["path"] for point in api.all("open-points/")] == [problem["path"]]
    refused(api.send("POST", f"periods/{project.periods.get().pk}/calculate/"), 400)


def test_a_grid_factor_with_no_name_is_missing_like_any_other_input(api, project):
    export = api.all("recipients/?name=grid_export")[0]
    export["inputs"]["sources"]["grid"]["EF_Elec"] = {"grid_factor": {}}
    api.put(f"recipients/{export['id']}/", export)

    response = api.send("POST", f"periods/{project.periods.get().pk}/calculate/")

    assert refused(response, 400)["path"][-1] == "EF_Elec"


def test_an_input_can_name_a_series_of_its_own_project_only(api, cast):
    inputs, own = api.get("parameters/")["inputs"], api.series_id("Q_WG")
    inputs["Q_WG"] = {"series": api_of(cast.owner, imported(cast.owner)).series_id("Q_WG")}

    problem = refused(api.send("PUT", "parameters/", {"inputs": inputs}, If_Match="*"), 400)

    assert "no series" in problem["message"]
    inputs["Q_WG"] = {"series": own}
    assert api.put("parameters/", {"inputs": inputs})["inputs"]["Q_WG"] == {"series": str(own)}


def test_a_meter_stays_while_a_series_uses_it(api):
    meter = api.post("meters/", {"name": "gas meter", "inputs": METER})["id"]
    series = f"series/{api.series_id('Q_WG')}/"
    assert api.put(series, {"options": {}, "meters": [meter]})["meters"] == [meter]

    assert "still used" in refused(api.send("DELETE", f"meters/{meter}/"), 400)["message"]
    api.put(series, {"options": {}, "meters": []})
    refused(api.send("DELETE", f"meters/{meter}/", If_Match='"7"'), 412)

    assert api.send("DELETE", f"meters/{meter}/").status_code == 204
    assert api.all("meters/") == []


def test_periods_follow_each_other(api):
    late = api.send("POST", "periods/", {"start": "2013-02-01", "end": "2013-12-31"})
    assert refused(late, 400)["remedy"] == "Start on 2013-01-01."

    earlier = {"start": "2011-01-01", "end": "2011-12-31", "recorded_reductions": 0}
    period = api.post("periods/", earlier)

    assert (period["number"], period["state"]) == (1, "recorded")
    assert api.send("DELETE", f"periods/{period['id']}/").status_code == 204


def test_a_file_that_changes_readings_needs_a_choice_and_can_be_withdrawn(api):
    gas, data = api.series_id("Q_WG"), b"start,gas\n2012-02,5\n"
    february = f"series/{gas}/readings/?since=2012-02-01&until=2012-02-29"
    upload = succeeded(api.upload("imports/", {"../new.csv": data}))
    path, mapping = f"imports/{upload['id']}/", [{"column": "gas", "series": gas, "unit": "Nm3"}]
    refused(api.send("POST", f"{path}confirm/"), 400)
    described = {"options": {"time": "start", "every": "month"}, "mapping": mapping}
    job = f"jobs/{api.post(f'{path}describe/', described)['job']['id']}/"
    assert api.get(job)["state"] == "queued"
    work()
    assert (api.get(job)["state"], api.get(path)["findings"]["changed"]) == ("done", 1)

    assert refused(api.send("POST", f"{path}confirm/"), 400)["path"] == ["on_overlap"]
    api.post(f"{path}confirm/", {"on_overlap": "replace"})
    assert [(r["value"], r["cell"]) for r in api.all(february)] == [(5, "new.csv, cell B2")]
    refused(api.send("DELETE", path), 400)

    assert api.post(f"{path}withdraw/", {"reason": "Wrong file."})["state"] == "withdrawn"
    assert [reading["value"] for reading in api.all(february)] == [20_255_000]
    assert api.get(f"{path}file/") == data


def test_a_draft_can_be_discarded(api):
    path = f"imports/{succeeded(api.upload('imports/', {'a.csv': b'a'}))['id']}/"

    assert api.send("DELETE", path).status_code == 204
    refused(api.send("GET", path), 404)


def test_a_gap_fails_the_job_until_it_is_treated(api, project):
    period = project.periods.get().pk
    api.put(f"periods/{period}/", {"start": "2012-01-01", "end": "2013-01-31"})
    asked = api.post(f"periods/{period}/calculate/")
    work()

    failed = api.get(f"calculations/{asked['id']}/")
    assert (failed["job"]["state"], failed["summary"]) == ("failed", None)
    assert "01/01/2013 to 31/01/2013" in failed["job"]["problems"][0]["message"]
    refused(api.send("GET", f"calculations/{asked['id']}/trace/"), 404)

    def january():
        return api.all("completeness/?year=2013")[0]["months"][0]["state"]

    path = f"series/{api.all('series/')[0]['id']}/adjustments/"
    gap = {"kind": "gap", "start": "2013-01-01", "end": "2013-02-01", "method": "conservative"}
    adjustment = api.post(path, {"inputs": gap | {"reason": "Away for repair."}})
    assert (adjustment["author"], january()) == ("owner", "treated")
    api.post(f"{path}{adjustment['id']}/withdraw/", {"reason": "Found."})
    assert (api.all(path)[0]["withdrawal_reason"], january()) == ("Found.", "empty")


def test_evidence_goes_in_and_comes_out_as_an_attachment(api):
    subject = api.all("evidence/subjects/")[1]["subject"]
    evidence = succeeded(api.upload("evidence/", {"a.html": b"<script>"}, subject=subject))
    path = f"evidence/{evidence['id']}/"

    response = api.send("GET", f"{path}file/", Accept="text/html")

    assert response.getvalue() == b"<script>"
    assert response["Content-Disposition"].startswith("attachment")
    assert api.all(f"evidence/?subject={subject}") == [api.get(path)]
    refused(api.upload("evidence/", {"a.txt": b"a"}, subject="meter:999"), 400)
    assert api.send("DELETE", path).status_code == 204


def test_the_trace_leads_from_the_claim_to_a_cell(api, project):
    calculation = api.calculate(project.periods.get().pk)
    run = f"calculations/{calculation['id']}/"
    trace = api.get(f"{run}trace/")

    reached, waiting = {}, [trace["claim"]]
    while waiting:
        if (position := waiting.pop()) not in reached:
            reached[position] = api.get(f"{run}figures/{position}/")
            waiting += [figure["id"] for figure in reached[position]["inputs"]]

    assert reached[trace["claim"]]["value"] == calculation["summary"]["claim"]
    (vintage,) = trace["vintages"]
    reductions = reached[vintage["figures"]["ER"]]
    assert reductions["equation"] == "ER = BE − PE"
    assert sum(vintage["monthly"]["ER"]) == pytest.approx(reductions["value"])
    gas = next(f for f in reached.values() if f["is_readings"] and f["symbol"].startswith("Q_WG"))
    row = api.get(f"{run}figures/{gas['id']}/rows/?page_size=1&page=2")["results"][0]
    assert (row["value"], row["file"], row["cell"]) == (20_255_000, "monthly.csv", "B3")
    assert api.get(f"{run}file/?table={row['table']}") == (POWER / "monthly.csv").read_bytes()


def test_a_warning_is_answered_and_a_changed_input_outdates_the_run(api, project):
    period, gas = project.periods.get().pk, api.series_id("Q_WG")
    api.put("estimate/", {"inputs": {"estimate": "100 tCO2"}})
    day = {"kind": "exclusion", "start": "2012-03-01", "end": "2012-03-02", "reason": "A trip."}
    api.post(f"series/{gas}/adjustments/", {"inputs": day})
    run = f"calculations/{api.calculate(period)['id']}/"
    key = next(r["key"] for r in api.all(f"{run}remarks/") if r["level"] == "warning")

    api.post(f"periods/{period}/answers/", {"remark_key": key, "text": "As designed."})

    assert {r["key"]: r["answer"] for r in api.all(f"{run}remarks/")}[key] == "As designed."
    assert api.all(f"periods/{period}/answers/") == [{"remark_key": key, "text": "As designed."}]
    assert [effect["reason"] for effect in api.get(f"{run}trace/")["adjustments"]] == ["A trip."]
    assert api.get(run)["is_current"]
    api.put("estimate/", {"inputs": {}})
    assert not api.get(run)["is_current"]


def test_a_grid_factor_is_its_organisations_own_and_has_a_trace(cast):
    imported(cast.owner, "acm0012-options-grid")
    api = api_of(cast.owner)
    factor = next(factor for factor in api.all("grid-factors/") if factor["files"])
    path, name = f"grid-factors/{factor['id']}/", next(iter(factor["files"]))

    margin = api.get(f"{path}figures/{api.get(f'{path}trace/')['totals']['CM']}/")

    assert margin["value"] == factor["margins"]["CM"]
    assert (
        api.get(f"{path}file/?table={name}") == (CASES / "acm0012-options-grid" / name).read_bytes()
    )
    assert api.put(path, factor) == factor
    without_file = api.upload("grid-factors/", {}, name="b", inputs=json.dumps(factor["inputs"]))
    assert "isn't stored" in refused(without_file, 400)["message"]
    refused(api_of(cast.stranger).send("GET", path), 404)
    refused(api_of(cast.lead).send("GET", path), 403)
