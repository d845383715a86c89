"""Sign-in through OpenID Connect, for people who have an account or an invitation."""
