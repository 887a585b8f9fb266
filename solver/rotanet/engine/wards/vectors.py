"""`scans.best_key` in vector instructions, which numba would not find by itself.

It is written in LLVM's own terms, so it suits any processor. It matters where picks are seldom remembered:
on three-shift wards, and when the network keeps the Random rule for several nurses.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from rotanet.engine.wards.flat import BIAS, BLOCK, HOPELESS_COST, PLACES

_I8, _I16, _I32 = map(ir.IntType, (8, 16, 32))
_SCORES, _LANES = ir.VectorType(_I32, BLOCK), 2 * BLOCK


@intrinsic  # type: ignore[untyped-decorator]
def best_key(_: Any, works: Any, packed_gain: Any, costs: Any, cost_weight: Any) -> Any:
    return types.int32(works, packed_gain, costs, types.int32), _emit


def _emit(context: Any, code: Any, signature: Any, arguments: Any) -> Any:
    works, gain, costs = (
        context.make_array(signature.args[n])(context, code, arguments[n]) for n in range(3)
    )
    weights, pairs = _spread(code, arguments[3]), code.extract_value(works.shape, 1)
    best, scores = cgutils.alloca_once_value(code, _SCORES(-(2**31))), cgutils.alloca_once(code, _SCORES)
    with cgutils.for_range(code, code.extract_value(costs.shape, 0)) as block:
        weighted = code.mul(weights, _load(code, costs.data, _SCORES, block.index))
        code.store(code.sub(_SCORES(0), _either(code, "<", weighted, _SCORES(HOPELESS_COST))), scores)
        with cgutils.for_range(code, pairs) as pair:
            row = code.add(code.mul(block.index, pairs), pair.index)
            worked = _load(code, works.data, ir.VectorType(_I8, _LANES), row)
            wanted = _load(code, gain.data, ir.VectorType(_I16, 2), pair.index)
            code.store(code.add(code.load(scores), _gains(code, worked, wanted)), scores)
        first = _spread(code, code.mul(code.trunc(block.index, _I32), _I32(BLOCK)))
        places = code.add(first, _SCORES(list(range(BLOCK))))
        keys = code.sub(code.mul(code.load(scores), _SCORES(PLACES)), places)
        code.store(_either(code, ">", keys, code.load(best)), best)
    name, kind = f"llvm.vector.reduce.smax.v{BLOCK}i32", ir.FunctionType(_I32, [_SCORES])
    return code.call(cgutils.get_or_insert_function(code.module, kind, name), [code.load(best)])


def _gains(code: Any, worked: Any, wanted: Any) -> Any:
    """What a pair of slots adds to each option. On x86, the products and their sums are one instruction."""
    wanted = _pick(code, wanted, [0, 1] * BLOCK)
    wanted = code.sub(wanted, wanted.type(BIAS))
    products = code.mul(*(code.sext(each, ir.VectorType(_I32, _LANES)) for each in (worked, wanted)))
    return code.add(*(_pick(code, products, list(range(half, _LANES, 2))) for half in range(2)))


def _either(code: Any, comparison: str, one: Any, other: Any) -> Any:
    return code.select(code.icmp_signed(comparison, one, other), one, other)


def _spread(code: Any, number: Any) -> Any:
    return _pick(code, code.insert_element(_SCORES(0), number, _I32(0)), [0] * BLOCK)


def _load(code: Any, data: Any, vector: Any, index: Any) -> Any:
    return code.load(code.gep(code.bitcast(data, vector.as_pointer()), [index]), align=1)


def _pick(code: Any, vector: Any, places: list[int]) -> Any:
    return code.shuffle_vector(vector, vector, ir.VectorType(_I32, len(places))(places))
