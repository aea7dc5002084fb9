"""Writes habits-currents.csv with OpenDSS itself: `pip install opendssdirect.py`, then run this in its folder."""

import csv
import shutil
import tempfile
from pathlib import Path

import numpy
from opendssdirect import dss


def complex_numbers(parts):
    return numpy.array(parts).view(complex)


def currents(bus):
    """The currents of bolted faults, from the bus's voltages and its matrix of short-circuit impedances."""
    dss.Circuit.SetActiveBus(bus)
    nodes = dss.Bus.Nodes()
    volts = complex_numbers(dss.Bus.Voc())
    ohms = complex_numbers(dss.Bus.ZscMatrix()).reshape(len(nodes), -1)
    phases = {"abc"[node - 1]: index for index, node in enumerate(nodes) if node <= 3}
    row = {f"{name}g_a": volts[i] / ohms[i, i] for name, i in phases.items()}
    for pair in ["ab", "bc", "ac"]:
        if set(pair) <= set(phases):
            i, j = (phases[name] for name in pair)
            row[f"{pair}_a"] = (volts[i] - volts[j]) / (ohms[i, i] + ohms[j, j] - 2 * ohms[i, j])
    if len(phases) == 3:
        kept = list(phases.values())
        amperes = numpy.linalg.solve(ohms[numpy.ix_(kept, kept)], volts[kept])
        row |= {f"abc_i{name}_a": current for name, current in zip(phases, amperes)}
    return {"bus": bus} | {column: f"{abs(current):.2f}" for column, current in row.items()}


output = Path("habits-currents.csv").resolve()
with tempfile.TemporaryDirectory() as folder:
    # The names are those of Windows, where letter case does not count.
    shutil.copy("habits/Parts/codes.dss", folder)
    master = Path(folder, "master.dss")
    master.write_text(Path("habits/Master.DSS").read_text().replace("parts\\Codes", "codes"))
    for command in [f"redirect {master}", "batchedit load..* enabled=no", "solve", "solve mode=faultstudy"]:
        dss.Text.Command(command)
with output.open("w") as file:
    columns = "bus abc_ia_a abc_ib_a abc_ic_a ag_a bg_a cg_a ab_a bc_a ac_a".split()
    table = csv.DictWriter(file, columns, lineterminator="\n")
    table.writeheader()
    table.writerows(map(currents, dss.Circuit.AllBusNames()))
