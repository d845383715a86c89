"""Section D's entry for each parameter, with all that the run and the proponent say of it."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from reports.documents.content import Material, ParameterProcedures
from reports.documents.monitoring_report.bills import Bills, BillTable
from reports.documents.monitoring_report.meters import Meter
from reports.documents.monitoring_report.monthly import MonthlyColumn
from reports.documents.monitoring_report.parameters import Parameter, procedures_by_path


@dataclass(frozen=True)
class Card:
    parameter: Parameter
    procedures: ParameterProcedures | None
    bills: list[BillTable]
    meters: list[Meter]
    columns: list[MonthlyColumn]
    # The names of the files that support it.
    evidence: list[str]
    deviations: int
    warnings: int


def cards_of(
    material: Material,
    parameters: list[Parameter],
    meters: dict[str, Meter],
    columns: list[MonthlyColumn],
) -> list[Card]:
    result = material.result
    bills = Bills(result)
    procedures = procedures_by_path(material.content)
    evidence = defaultdict(list)
    for file in material.content.get("evidence", ()):
        evidence[file["subject"]].append(file["file_name"])
    own_columns = defaultdict(list)
    for column in columns:
        own_columns[column.parameter].append(column)
    deviations = Counter(change.path for change in result.adjustments)
    paths = [remark.path for remark in result.remarks if remark.level != "note"]
    warnings = Counter(path[: length + 1] for path in paths for length in range(len(path)))
    return [
        Card(
            parameter=parameter,
            procedures=procedures.get(parameter.key),
            bills=bills.tables_of(parameter),
            meters=[meters[name] for name in parameter.meters],
            columns=own_columns[parameter],
            evidence=evidence[f"input:{parameter.key}"],
            deviations=deviations[parameter.path],
            warnings=warnings[parameter.path],
        )
        for parameter in parameters
    ]
