import { words } from "#syntax/search";

const BUILTIN_FUNCTIONS = words(`
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod
  compile complex delattr dict dir divmod enumerate eval exec filter float format frozenset getattr
  globals hasattr hash help hex id input int isinstance issubclass iter len list locals map max
  memoryview min next object oct open ord pow print property range repr reversed round set setattr
  slice sorted staticmethod str sum super tuple type vars zip exit quit __import__`);

export const PYTHON_2_BUILTINS = words(`
  xrange raw_input unicode basestring long unichr cmp reduce file execfile reload`);

const OTHER_BUILTINS = words(`
  NotImplemented Ellipsis BaseException Exception ArithmeticError AssertionError AttributeError
  EOFError FileExistsError FileNotFoundError ImportError IndexError IOError KeyError
  KeyboardInterrupt LookupError MemoryError ModuleNotFoundError NameError NotImplementedError
  OSError OverflowError PermissionError RecursionError RuntimeError StopAsyncIteration StopIteration
  SyntaxError SystemExit TimeoutError TypeError UnicodeError UnicodeDecodeError UnicodeEncodeError
  ValueError ZeroDivisionError GeneratorExit ConnectionError`);

export const KEYWORDS = words(`
  False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield`);

export function isBuiltinName(name: string): boolean {
  return BUILTIN_FUNCTIONS.has(name) || OTHER_BUILTINS.has(name);
}
