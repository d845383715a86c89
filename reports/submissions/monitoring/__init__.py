"""What is particular to verifying tonnes: balances, vintages, issuance and the ledger."""

from reports.submissions.monitoring.sequence import obstacles
from reports.submissions.monitoring.vintages import claim_by_vintage

__all__ = ["claim_by_vintage", "obstacles"]
