# Each released case whose result a later engine changes on purpose. docs/changelog.md tells users.
#
# - release: 0.1.0          # The folder whose results.json has the earlier result.
#   case: acm0012-power
#   corrected_in: 0.2.0     # A version above the release, and not above ENGINE_VERSION.
#   ER: 134000.5            # The right figure, or "refused".
#   reason: Why the released result was wrong.
- release: 0.1.0
  case: acm0012-options-quality
  corrected_in: 0.2.0
  ER: 6566.0
  reason: An excluded day lost the period's average credit for a day, and not what that day earned.
- release: 0.1.0
  case: am0048-options-routes
  corrected_in: 0.2.0
  ER: -309.61840919
  reason: Purchases after a boiler's last day filled the room that it had left under the cap.
