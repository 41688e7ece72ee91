# These are the public names, for type checkers and for `__init__.py` alike.

from symbreak import steps as steps
from symbreak import testing as testing
from symbreak.api.algorithms import algorithm as algorithm
from symbreak.api.checking import check as check
from symbreak.api.graphs import NetworkxGraph as NetworkxGraph
from symbreak.api.graphs import read_graph as read_graph
from symbreak.api.problems import problem as problem
from symbreak.api.programs import Solved as Solved
from symbreak.api.programs import simulate as simulate
from symbreak.api.programs import solve as solve
from symbreak.api.running import arboricity as arboricity
from symbreak.api.running import audit as audit
from symbreak.api.running import run as run
from symbreak.api.verifying import verify as verify
from symbreak.reference.errors import InputError as InputError
from symbreak.reference.model.clique import Clique as Clique
from symbreak.reference.model.cost import Cost as Cost
from symbreak.reference.model.errors import BandwidthError as BandwidthError
from symbreak.reference.model.errors import ModelError as ModelError
from symbreak.reference.model.node import Node as Node
from symbreak.reference.model.node import Program as Program
from symbreak.reference.steps.routing.lenzen import route as route
from symbreak.reference.users.algorithm import Algorithm as Algorithm
from symbreak.reference.users.facts import Facts as Facts
from symbreak.reference.users.problem import Problem as Problem
from symbreak.results import Arboricity as Arboricity
from symbreak.results import Audit as Audit
from symbreak.results import Check as Check
from symbreak.results import Result as Result
from symbreak.results import Simulation as Simulation
from symbreak.results import Verdict as Verdict
from symbreak.results import Verification as Verification
from symbreak.results import Witness as Witness

__version__: str
