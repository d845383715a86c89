"""The Periods page shows each side only the periods that it may see."""

from datetime import timedelta

from django.urls import reverse

from projects.periods.models import Period
from tests.helpers import workflow as flow


def test_the_doe_sees_its_submitted_period_and_not_the_next_draft(cast, client):
    submitted = flow.brought_to(cast, flow.staffed(cast), flow.State.UNDER_REVIEW)
    first_day = submitted.end + timedelta(days=1)
    draft = Period.objects.create(
        project=submitted.project, number=submitted.number + 1, start=first_day, end=first_day
    )

    def rows_for(user):
        client.force_login(user)
        page = client.get(reverse("periods", args=[submitted.project_id]))
        return [(row.period, bool(row.calculation)) for row in page.context["periods"].page]

    assert rows_for(cast.owner) == [(submitted, True), (draft, False)]
    assert rows_for(cast.lead) == [(submitted, True)]
