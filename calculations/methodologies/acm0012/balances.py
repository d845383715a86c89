"""Totals for the quality checks. They enter no equation."""

from calculations.equations import add_up, total
from calculations.inputs import fields as f
from calculations.inputs import kinds
from calculations.methodologies.acm0012.heat import net_heat
from calculations.tools.fuel import fuel_energy
from calculations.tools.lifetime import each_credited
from calculations.vintages import Section

GENERATOR = f.Number(
    "EG_generator",
    "Electricity generated",
    "EG_gen",
    kinds.ELECTRICITY,
    f.Role.AMOUNT,
    required=False,
    help="At the generator's own meter. It is only checked against what the recipients got.",
    frequency="Monthly",
)


def hand_over_balances(project: Section, normal: Section) -> None:
    recipients = list(each_credited(normal, "recipients"))
    power = add_up((r.total("EG") for r in recipients if r.has("EG")), "j", "MWh")
    if project.has(GENERATOR.key):
        project.check_generator(GENERATOR.key, power)
    # Only (1d) gives the energy of everything that is burnt.
    if project.has("f_wg") and project.values.group("f_wg").text("method") == "fuel_shares":
        burnt = [fuel_energy(project.section("f_wg"), project.amount("Q_WG"), "NCV_WG")]
        burnt += [fuel_energy(fuel, fuel.amount("FF")) for fuel in project.each("auxiliary_fuels")]
        heat = add_up((net_heat(r).total for r in recipients if r.has("HG")), "j", "TJ")
        project.check_energy(add_up(map(total, burnt), "i", "TJ"), heat + power)
