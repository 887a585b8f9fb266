"""What the routes share."""

from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends
from fastapi.requests import HTTPConnection

from rotanet_app.server.catalogue import Catalogue
from rotanet_app.server.feeds import Hub
from rotanet_app.server.workshop import Workshop


@dataclass(frozen=True)
class Services:
    catalogue: Catalogue
    hub: Hub = field(default_factory=Hub)
    workshop: Workshop = field(default_factory=Workshop)


async def _of_connection(connection: HTTPConnection) -> Services:
    services: Services = connection.state.services
    return services


Shared = Annotated[Services, Depends(_of_connection)]
