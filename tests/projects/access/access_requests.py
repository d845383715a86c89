"""What the walk over all routes needs, beyond ids, to make a request that can succeed."""

from tests.projects.access.access_world import (
    COMPETENCE,
    INTERVIEW,
    METER,
    RISK,
    SECTION,
    SITE_DOCUMENT,
    VISIT,
    YEAR,
)

# Where an argument's name doesn't say what kind of object it is, its key in the world's ids.
MEANINGS = {
    **{
        name: {"node_id": "grid_node"}
        for name in ("grid_figure", "api-grid-figure", "api-grid-rows")
    },
    "api-yearly-check": {"project_id": "am0048_project", "period_id": "am0048_period"},
    "api-facility": {"entry_id": "facility"},
    "api-meter": {"entry_id": "meter"},
    **{
        name: {"record_id": kind}
        for kind in ("visit", "interview", "site_document", "risk", "competence")
        for name in (f"edit_{kind}", f"remove_{kind}", f"api-{kind.replace('_', '-')}")
    },
    "revoke_organisation_invitation": {"invitation_id": "organisation_invitation"},
}
WORDS = {
    **{"key": "recipients", "section": SECTION, "kind": "report", "slug": "acm0012-v02"},
    **{"part": "boundary", "year": YEAR, "number": 2, "position": 1, "uidb36": "1"},
    **{"page_name": "glossary", "file_path": "images/data-model.svg"},
}
QUERIES = {
    "search": "?words=r",
    "api-search": "?q=r",
    **dict.fromkeys(("grid_file", "api-grid-file"), "?table=units.csv"),
    **dict.fromkeys(("run_file", "api-run-file"), "?table={table}"),
    "api-completeness": "?year=2012",
}
# These routes check a body before they look up an id, so it must be well formed.
BODIES = {
    "add_companion": {"purpose": "invoices"},
    "api-projects": {
        **{"title": "New", "methodology_key": "ACM0012 v02", "timezone": "UTC"},
        **{"crediting_start": "2010-01-01", "crediting_end": "2019-12-31"},
    },
    "api-facility": {"name": "new", "inputs": {}},
    "api-recipient": {"name": "new", "inputs": {}},
    "api-meter": {"name": "new", "inputs": METER},
    "api-series": {"options": {}, "meters": []},
    "api-series-parts": {"parts": []},
    "api-companions": {"purpose": "invoices"},
    "api-adjustments": {"inputs": {}},
    "api-withdraw-adjustment": {"reason": "A slip."},
    "api-shutdowns": {"inputs": {}},
    "api-withdraw-give-back": {"reason": "A slip."},
    "api-withdraw-shutdown": {"reason": "A slip."},
    "api-withdraw-import": {"reason": "A slip."},
    "api-describe-import": {"options": {}, "mapping": []},
    "api-period": {"start": "2012-03-01", "end": "2012-12-31"},
    "api-answers": {"remark_key": "any", "text": "Checked."},
    "api-decline-offer": {"reason": "No capacity."},
    "api-seats": {"email": "unseated@first-doe.example", "role": "verifier"},
    "api-withdraw-submission": {"reason": "No word."},
    "api-send-back": {"reason": "See the findings."},
    "api-return-to-verifiers": {"reason": "Look again."},
    "api-propose-opinion": {"is_positive": True, "statement": "All conforms."},
    "api-record-issuance": {"issued_on": "2020-01-01", "vintages": {"2012": 1}},
    "api-findings": {
        "kind": "CL",
        "title": "Why?",
        "subject": "section",
        "subject_name": "D.2",
        "text": "Why?",
    },
    **{
        name: {"text": "Noted."}
        for name in (
            "api-answer-finding",
            "api-ask-again",
            "api-close-finding",
            "api-note-on-finding",
            "api-section",
        )
    },
    "api-comparison": {"old": 1, "new": 2},
    "api-risk": RISK,
    "api-competence": COMPETENCE,
    "api-site-document": SITE_DOCUMENT,
    "api-visit": VISIT | {"team": "lead"},
    "api-interview": INTERVIEW | {"team": "lead"},
    "api-grid-factor": {"name": "new", "inputs": {}},
}
