from cdmportal.operations.backups.checking import needed_files
from projects.design.models import Questionnaire
from projects.grid_factors.models import GridFactor
from reports.documents.models import Passage
from tests.helpers.portal import imported


def test_a_backup_looks_for_unit_lists_cash_flows_and_images(cast):
    project = imported(cast.owner)
    period, before = project.periods.get(), needed_files()

    GridFactor.objects.create(organisation=project.organisation, inputs={}, files={"u.csv": "a"})
    Questionnaire.objects.create(period=period, files={"flows.csv": "b"})
    Passage.objects.create(period=period, images=[{"digest": "c"}])

    assert needed_files() - before == {"a", "b", "c"}
