"""The modules beside a chart file. They are the file's own: two charts may each have an `equations.py`."""

import pkgutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import invalidate_caches
from pathlib import Path
from threading import RLock
from types import CodeType, ModuleType

# Not "__main__", so that the file's own `if __name__ == "__main__"` stays shut.
_MODULE_NAME = "__nomo_chart__"
# The running program keeps these, whatever a file beside the chart is called.
_NEVER_REPLACED = {*sys.stdlib_module_names, "__main__", "nomo", "numpy"}
# There is one import path for all threads.
_IMPORT_PATH = RLock()


class Siblings:
    """What a file can import from its folder, and from the package around it if the folder is one."""

    def __init__(self, file: Path) -> None:
        self._file = file
        root = file.parent
        while (root / "__init__.py").is_file() and root != root.parent:
            root = root.parent
        self._package = ".".join(file.parent.relative_to(root).parts)
        self._folders = list(dict.fromkeys([file.parent, root]))
        invalidate_caches()
        names = {module.name for module in pkgutil.iter_modules([str(file.parent)])}
        names = {*names, *self._package.split(".")[:1]} - _NEVER_REPLACED
        #: The program's modules that bear a sibling's name, and must make way for it.
        self._namesakes = {*names, *(name for name in list(sys.modules) if name.partition(".")[0] in names)}
        self._modules: dict[str, ModuleType] = {}
        self._within = False

    def run(self, code: CodeType) -> dict[str, object]:
        """Run the file as a module, and return its names."""
        module = ModuleType(_MODULE_NAME)
        module.__file__ = str(self._file)
        module.__package__ = self._package
        sys.modules[_MODULE_NAME] = module
        exec(code, vars(module))
        return vars(module)

    def include(self, file: Path) -> bool:
        """Whether a source file is the author's. The folder may also hold a virtual environment, or nomo itself."""
        installed = "site-packages" in file.parts or file.is_relative_to(Path(__file__).parent)
        return file.is_relative_to(self._folders[-1]) and not installed

    @contextmanager
    def importable(self) -> Iterator[None]:
        """Within this, `import` finds the siblings first. Afterwards the program's modules are as they were."""
        with _IMPORT_PATH:
            if self._within:
                yield
                return
            path, no_bytecode = sys.path[:], sys.dont_write_bytecode
            aside = {name: sys.modules.pop(name) for name in {*self._namesakes, *self._modules} if name in sys.modules}
            sys.modules.update(self._modules)
            before = sys.modules.copy()
            sys.path[:0] = map(str, self._folders)
            # Bytecode is dated to the second, so it could outlive a quick edit.
            sys.dont_write_bytecode = True
            self._within = True
            try:
                yield
            finally:
                self._within = False
                if len(sys.modules) != len(before):
                    added = sys.modules.keys() - before.keys()
                    self._modules |= {name: sys.modules[name] for name in added if self._is_own(name)}
                for name in self._modules:
                    sys.modules.pop(name, None)
                sys.modules.update(aside)
                sys.path[:], sys.dont_write_bytecode = path, no_bytecode

    def _is_own(self, name: str) -> bool:
        top = name.partition(".")[0]
        if top == "nomo":
            return False
        if top == self._package.partition(".")[0]:
            return True
        members = getattr(sys.modules.get(top), "__dict__", {})
        places = members.get("__path__") or [members.get("__file__") or ""]
        return any(Path(place).parent == self._file.parent for place in places)
