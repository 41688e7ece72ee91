"""A proved program may call these methods of Python's own types, which change nothing."""

import ast

from symbreak.proofs.nodes import terms
from symbreak.proofs.nodes.built_ins import BuiltIns
from symbreak.proofs.nodes.terms import infix
from symbreak.proofs.nodes.values import NONE, Int, Value, merge


class Methods(BuiltIns):
    def method(self, node: ast.Call) -> Value | None:
        """Evaluate a call of a known method, or give None if the call is something else."""
        match node:
            case ast.Call(ast.Attribute(whole, "get"), [key, *default], []) if len(default) <= 1:
                found, at = self.dictionary(whole, self.borrow), self.integer(self.evaluate(key))
                otherwise = self.evaluate(default[0]) if default else NONE
                return merge(found.contains(at), found.at(at), otherwise, self.symbols)
            case ast.Call(ast.Attribute(whole, "keys"), [], []) if self.in_code:
                # The view follows later changes, so it counts as a second name.
                return self.as_set(self.dictionary(whole, self.evaluate))
            case ast.Call(ast.Attribute(whole, "keys"), [], []):
                # In a formula, a list that has an item for each of some vertices has keys too.
                return self.wrap(self.key_set(self.collection(self.evaluate(whole))), "ids")
            case ast.Call(ast.Attribute(whole, "count"), [item], []):
                found, wanted = self.collection(self.borrow(whole)), self.evaluate(item)
                if found.kind not in ("list", "tuple", "sequence"):
                    raise self.error("is not a list", whole)
                return Int(self.count(found, self.element_equals(found, wanted)))
            case ast.Call(ast.Attribute(whole, "bit_length"), [], []):
                return Int(self._bit_length(self.integer(self.evaluate(whole))))
        return None

    def _bit_length(self, number: str) -> str:
        """Give a number of bits that is enough. That it is the least is not known."""
        bits = self.fresh("bits")
        least = terms.if_else(terms.equals(number, "0"), "0", "1")
        self.assume(infix(least, "<=", bits), f"({number} < d_code_power 2 {bits})")
        return bits
