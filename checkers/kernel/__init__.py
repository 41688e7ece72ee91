"""The kernel decides whether a check holds. Why3 proves each function against its `#@` lines.

To audit the kernel, read the `predicate`, `function` and `ensures` lines: they state the
definitions. A function's docstring says the same in words, and `symbreak prove` reports it.
The rest is method and proof, and so is every function named `lemma_...`.
`powers.py` and `primes.py` hold the integer arithmetic of bounds and schedules.
Some proofs cite lemmas of `proofs/programs/`, but only in comments: none of that code runs here.

A function with no `requires` trusts nothing but the types of its arguments. One that measures
returns -1 where it confirms no value. Arguments described as hints come from unproved code: a wrong
one can spoil a good answer, but the specification holds whatever it is.
"""
