"""A file of evidence."""

from django.db import models
from django.utils import timezone

from projects.project.models import Project


class Evidence(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="evidence")
    # What the file supports, such as "meter:3", and that subject's name when the file was attached.
    subject = models.TextField()
    subject_name = models.TextField()
    description = models.CharField(max_length=500, blank=True)
    file_name = models.CharField(max_length=255)
    digest = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    uploaded_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    # Set when a submission first uses it. From then on it can't be deleted.
    is_submitted = models.BooleanField(default=False)

    class Meta:
        ordering = ("pk",)
        verbose_name_plural = "evidence"

    def __str__(self) -> str:
        return self.file_name
