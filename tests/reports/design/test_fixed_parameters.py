"""What a design fixes ex ante reaches the DOE whole, and so does each source that it lacks."""

from copy import deepcopy

import pytest

from projects.design.document import assessment_of
from projects.plant.services import save_parameters
from reports.design.document import document_html
from reports.documents.jobs import document_inputs_of
from reports.documents.services import unwritten_of
from reports.verification.opinions.jobs import report_html
from reports.verification.review.checklist import lines_of
from tests.helpers import design as support
from tests.helpers.pdf_text import words_of

pytestmark = pytest.mark.slow


def document_of(edition):
    assessment = assessment_of(edition.content["design"]["document"])
    return document_html(document_inputs_of(edition), assessment)


def sources_in(unwritten):
    return [name for name in unwritten if name.endswith("(source)")]


def test_a_source_that_is_not_stated_is_shown_to_both_sides_and_blocks_nothing(cast):
    design = support.designed(cast, "acm0012")
    inputs = deepcopy(design.project.inputs)
    inputs["flare"]["Q_st_fl_B"] = "71.4 TJ"
    save_parameters(cast.owner, design.project, inputs)
    design = support.fresh(design)
    support.estimate_of(cast, design)
    lacking = "Flaring in the baseline › Steam used for flaring (source)"
    assert sources_in(unwritten_of(support.fresh(design))) == [lacking]

    opinion = support.validated(cast, design)

    report = words_of(report_html(opinion.report))
    assert lacking in report
    assert "Every required part is written" not in report
    assert "Nall − Ndiff: 2" in report
    document = words_of(document_of(opinion.submission.edition))
    assert "Steam used for flaring Flaring in the baseline 71.4 TJ Not stated" in document
    assert "Fossil fuel in boilers N₂O No" in document
    assert "2015 −2,800,000" in document


def test_baseline_series_and_stated_values_are_validated_as_fixed_parameters(cast):
    version = support.under_review(cast, support.designed(cast, "am0018"))

    items = [line.item for line in lines_of(version) if line.item.section == "fixed"]
    fixed = {item.title: item for item in items}
    assert "Files: baseline-shifts.csv" in fixed["Baseline record › Output in the baseline"].detail
    stated = fixed["Natural Gas › CO2 emission factor of the fuel"]
    assert stated.detail.startswith("55.8 tCO2/TJ (source: Gas analyses")
    assert not stated.is_required
    assert not [item for item in items if "planned-by" in item.detail]
    # The number of shifts has no place for a source.
    assert sources_in(version.edition.unwritten) == []
    document = words_of(document_of(version.edition))
    # The monitoring report has nine points too, and none for a stated value.
    assert "All additional electricity MWh B.8, point 9" in document
    assert "Earlier record a Given the lowest ratio" in document
