import pytest

from reports.documents.planned_values import printed_label


@pytest.mark.parametrize(
    ("label", "printed"),
    [
        ("Waste gas used", "Waste heat used"),
        ("Waste gas line CO2: CO2 emission factor", "Waste gas line CO2: CO₂ emission factor"),
        ("Added electricity: Added electricity", "Added electricity"),
    ],
)
def test_a_label_takes_the_projects_terms_and_keeps_the_users_names(label, printed):
    assert printed_label(label, {"waste gas": "waste heat"}) == printed
