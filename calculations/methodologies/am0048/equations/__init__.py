"""The numbered equations of AM0048 v03.0.1, with one module for each section of the text.

    baseline_emissions     (1)
    electricity            (2) to (10)
    steam                  (11) to (18)
    hot_water              (19) to (25)
    grid_export            (26)
    project_emissions      TOOL03
    leakage                (27) to (29)
    emission_reductions    (30)

The indices are the text's: i is a customer, j a facility and k a fuel, and n, m and p are pieces of
a customer's old equipment. `terms` holds what the equations of the three kinds of energy share.
"""
