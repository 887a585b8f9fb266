"""What a study runs on each of its wards."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from rotanet.search.methods import SearchName
from rotanet.search.settings import CommaList, Settings


class Design(BaseModel):
    """The defaults are those of Table 1. Seeds count up from the one in `settings`."""

    model_config = ConfigDict(frozen=True)

    seeds: int = Field(20, ge=1, le=10_000)
    methods: Annotated[tuple[SearchName, ...], CommaList] = Field(("eda", "ga", "cp", "random"), min_length=1)
    settings: Settings = Settings()

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(set(self.methods)) < len(self.methods):
            raise ValueError("A method is listed twice.")
        if self.settings.seed + self.seeds > 2**32:
            raise ValueError(f"Seeds end at {2**32 - 1:,}. Start from a lower one.")
        return self

    @property
    def runs_a_ward(self) -> int:
        return self.seeds * len(self.methods)

    def runs(self) -> Iterator[Settings]:
        for method in self.methods:
            for seed in range(self.settings.seed, self.settings.seed + self.seeds):
                yield self.settings.model_copy(update={"method": method, "seed": seed})
