"""Who may use each route. It is written from the roles' descriptions, and imports no rights."""

OWNER = {"owner"}
EDITORS = OWNER | {"editor"}
READERS = EDITORS | {"viewer"}
LOADERS = EDITORS | {"provider"}
MEMBERS = READERS | LOADERS
LEAD, REVIEWER = {"lead"}, {"reviewer"}
VERIFIERS = LEAD | {"verifier"}
DOE_TEAM = VERIFIERS | REVIEWER
BOTH_SIDES = READERS | DOE_TEAM
INSIDERS = MEMBERS | DOE_TEAM
# The provider is a guest of the proponent. The colleague administers it, and has no role.
OUR_STAFF = READERS | {"colleague"}
PROPONENTS = OUR_STAFF | {"stranger"}
ADMINISTRATORS = {"colleague", "stranger", "unseated"}
SIGNED_IN = INSIDERS | ADMINISTRATORS | {"other_lead"}
# Administers the operators, and has only the console, their own account and the list of operators.
OPERATOR = {"operator"}
ACCOUNTS = SIGNED_IN | OPERATOR
EVERYONE = ACCOUNTS | {"anonymous"}
NOBODY = set()

# Who may GET, who may change something, and the names of the routes.
_TABLE = (
    (
        EVERYONE,
        EVERYONE,
        "account_login account_logout account_reset_password account_reset_password_from_key",
    ),
    (
        EVERYONE,
        NOBODY,
        """health api-schema api-docs account_inactive account_reset_password_done
        account_reset_password_from_key_done seal seal_certificate_file
        help help_page help_file""",
    ),
    (EVERYONE, {"viewer"}, "invitation"),
    (ACCOUNTS, ACCOUNTS, "account_change_password"),
    (SIGNED_IN, SIGNED_IN, "tokens"),
    (ACCOUNTS, NOBODY, "home"),
    # Off unless they are set up: test_single_sign_on.py and test_metrics.py go further.
    (NOBODY, NOBODY, "oidc_start openid_connect_callback oidc_join metrics"),
    (OPERATOR, NOBODY, "console console_jobs"),
    (OPERATOR, OPERATOR, "console_organisations"),
    (NOBODY, OPERATOR, "console_cancel_job console_invite_again"),
    (
        SIGNED_IN,
        NOBODY,
        """projects portfolio search
        notifications api-methodologies api-methodology api-declarations
        api-does api-offers api-notifications api-tasks api-search api-portfolio
        api-portfolio-projects api-periods-due api-open-findings api-calibrations-due""",
    ),
    # Two-factor sign-in. Nobody here has it: test_two_factor.py goes further.
    (EVERYONE, EVERYONE, "mfa_authenticate"),
    (
        ACCOUNTS,
        ACCOUNTS,
        "account_reauthenticate mfa_reauthenticate mfa_activate_totp mfa_generate_recovery_codes",
    ),
    (ACCOUNTS, NOBODY, "mfa_index"),
    (NOBODY, NOBODY, "mfa_deactivate_totp mfa_view_recovery_codes mfa_download_recovery_codes"),
    (NOBODY, ADMINISTRATORS | OPERATOR, "require_totp revoke_earlier_tokens"),
    (NOBODY, {"colleague"}, "revoke_colleagues_token"),
    (NOBODY, OWNER, "revoke_token open_notification read_notifications api-read-notification"),
    # Organisations
    (ACCOUNTS - {"provider"}, ADMINISTRATORS | OPERATOR, "organisation"),
    (ADMINISTRATORS | OPERATOR, NOBODY, "organisation_log"),
    (ADMINISTRATORS, NOBODY, "api-organisation-log"),
    ({"colleague"}, {"colleague"}, "person deactivate"),
    (NOBODY, {"colleague"}, "reactivate revoke_organisation_invitation"),
    (
        NOBODY,
        DOE_TEAM | {"unseated"},
        "accept_offer decline_offer api-accept-offer api-decline-offer",
    ),
    (SIGNED_IN, PROPONENTS, "api-projects"),
    (PROPONENTS, PROPONENTS, "new_project import_project new_grid_factor api-grid-factors"),
    (NOBODY, PROPONENTS, "api-import-project"),
    (PROPONENTS, NOBODY, "grid_factors"),
    (OUR_STAFF, OUR_STAFF, "edit_grid_factor api-grid-factor"),
    (
        OUR_STAFF,
        NOBODY,
        """grid_factor grid_figure grid_file api-grid-file api-grid-trace api-grid-figures
        api-grid-figure api-grid-rows""",
    ),
    # A project's team
    (INSIDERS, NOBODY, "project progress next_step api-job"),
    (NOBODY, OWNER, "cancel_job api-cancel-job"),
    (SIGNED_IN, NOBODY, "archived_projects"),
    (OWNER, OWNER, "archive_project"),
    (
        NOBODY,
        OWNER,
        """unarchive_project delete_project api-archive-project api-unarchive-project
        api-delete-project""",
    ),
    (READERS, OWNER, "team api-members"),
    (OWNER, OWNER, "add_member member"),
    (NOBODY, OWNER | {"viewer"}, "remove_member api-member"),
    (
        NOBODY,
        OWNER,
        """withdraw_submission api-withdraw-submission
        revoke_invitation appoint withdraw_appointment record_issuance
        api-withdraw-appointment api-record-issuance""",
    ),
    (LEAD, LEAD, "invite_to_seat"),
    (
        NOBODY,
        LEAD,
        """add_seat remove_seat propose_opinion send_back api-seats api-seat api-propose-opinion
        api-send-back""",
    ),
    # Its working data
    (INSIDERS, EDITORS, "api-project"),
    (
        READERS,
        NOBODY,
        """plant meters evidence_file period_readings export_case log period_documents
        report_image report_document api-open-points api-subjects api-evidence-file
        api-export-case api-sections api-report-image api-edition api-document api-log""",
    ),
    (
        READERS,
        EDITORS,
        """estimate parameters report_text new_entry entry evidence api-parameters api-estimate
        api-facilities api-facility api-recipients api-recipient api-meters api-meter
        api-all-evidence api-evidence api-answers api-section api-editions
        parameter_texts api-parameter-texts outlook""",
    ),
    (
        EDITORS,
        EDITORS,
        "details series_settings series_parts adjust new_period edit_period report_section",
    ),
    (
        NOBODY,
        EDITORS,
        """delete_entry add_companion withdraw_adjustment remove_evidence delete_period
        calculate answer build_draft submit api-companions api-series-parts api-withdraw-adjustment
        api-calculate api-submit api-answer-finding""",
    ),
    # Its design
    (PROPONENTS, PROPONENTS, "choose_methodology"),
    (READERS, NOBODY, "design design_workbook"),
    (READERS, EDITORS, "design_section design_estimate design_document yearly_check"),
    (READERS, OWNER, "registration renewal"),
    (NOBODY, EDITORS, "record_change api-design-estimate"),
    (PROPONENTS, NOBODY, "api-chooser"),
    (READERS, NOBODY, "api-design api-design-sections api-design-workbook api-yearly-checks"),
    (READERS, EDITORS, "api-design-section api-changes api-yearly-check"),
    (READERS, OWNER, "api-registration api-renewal"),
    # Readings
    (
        MEMBERS,
        NOBODY,
        """readings template upload_file series series_chart api-all-series api-readings
        api-completeness api-import-file api-batch""",
    ),
    (READERS, EDITORS, "registry_history api-registry-history"),
    (NOBODY, EDITORS, "remove_registry_history api-preview-registry-history"),
    (READERS, NOBODY, "shutdowns api-suggested-shutdowns"),
    (READERS, EDITORS, "api-shutdowns"),
    (READERS, EDITORS, "give_backs api-give-backs"),
    (NOBODY, EDITORS, "withdraw_give_back api-withdraw-give-back"),
    (EDITORS, EDITORS, "new_shutdown"),
    (NOBODY, EDITORS, "withdraw_shutdown api-withdraw-shutdown"),
    (MEMBERS, EDITORS, "api-series api-adjustments"),
    (MEMBERS, LOADERS, "upload api-imports api-import api-batches"),
    (LOADERS, LOADERS, "type_readings month drafts"),
    (
        NOBODY,
        LOADERS,
        """new_upload confirm_upload discard_upload withdraw_upload api-describe-import
        api-confirm-import api-withdraw-import""",
    ),
    # What was submitted
    (BOTH_SIDES, EDITORS, "api-periods api-period"),
    (
        BOTH_SIDES,
        NOBODY,
        """period calculation figure branch run_case run_file verification version version_document
        version_evidence periods ledger ledger_csv findings finding finding_file comparison_csv
        api-calculations api-calculation api-remarks api-run-case api-run-file api-run-trace
        api-disclosures version_design api-version-design
        api-run-figures api-run-figure api-run-rows api-verification api-versions api-version
        api-version-document api-version-evidence api-assignees api-finding-file api-messages
        api-ledger""",
    ),
    (BOTH_SIDES, BOTH_SIDES, "discussion comparison api-comments"),
    (NOBODY, BOTH_SIDES, "api-comparison api-financial-trial"),
    (BOTH_SIDES, OWNER, "api-appointments"),
    (BOTH_SIDES, VERIFIERS, "api-findings"),
    (BOTH_SIDES, EDITORS | VERIFIERS, "api-finding"),
    (NOBODY, EDITORS | VERIFIERS, "write_on_finding assign_finding"),
    (NOBODY, EDITORS | DOE_TEAM, "rebuild_version api-rebuild-version"),
    # The DOE's own work
    (VERIFIERS, VERIFIERS, "new_finding new_visit edit_visit new_interview edit_interview"),
    (
        NOBODY,
        VERIFIERS,
        """start_review remove_visit remove_interview api-start-review api-ask-again
        api-close-finding api-conclude-checklist""",
    ),
    (
        NOBODY,
        REVIEWER,
        "approve_opinion return_to_verifiers api-approve-opinion api-return-to-verifiers",
    ),
    (
        NOBODY,
        DOE_TEAM,
        "note_on_finding api-note-on-finding api-ranking api-sample api-trial api-recalculation",
    ),
    (DOE_TEAM, VERIFIERS, "desk api-checklist api-visits api-visit api-interviews api-interview"),
    (VERIFIERS, NOBODY, "api-finding-subjects"),
    (
        VERIFIERS,
        VERIFIERS,
        """new_risk edit_risk new_competence edit_competence new_site_document
        edit_site_document""",
    ),
    (NOBODY, VERIFIERS, "remove_risk remove_competence remove_site_document"),
    (
        DOE_TEAM,
        VERIFIERS,
        """desk_plan desk_drawn api-audit-plan api-risks api-risk api-competences api-competence
        api-site-documents api-site-document api-source-values""",
    ),
    (
        DOE_TEAM,
        NOBODY,
        """desk_registered desk_data_sources api-registered-project api-meter-register
        api-import-history api-work-summary api-sample-errors registered_design_file
        validation_report_file api-registered-design api-validation-report""",
    ),
    # Requests for documents, and the registration's papers
    (BOTH_SIDES, VERIFIERS, "document_requests api-document-requests"),
    (BOTH_SIDES, EDITORS | VERIFIERS, "document_request"),
    (BOTH_SIDES, NOBODY, "requested_file api-requested-file registered_document_file"),
    (NOBODY, VERIFIERS, "api-repeat-request api-close-request"),
    (BOTH_SIDES, EDITORS, "api-registered-documents api-registered-document"),
    (
        NOBODY,
        EDITORS,
        """api-answer-request add_registered_document remove_registered_document record_approval
        api-change-approval""",
    ),
    (DOE_TEAM, DOE_TEAM, "desk_ranking desk_sample desk_trial desk_recalculation"),
    (
        DOE_TEAM,
        NOBODY,
        """desk_records appointment_log verification_report_file
        verification_report_word_file api-verification-report-word
        api-analyses api-analysis api-appointment-log api-verification-report-file""",
    ),
    (BOTH_SIDES, DOE_TEAM, "verification_report api-verification-reports"),
)
RULES = {name: (see, change) for see, change, names in _TABLE for name in names.split()}

