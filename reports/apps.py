from django.apps import AppConfig


class ReportsConfig(AppConfig):
    name = "reports"

    def ready(self) -> None:
        # Importing these modules registers their jobs.
        import reports.design.jobs
        import reports.disclosures.jobs
        import reports.documents.jobs
        import reports.outlook.jobs
        import reports.results.jobs
        import reports.verification.opinions.jobs
        import reports.verification.review.jobs  # noqa: F401
