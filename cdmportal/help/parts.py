"""Which part of the manual explains each page, as a link from `docs/README.md` would name it."""

from collections.abc import Callable

# By the package or module of a page's view. The longest name that fits counts.
SUBJECTS = {
    "allauth": "how-to/look-after-your-account.md",
    "allauth.mfa": "how-to/look-after-your-account.md#set-up-two-factor-sign-in",
    "cdmportal.api": "api.md",
    "cdmportal.console": "running.md#the-operators-console",
    "cdmportal.dashboard": "pages.md",
    "cdmportal.dashboard.home": "pages.md#home",
    "cdmportal.dashboard.portfolio": "pages.md#portfolio",
    "cdmportal.dashboard.search": "pages.md#search-and-tables",
    "cdmportal.help": "README.md",
    "projects.accounts": "how-to/look-after-your-account.md",
    "projects.accounts.tokens": "api.md#tokens",
    "projects.adjustments": "how-to/mend-readings.md",
    "projects.appointments": "people.md#appointing-a-doe",
    "projects.audit": "people.md#audit-log",
    "projects.comments": "people.md#comments",
    "projects.evidence": "how-to/mend-readings.md#attach-evidence",
    "projects.give_backs": "counting-once.md#giving-tonnes-back",
    "projects.grid_factors": "grid-factors.md#in-the-portal",
    "projects.invitations": "people.md#invitations",
    "projects.notifications": "people.md#notifications",
    "projects.organisations": "people.md#roles-in-an-organisation",
    "projects.periods": "how-to/open-a-period.md",
    "projects.plant": "how-to/set-up-a-project.md#describe-the-plant",
    "projects.plant.views.meters": "how-to/set-up-a-project.md#register-the-meters",
    "projects.project": "how-to/set-up-a-project.md",
    "projects.project.views.archiving": "people.md#archiving-and-deleting-a-project",
    "projects.readings": "how-to/load-readings.md",
    "projects.readings.views.uploads": "data-import.md#the-import-page",
    "projects.registry": "programmes.md#joining-with-a-history",
    "projects.shutdowns": "how-to/mend-readings.md#record-a-shutdown",
    "projects.single_sign_on": "people.md#single-sign-on",
    "projects.teams": "people.md#roles-on-a-project",
    "reports.design": "how-to/design-a-project.md",
    "reports.design.views.registration": "design.md#registration",
    "reports.documents": "how-to/write-the-report.md",
    "reports.ledger": "verification.md#issuance-and-the-ledger",
    "reports.outlook": "pages.md#outlook",
    "reports.overview": "pages.md#overview",
    "reports.results": "how-to/calculate-a-period.md",
    "reports.results.views.grid_factors": "grid-factors.md",
    "reports.seals": "seals.md",
    "reports.verification": "verification.md",
    "reports.verification.document_requests": "verification.md#requests-for-documents",
    "reports.verification.findings": "verification.md#findings",
    "reports.verification.opinions": "doe-guide.md#verification-report",
    "reports.verification.review": "doe-guide.md",
    "reports.verification.review.views.records": "doe-guide.md#plan-and-records",
    "reports.verification.review.views.sources": "doe-guide.md#what-you-verify-against",
}

# The routes that have a better part than their subject's.
ROUTES = {
    "archived_projects": "people.md#archiving-and-deleting-a-project",
    "comparison": "doe-guide.md#what-changed",
    "design_section": "design.md#the-rules",
    "desk": "doe-guide.md#checklist",
    "desk_drawn": "doe-guide.md#sample",
    "desk_ranking": "doe-guide.md#what-matters",
    "desk_recalculation": "doe-guide.md#recalculate",
    "desk_sample": "doe-guide.md#sample",
    "desk_trial": "doe-guide.md#try-a-value",
    "drafts": "data-import.md#many-files",
    "month": "how-to/load-readings.md#enter-one-month",
    "parameters": "how-to/set-up-a-project.md#enter-the-parameters",
    "periods": "how-to/open-a-period.md",
    "plant": "pages.md#plant",
    "renewal": "design.md#renewal",
    "series_parts": "meters.md#parts",
    "series_settings": "data-quality.md#keys-of-a-series",
    "version_design": "design.md#what-the-doe-sees",
    "yearly_check": "design.md#the-yearly-check",
}


def part_for(route_name: str, view: Callable[..., object]) -> str | None:
    if route_name in ROUTES:
        return ROUTES[route_name]
    subject = view.__module__
    while subject and subject not in SUBJECTS:
        subject = subject.rpartition(".")[0]
    return SUBJECTS.get(subject)