# Objects that some are denied on every route, whatever the route's rule.
BARRED = {
    "draft period": DOE_TEAM,
    "draft calculation": DOE_TEAM,
    "unsent evidence": INSIDERS,
    "note": MEMBERS,
    "earlier note": INSIDERS,
    "others' series": {"provider"},
    "others' upload": {"provider"},
    "others' batch": {"provider"},
}

# Texts of the world, and the only people to whom any answer may show them.
AUDIENCES = {
    "ours-draft-text": READERS,
    "ours-draft-evidence": READERS,
    "ours-draft-comment": READERS,
    "ours-draft-meter": READERS,
    "ours-draft-upload": READERS,
    "ours-invited": READERS,
    "ours-answer": BOTH_SIDES,
    "ours-doe-note": DOE_TEAM,
    "ours-doe-comment": DOE_TEAM,
    "ours-doe-visit": DOE_TEAM,
    "ours-doe-seed": DOE_TEAM,
    "ours-doe-risk": DOE_TEAM,
    "ours-doe-plan": DOE_TEAM,
    "ours-doe-source": DOE_TEAM,
    "ours-request": BOTH_SIDES,
    "ours-earlier-comment": READERS,
    "ours-earlier-note": NOBODY,
    "ours-factor": OUR_STAFF,
    "theirs-": {"stranger", "other_lead"},
    # The recipient that the data provider doesn't serve. The other project has one too.
    "grid_export": BOTH_SIDES | {"stranger", "other_lead"},
}
