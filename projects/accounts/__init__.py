"""Users, sign-in, two-factor codes and API tokens."""
