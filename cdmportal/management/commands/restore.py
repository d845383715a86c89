from cdmportal.operations.backups.archive import restore
from cdmportal.operations.backups.command import ArchiveCommand


class Command(ArchiveCommand):
    help = "Read a backup of this or an earlier version into an empty database, and check it."
    action = staticmethod(restore)
    past_tense = "Restored"
