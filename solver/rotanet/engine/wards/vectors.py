"""`scans.best_in_block` in vector instructions, which numba would not find by itself.

It is written in LLVM's own terms, so it suits any processor. It matters where picks are seldom remembered:
on three-shift wards, and when the network keeps the Random rule for several nurses.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from rotanet.engine.wards.flat import BIAS, BLOCK, HOPELESS_COST

_I8, _I16, _I32 = map(ir.IntType, (8, 16, 32))
_SCORES, _LANES = ir.VectorType(_I32, BLOCK), 2 * BLOCK


@intrinsic  # type: ignore[untyped-decorator]
def best_in_block(_: Any, works: Any, packed_gain: Any, costs: Any, cost_weight: Any) -> Any:
    return types.int32(works, packed_gain, costs, types.int32), _emit


def _emit(context: Any, code: Any, signature: Any, arguments: Any) -> Any:
    works, gain, costs = (
        context.make_array(signature.args[n])(context, code, arguments[n]) for n in range(3)
    )
    weights = _pick(code, code.insert_element(_SCORES(0), arguments[3], _I32(0)), [0] * BLOCK)
    weighted, hopeless = code.mul(weights, _load(code, costs.data, _SCORES, _I32(0))), _SCORES(HOPELESS_COST)
    capped = code.select(code.icmp_signed("<", weighted, hopeless), weighted, hopeless)
    scores = cgutils.alloca_once_value(code, code.sub(_SCORES(0), capped))
    with cgutils.for_range(code, code.extract_value(works.shape, 0)) as pair:
        worked = _load(code, works.data, ir.VectorType(_I8, _LANES), pair.index)
        wanted = _load(code, gain.data, ir.VectorType(_I16, 2), pair.index)
        wanted = _pick(code, wanted, [0, 1] * BLOCK)
        wanted = code.sub(wanted, wanted.type(BIAS))
        # A product of widened halves, added in pairs, is one instruction on x86.
        products = code.mul(*(code.sext(each, ir.VectorType(_I32, _LANES)) for each in (worked, wanted)))
        sums = code.add(*(_pick(code, products, list(range(half, _LANES, 2))) for half in range(2)))
        code.store(code.add(code.load(scores), sums), scores)
    keys = code.sub(code.mul(code.load(scores), _SCORES(BLOCK)), _SCORES(list(range(BLOCK))))
    name = f"llvm.vector.reduce.smax.v{BLOCK}i32"
    return code.call(
        cgutils.get_or_insert_function(code.module, ir.FunctionType(_I32, [_SCORES]), name), [keys]
    )


def _load(code: Any, data: Any, vector: Any, index: Any) -> Any:
    return code.load(code.gep(code.bitcast(data, vector.as_pointer()), [index]), align=1)


def _pick(code: Any, vector: Any, places: list[int]) -> Any:
    return code.shuffle_vector(vector, vector, ir.VectorType(_I32, len(places))(places))
