from cdmportal.backups.archive import restore
from cdmportal.backups.command import ArchiveCommand


class Command(ArchiveCommand):
    help = "Read a backup into an empty database, then check its logs and runs."
    act = staticmethod(restore)
    done = "Restored"
