"""Totals for the quality checks. They enter no equation."""

from calculations.equations import add_up, total
from calculations.methodologies.acm0012.heat import net_heat
from calculations.tools.fuel import fuel_energy
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section


def record_balances(project: Section, normal: Section) -> None:
    recipients = list(each_credited(normal, "recipients"))
    electricity = add_up((j.total("EG") for j in recipients if j.has("EG")), "j", "MWh")
    if project.has("EG_generator"):
        project.check_generator("EG_generator", electricity)
    # Only (1d) gives the energy of everything that is burnt.
    if project.has("f_wg") and project.values.group("f_wg").text("method") == "fuel_shares":
        burnt = [fuel_energy(project.section("f_wg"), project.amount("Q_WG"), "NCV_WG")]
        burnt += [fuel_energy(fuel, fuel.amount("FF")) for fuel in project.each("auxiliary_fuels")]
        heat = add_up((net_heat(j).total for j in recipients if j.has("HG")), "j", "TJ")
        project.check_energy(add_up(map(total, burnt), "i", "TJ"), heat + electricity)
