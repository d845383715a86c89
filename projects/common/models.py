"""What the models of several subjects share."""

from django.db import models


class Versioned(models.Model):
    """`version` goes up with each save, so that an edit made on an older one can be refused."""

    version = models.PositiveIntegerField(default=1, editable=False)

    class Meta:
        abstract = True
