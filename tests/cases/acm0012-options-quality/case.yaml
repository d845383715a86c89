# Invented data, with every way of reading and adjusting a series.
format: 1
title: Counters, gaps, corrections and exclusions
methodology: ACM0012 v02
crediting_period: {start: 2010-01-01, end: 2019-12-31}
monitoring_period: {start: 2012-01-01, end: 2012-06-30}
estimate: 20000 tCO2
tables:
  monthly: {file: monthly.csv, time: start, every: month}
meters:
  old_meter:
    max_error: 0.5 %
    calibration_interval: 12 months
    in_service_until: 2012-04-14
    calibrations: [{date: 2011-09-01, certificate: C-118}]
  new_meter:
    max_error: 0.2 %
    calibration_interval: 12 months
    in_service_from: 2012-04-15
    calibrations: [{date: 2012-04-10, certificate: C-204}]
  export_check:
    role: check
    max_error: 0.5 %
    calibration_interval: 12 months
    calibrations: [{date: 2011-09-01}]
inputs:
  scenario: 1
  Q_WG:
    table: monthly
    column: gas
    unit: Nm3
    adjustments:
    - kind: gap
      start: 2012-02-01
      end: 2012-03-01
      method: conservative
      capacity: 2500 Nm3/h
      reason: The transmitter was away for repair.
  f_wg: {method: waste_only}
  cap: {method: history, Q_WG_history: [12000000 Nm3, 11000000 Nm3, 11500000 Nm3]}
  EG_generator: {table: monthly, column: generator, unit: MWh}
  recipients:
    mill:
      EG:
        table: monthly
        column: mill_register
        unit: kWh
        meters: [old_meter, new_meter]
        multiplier: 1000
        counter:
          cumulative: true
          rollover: 10000
          replacements:
          - {at: 2012-04-15, last_reading: 1500, first_reading: 10, multiplier: 2000}
        invoices: {table: monthly, column: mill_invoiced, unit: MWh}
      sources:
        grid: {share: 1, EF_Elec: 0.9 tCO2/MWh}
    export:
      EG:
        table: monthly
        column: export
        unit: MWh
        check_meter: {table: monthly, column: export_check, unit: kWh, meter: export_check}
        adjustments:
        - kind: gap
          start: 2012-03-01
          end: 2012-04-01
          method: check_meter
          reason: The main meter lost its supply.
          evidence: Joint reading sheet for March
        - kind: correction
          start: 2012-05-01
          end: 2012-06-01
          value: 520 MWh
          reason: A zero too many was typed.
          evidence: Joint reading sheet for May
        - kind: exclusion
          start: 2012-06-01
          end: 2012-06-16
          reason: Power from the stand-by set ran through this meter.
          evidence: Shift log
      sources:
        grid: {share: 1, EF_Elec: 0.8 tCO2/MWh}
  gas_cleaning:
    EC_PJ:
      table: monthly
      column: cleaning
      unit: MWh
      adjustments:
      - kind: gap
        start: 2012-01-01
        end: 2012-02-01
        method: conservative
        capacity: 50 kW
        reason: The meter was fitted late.
      - kind: exclusion
        start: 2012-06-30
        end: 2012-07-01
        reason: The cleaning plant ran on test gas.
        evidence: Shift log
    EF_CO2_EL: 1.3 tCO2/MWh
