class PlainText(str):
    """Text from before narrative had markup. Its `**`, `##` and `|` are printed as typed."""

    __slots__ = ()
