"""All that reaches into numba's private parts. It saves time and changes no result.

`compiler.py` imports this only under the release of numba that it was written for.
"""

from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _InlinedOnly(JITCodeLibrary):  # type: ignore[misc]
    """numba would optimise each inner kernel, with all below it, and make machine code that nobody calls."""

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager(opt=0)  # It inlines.
        passes.add_sroa_pass()
        passes.add_instruction_combine_pass()
        passes.add_simplify_cfg_pass()
        passes.run(self._final_module, builder)
        for function in self.get_defined_functions():
            if function.linkage.name == "external":
                function.linkage = "available_externally"


class _InnerCompiler(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        self.state.library = _InlinedOnly(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
        self.state.library.enable_object_caching()
        return super().define_pipelines()


# Kernels allocate nothing, so they can do without numba's costly reference counts.
ENTRY_OPTIONS: dict[str, object] = {"_nrt": False, "no_cfunc_wrapper": True}
INNER_OPTIONS: dict[str, object] = {**ENTRY_OPTIONS, "pipeline_class": _InnerCompiler}
