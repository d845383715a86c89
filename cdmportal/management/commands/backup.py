from cdmportal.operations.backups.archive import back_up
from cdmportal.operations.backups.command import ArchiveCommand


class Command(ArchiveCommand):
    help = "Write the database and the stored files to one new file. The portal may be running."
    action = staticmethod(back_up)
    past_tense = "Backed up"
