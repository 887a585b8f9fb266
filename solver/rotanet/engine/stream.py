"""`rotanet.eda.stream`, compiled."""

import numpy as np

from rotanet.eda.stream import GOLDEN, MIX_1, MIX_2
from rotanet.engine.compiler import kernel

Key = np.uint64
_GOLDEN, _MIX_1, _MIX_2 = Key(GOLDEN), Key(MIX_1), Key(MIX_2)


@kernel
def word(key: Key, n: int) -> Key:
    x = key + np.uint64(n + 1) * _GOLDEN
    x = (x ^ x >> np.uint64(30)) * _MIX_1
    x = (x ^ x >> np.uint64(27)) * _MIX_2
    return x ^ x >> np.uint64(31)


@kernel
def stream(seed: int, generation: int, index: int) -> Key:
    return word(word(word(np.uint64(0), seed), generation), index)


@kernel
def below(key: Key, n: int, limit: int) -> int:
    return int(np.int64(word(key, n) >> np.uint64(32)) * limit >> 32)


@kernel
def below_any(key: Key, n: int, limit: int) -> int:
    """`below`, for a limit that may pass 2 ** 31."""
    top, low = word(key, n) >> np.uint64(32), np.uint64(limit & 0xFFFF_FFFF)
    return int(np.int64(top) * (limit >> 32) + np.int64(top * low >> np.uint64(32)))


@kernel
def fraction(key: Key, n: int) -> float:
    return float(np.int64(word(key, n) >> np.uint64(11)) / 2**53)
