from datetime import UTC

from django.db import models
from django.utils import timezone

from calculations.runs.fields import DocumentField
from calculations.runs.frozen import Frozen
from projects.audit.exported import entry_hash

# Entries that replaced or removed a project's reference number or a meter's serial number.
# SQLite uses a partial index only if the query has its condition with no bound parameter.
REPLACED_A_NUMBER = models.Q(
    models.Func(
        models.F("before"),
        template="(REPLACE(%(expressions)s, '_number', '') <> %(expressions)s)",
        output_field=models.BooleanField(),
    )
)


class LogEntry(Frozen):
    # Whose log it is: "project:12", "organisation:3" or "appointment:7".
    chain = models.CharField(max_length=40)
    sequence = models.PositiveIntegerField()
    at = models.DateTimeField(default=timezone.now)
    # As text, so that the entry reads the same whatever happens to the account.
    actor = models.TextField()
    action = models.CharField(max_length=100)
    subject = models.TextField()
    before = DocumentField(default=dict)
    after = DocumentField(default=dict)
    reason = models.TextField(blank=True)
    previous_hash = models.CharField(max_length=64, blank=True)
    hash = models.CharField(max_length=64)

    class Meta:
        ordering = ("-sequence",)
        verbose_name_plural = "log entries"
        constraints = (models.UniqueConstraint(fields=("chain", "sequence"), name="one_chain"),)
        indexes = (
            models.Index(fields=("chain",), condition=REPLACED_A_NUMBER, name="replaced_numbers"),
        )

    def __str__(self) -> str:
        return f"{self.actor}: {self.action}, {self.subject}"

    @property
    def changes(self) -> list[tuple[str, str, str]]:
        """Each value's name, and what it was before and after."""
        names = self.before | self.after
        return [(name, self.before.get(name, ""), self.after.get(name, "")) for name in names]

    def content_hash(self) -> str:
        content = [
            self.chain,
            self.sequence,
            self.at.astimezone(UTC).isoformat(),
            self.actor,
            self.action,
            self.subject,
            self.before,
            self.after,
            self.reason,
            self.previous_hash,
        ]
        return entry_hash(content)


class LogHead(models.Model):
    """Where a chain ends. Without it, a chain that lost its last entries would look whole."""

    chain = models.CharField(primary_key=True, max_length=40)
    sequence = models.PositiveIntegerField()
    hash = models.CharField(max_length=64)

    def __str__(self) -> str:
        return f"{self.chain} at {self.sequence}"
