from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from projects.accounts.models import User
from projects.accounts.tokens.models import Token
from projects.accounts.tokens.services import valid_token


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = valid_token(key)
        if token is None:
            raise AuthenticationFailed("The token is unknown, revoked or expired.")
        return token.user, token
