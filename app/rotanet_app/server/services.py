"""What the routes share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends
from fastapi.requests import HTTPConnection

from rotanet_app.server.catalogue import Catalogue
from rotanet_app.server.feeds import Feed, Hub
from rotanet_app.server.links import RunSpec
from rotanet_app.server.workshop import Workshop


@dataclass(frozen=True)
class Services:
    catalogue: Catalogue
    uploads: bool
    hub: Hub = field(default_factory=Hub)
    workshop: Workshop = field(default_factory=Workshop)

    @contextmanager
    def join_run(self, spec: RunSpec) -> Iterator[tuple[Feed, Feed]]:
        """The run's feed and its optimum's. Every run on the same ward and penalty shares the second."""
        problem = (spec.source, spec.settings.penalty)
        with (
            self.hub.join(spec, lambda: self.workshop.run_messages(spec)) as run,
            self.hub.join(problem, lambda: self.workshop.optimum_messages(spec)) as optimum,
        ):
            yield run, optimum


async def _of_connection(connection: HTTPConnection) -> Services:
    services: Services = connection.state.services
    return services


Shared = Annotated[Services, Depends(_of_connection)]
