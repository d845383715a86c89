"""The one place that decides who may see and do what, for pages, API, downloads and services.

rules          the rights of each project role, and what one user may do in one project
seats          the seats in a DOE's team, and the independence of its technical reviewer
periods        the transactions with which each write to a period's verification begins
organisations  what administrators, members and guests may do
invitations    who may give and revoke an invitation, and how long it stays usable
comments       who reads and writes each comment
findings       to whom a finding can be assigned
grid_factors   who may change a grid factor that several projects share
tokens         how an API token narrows its user's rights
archiving      the transactions in which an owner archives or deletes a project
operators      who is an operator, and the few pages that an operator can open
pages          the decorator that every page of a project goes through
"""
