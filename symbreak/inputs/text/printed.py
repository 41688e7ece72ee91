"""This module reads what Python's `print` writes for dicts, sets, lists and arrays.

The text is parsed and never run.
"""

import ast
import re
import warnings
from typing import Any

from symbreak.inputs.text.document import Document
from symbreak.inputs.text.json_text import Pairs, Value

CONTAINERS = "array|set|frozenset|defaultdict|OrderedDict|dict_items"
_WRAPPER = re.compile(rf"(?:np\.|numpy\.)?(?:{CONTAINERS}|u?int\d*|float\d*|str_|bool_?)")
_CLASS = re.compile(r"(?<=\Adefaultdict\()[^{\n]*+")
_CONSTANTS = {"true": True, "false": False, "null": None, "np.True_": True, "np.False_": False}
# numpy prints no commas. Strings are matched so that the spaces inside them are passed over.
_GAP = re.compile(r"""('[^']*+'|"[^"]*+")|(?<=[\w.'"\]])\s++(?=[\w.'"\[-])""")
_STRING = re.compile(r"""'[^']*+'|"[^"]*+\"""")


def parse_printed(document: Document, known: frozenset[str], by_line: bool) -> Value | None:
    """Parse printed values as if they were JSON, or return None if the text is something else.

    Several lines make a list, as does one line if `by_line` is set. A tuple is a vertex if it is
    spelled like one of the `known` labels.
    """
    text = _CLASS.sub("", document.text.strip())
    bare = _STRING.sub("", text)
    if "..." in bare:
        raise document.error("'...' stands for values that numpy left out; use numpy.savetxt")
    if "#" in bare:
        return None
    if text.startswith("[") and not re.search("[,{]", bare):
        text = _GAP.sub(lambda gap: gap[1] or ",", text)
    try:
        with warnings.catch_warnings(action="ignore"):
            lines = [_value(line, known) for line in ast.parse(text).body]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    return Value(document, lines[0] if len(lines) == 1 and not by_line else lines, None)


def _value(node: ast.AST | None, known: frozenset[str]) -> Any:
    match node:
        case ast.Expr(value=inner):
            return _value(inner, known)
        case ast.Constant(value=str() as text):
            return text.encode().decode()  # This refuses half of a character.
        case ast.Constant(value=bool() | None as value):
            return value
        case ast.Constant(value=int() | float()) | ast.UnaryOp(operand=ast.Constant()):
            return str(ast.literal_eval(node))
        case ast.Name() | ast.Attribute() if ast.unparse(node) in _CONSTANTS:
            return _CONSTANTS[ast.unparse(node)]
        case ast.Tuple() if ast.unparse(node) in known:
            return ast.unparse(node)
        case ast.List(elts=items) | ast.Tuple(elts=items) | ast.Set(elts=items):
            return [_value(item, known) for item in items]
        case ast.Dict(keys=keys, values=values):
            pairs = [(_value(key, known), _value(values[i], known)) for i, key in enumerate(keys)]
            if all(isinstance(key, str) for key, _ in pairs):
                return Pairs(pairs)
            return [[*key, v] if isinstance(key, list) else [key, v] for key, v in pairs]
        case ast.Call(func=name, args=[] | [_] as inner) if _WRAPPER.fullmatch(ast.unparse(name)):
            return _value(inner[0], known) if inner else []
    raise ValueError("not a literal")
