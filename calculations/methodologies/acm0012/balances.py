"""Totals and comparisons for the quality checks. They enter no equation."""

import numpy as np

from calculations.equations import add_up, total
from calculations.metering.missing_rows import touching
from calculations.metering.running_time import shared_time, time_of, without
from calculations.methodologies.acm0012.heat import net_heat
from calculations.methodologies.acm0012.streams import stream_energy, waste_streams
from calculations.tools.fuel import fuel_energy
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def warn_of_energy_without_gas(project: Section, normal: Section) -> None:
    """A meter that fails to zero would otherwise lift the cap unseen."""
    no_gas = [project.span]
    for stream in waste_streams(project):
        gas = stream.amount("Q_WG")
        no_gas = shared_time(no_gas, time_of(gas.rows, gas.values == 0))
    if not no_gas:
        return
    for recipient in each_credited(normal, "recipients"):
        supplied = [recipient.amount("EG")] if recipient.has("EG") else []
        supplied += net_heat(recipient).supplied if recipient.has("HG") else []
        for energy in supplied:
            has_gas = touching(energy.rows, without([project.span], no_gas))
            doubtful = np.flatnonzero((energy.values > 0) & ~has_gas)
            if doubtful.size:
                text = (
                    f"“{recipient.scope}” got energy for {energy.rows.row(int(doubtful[0]))}, "
                    "while the waste gas used reads zero. If the gas meter had failed, add a gap "
                    "treatment for that time."
                )
                key = "Q_WG" if project.has("Q_WG") else "waste_streams"
                project.remark("warning", text, key, code="energy_without_waste_gas")


def record_balances(project: Section, normal: Section) -> None:
    recipients = list(each_credited(normal, "recipients"))
    electricity = add_up((j.total("EG") for j in recipients if j.has("EG")), "j", "MWh")
    if project.has("EG_generator"):
        project.check_generator("EG_generator", electricity)
    # Only (1d) gives the energy of everything that is burnt.
    if project.has("f_wg") and project.values.group("f_wg").text("method") == "fuel_shares":
        burnt = [stream_energy(stream) for stream in waste_streams(project)]
        for fuel in project.each("auxiliary_fuels"):
            burnt.append(total(fuel_energy(fuel, fuel.amount("FF"))))
        heat = add_up((net_heat(j).total for j in recipients if j.has("HG")), "j", "TJ")
        project.check_energy(add_up(burnt, "i", "TJ"), heat + electricity)
