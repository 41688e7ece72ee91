"""Flood a square grid from a corner: `python -m benchmarks.flooding symbreak|pydistsim SIDE`.

In both simulators a node passes the message on to all neighbors but the one that it came from.
Each prints the number of nodes that it informed, and the seconds of the simulation alone.
"""

import sys
import time


def with_symbreak(side: int) -> tuple[int, float]:
    import networkx

    from symbreak import Node, Program, simulate

    def flood(node: Node) -> Program[bool]:
        source = (yield node.listen())[0][0] if node.id else None
        node.multicast([u for u in node.neighbors if u != source], (0,))
        return True

    grid = networkx.grid_2d_graph(side, side)
    started = time.perf_counter()
    outputs = simulate(flood, grid, model="congest").outputs
    return sum(outputs.values()), time.perf_counter() - started


def with_pydistsim(side: int) -> tuple[int, float]:
    from pydistsim import NetworkGenerator, Simulation
    from pydistsim.demo_algorithms.broadcast import Flood

    grid = NetworkGenerator.generate_mesh_network(a=side, b=side)
    simulation = Simulation(grid)
    simulation.algorithms = (Flood,)
    started = time.perf_counter()
    simulation.run()
    seconds = time.perf_counter() - started
    return sum("information" in node.memory for node in grid.nodes()), seconds


if __name__ == "__main__":
    simulator = {"symbreak": with_symbreak, "pydistsim": with_pydistsim}[sys.argv[1]]
    print(*simulator(int(sys.argv[2])))
