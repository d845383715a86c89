# Each example's details, by its folder. All of them are invented.
acm0009:
  host_party: Peru
  participants: Three Rivers Paper Mill (invented)
  reference_number: 0009 (invented)
  pdd_version: 02 (invented)
acm0012:
  host_party: India
  participants: Eastbank Coke Works (invented)
  reference_number: 0000 (invented)
  pdd_version: 03 (invented)
am0018:
  host_party: India
  participants: Riverbend Ammonia Works (invented)
  reference_number: 0018 (invented)
  pdd_version: 04 (invented)
am0048:
  host_party: China
  participants: Longshore Park Energy Company (invented)
  reference_number: 0048 (invented)
  pdd_version: 02 (invented)
cement:
  host_party: India
  participants: Stonehill Cement Works (invented)
  reference_number: 0026 (invented)
  pdd_version: 05 (invented)
running:
  host_party: Kenya
  participants: Northfield Lime Works (invented)
  reference_number: 0031 (invented)
  pdd_version: 02 (invented)
