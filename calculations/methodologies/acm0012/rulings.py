"""How we interpret the passages of ACM0012 that are unclear."""

from calculations.equations import Ruling
from calculations.vintages.cap_years import MONITORING_YEAR

FUEL_SHARES = Ruling(
    "Total output cancels in (1d)",
    "EG_tot stands above and below the line, which leaves the waste gas's share of all fuel "
    "energy. The other fuels are the auxiliary fuels, and they count in (2a) as well.",
)
HEADER_STEAM = Ruling(
    "Steam energy in (1e)",
    "It is mass × (steam enthalpy − feedwater enthalpy). Vented steam comes off the waste-heat "
    "boiler's mass.",
)
NET_HEAT = Ruling(
    "Net heat of steam",
    "It is the steam's energy less the condensate's, as under (1a-2). Make-up water and blow-down, "
    "which the monitoring table also lists, are deducted where they are given.",
)
UNCAPPED_FLARING = Ruling(
    "Flaring isn't capped",
    "(1c) carries neither f_cap nor f_wg, as printed. A stricter option applies f_cap to it.",
)
FLARE_FUEL = Ruling(
    "Flaring with fuel",
    "The text gives no equation for fuel burnt directly in the flare. We scale its history by the "
    "waste gas used, as (1c-1) and (1c-11) do for steam.",
)
ABNORMAL_OPERATION = Ruling(
    "Abnormal operation",
    "Gas released under abnormal operation earns nothing: the energy made from it and its flaring "
    "credit are left out. It stays in the Q_WG of (1f), since less gas would raise f_cap. "
    "f_wg is the lowest of its values with and without abnormal and excluded time.",
)
COMBINED_UNITS = Ruling(
    "Curves of several units",
    "The text says only that they are combined. Units side by side share their stage's load, and "
    "their inputs are added. Each stage's input is the load of the stage before it.",
)
SEVERAL_STREAMS = Ruling(
    "Several waste streams",
    "The text describes f_cap as a share of energy. So each stream has its own cap, and f_cap is "
    "the mean of the streams' factors, weighted by their energy. It is the lowest of its values "
    "with and without abnormal and excluded time. With a gap in a stream, it is the lowest factor "
    "of any stream.",
)
SEASONAL_FUEL = Ruling(
    "Seasonal baseline fuel",
    "Step 2 asks for another fuel while supply is short. A factor that changes within the year is "
    "weighted by the energy supplied, or for a flare by the waste gas used.",
)
NET_IMPORT = Ruling(
    "Net import",
    "Electricity supplied is net, so a negative row is deducted, even in abnormal operation. If a "
    "vintage's sum is negative, it is deducted in full: f_cap and f_wg only limit credit.",
)

RULINGS = (
    FUEL_SHARES,
    HEADER_STEAM,
    NET_HEAT,
    UNCAPPED_FLARING,
    FLARE_FUEL,
    ABNORMAL_OPERATION,
    COMBINED_UNITS,
    SEVERAL_STREAMS,
    SEASONAL_FUEL,
    NET_IMPORT,
    MONITORING_YEAR,
)
