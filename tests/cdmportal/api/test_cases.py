"""Every option of a case file can be entered through the API, with no zip."""

import json
from collections import defaultdict

import pytest

from calculations.cases.document import load_document
from calculations.inputs.series_options import COMPANIONS
from tests.cdmportal.api.support import api_of, succeeded
from tests.support import CASES, calculate_folder

pytestmark = [pytest.mark.slow, pytest.mark.sweep]

PROJECT_KEYS = ("estimate", "negative_balance", "cap_year")
NOTES = ("source", "basis", "reason", "ipcc_fuel")


class Clerk:
    """Types a case in. It knows only the case format, and nothing of the portal's own importer."""

    def __init__(self, api, folder):
        self.folder, self.case = folder, load_document((folder / "case.yaml").read_bytes())
        self.sources, self.feeds, self.meters = {}, defaultdict(list), {}
        for name, inputs in self.case.get("grid_factors", {}).items():
            files = {p.name: p.read_bytes() for p in folder.iterdir() if p.name in inputs.values()}
            succeeded(api.upload("grid-factors/", files, name=name, inputs=json.dumps(inputs)))
        details = {
            "title": folder.name,
            "methodology_key": self.case["methodology"],
            "timezone": self.case.get("timezone", "UTC"),
            **{f"crediting_{edge}": day for edge, day in self.case["crediting_period"].items()},
        }
        self.api = api.at(api.post("projects/", details)["id"])

    def enter(self):
        api, case = self.api, self.case
        frame = {key: case[key] for key in PROJECT_KEYS if key in case}
        api.put("estimate/", {"inputs": frame})
        for name, inputs in case.get("meters", {}).items():
            self.meters[name] = api.post("meters/", {"name": name, "inputs": inputs})["id"]
        inputs = self.with_new_series(case["inputs"], ())
        entries = {key: inputs.pop(key, {}) for key in ("facilities", "recipients")}
        api.put("parameters/", {"inputs": inputs})
        for key, named in entries.items():
            for name, entry in named.items():
                api.post(f"{key}/", {"name": name, "inputs": entry})
        assert api.all("open-points/") == []
        for path, source in self.sources.items():
            self.set_up(api.series_id(*path), source)
        for (_, table), mapping in sorted(self.feeds.items()):
            options = dict(case["tables"][table])
            name = options.pop("file")
            data = (self.folder / name).read_bytes()
            api.load(name, data, options, mapping, on_overlap="replace")
        days = case["monitoring_period"]
        start = max(days["start"], case["crediting_period"]["start"])
        end = min(days["end"], case["crediting_period"]["end"])
        return api.post("periods/", {"start": start, "end": end})["id"]

    def with_new_series(self, raw, path):
        if isinstance(raw, list):
            return [self.with_new_series(item, (*path, str(n))) for n, item in enumerate(raw, 1)]
        if not isinstance(raw, dict):
            return raw
        if "column" in raw or "parts" in raw:
            self.sources[path] = raw
            return {"series": "new"} | {key: raw[key] for key in NOTES if key in raw}
        return {key: self.with_new_series(item, (*path, key)) for key, item in raw.items()}

    def set_up(self, series_id, source):
        path = f"series/{series_id}/"
        names = [source["meter"]] if "meter" in source else source.get("meters", [])
        options = {key: source[key] for key in ("multiplier", "counter") if key in source}
        if names or options:
            self.api.put(path, {"options": options, "meters": [self.meters[n] for n in names]})
        for rank, part in enumerate(source.get("parts", [source])):
            mapped = {"column": part["column"], "series": series_id, "unit": part["unit"]}
            self.feeds[rank, part["table"]].append(mapped)
        for purpose in COMPANIONS.keys() & source.keys():
            companion = self.api.post(f"{path}companions/", {"purpose": purpose})
            self.set_up(companion["id"], source[purpose])
        for adjustment in source.get("adjustments", ()):
            inputs = {k: v for k, v in adjustment.items() if k not in ("evidence", "author")}
            subject = f"adjustment:{self.api.post(f'{path}adjustments/', {'inputs': inputs})['id']}"
            if "evidence" in adjustment:
                files = {"evidence.txt": adjustment["evidence"].encode()}
                succeeded(self.api.upload("evidence/", files, subject=subject))


@pytest.mark.parametrize("folder", sorted(CASES.iterdir()), ids=lambda folder: folder.name)
def test_a_case_entered_route_by_route_gives_the_command_lines_result(cast, folder):
    clerk = Clerk(api_of(cast.owner), folder)

    summary = clerk.api.calculate(clerk.enter())["summary"]

    expected = calculate_folder(folder).summary()
    assert summary["claim"] == expected["claim"]
    assert summary["vintages"].keys() == expected["vintages"].keys()
    for year, figures in expected["vintages"].items():
        assert summary["vintages"][year] == pytest.approx(figures, rel=1e-12)
