"""Writes three networks and their fault currents by pandapower's calc_sc, beside this file.

Run it with pandapower installed; the files here are from version 3.5.6. The tests only read them.
"""

import json
import random
from pathlib import Path

import pandapower as pp
from pandapower.shortcircuit import calc_sc

KEPT_TABLES = ("name", "bus", "switch", "line", "trafo", "gen", "ext_grid", "load")


def add_line(net: pp.pandapowerNet, ends: tuple[int, int], km: float, parallel: int = 1) -> int:
    name = f"L{len(net.line) + 1}"
    return pp.create_line_from_parameters(net, *ends, km, 0.16, 0.38, 10, 0.4, name=name, parallel=parallel)


def add_buses(net: pp.pandapowerNet, kvs: list[float]) -> None:
    for number, kv in enumerate(kvs):
        pp.create_bus(net, kv, name=f"B{number}")
    pp.create_ext_grid(net, 0, s_sc_max_mva=900, rx_max=0.1, name="Grid")


def ring() -> pp.pandapowerNet:
    """Parallel lines, a double circuit, an open point and a closed coupler."""
    net = pp.create_empty_network("ring")
    add_buses(net, [20] * 7)
    for ends, km in [((0, 1), 3), ((0, 1), 4), ((1, 2), 2), ((2, 3), 5), ((4, 5), 1), ((5, 0), 6)]:
        add_line(net, ends, km)
    add_line(net, (2, 6), 2.5, parallel=2)
    pp.create_switch(net, 3, 4, "b", closed=True)
    pp.create_switch(net, 6, add_line(net, (6, 5), 2), "l", closed=False)
    pp.create_load(net, 6, 2.0, name="Village")
    return net


def station() -> pp.pandapowerNet:
    """Three voltages, with transformers and generators whose ratings differ from their buses."""
    net = pp.create_empty_network("station")
    add_buses(net, [110, 110, 110, 20, 20, 20, 10])
    for ends, km in [((0, 1), 30), ((1, 2), 20), ((0, 2), 45), ((3, 4), 6), ((4, 5), 4)]:
        add_line(net, ends, km)
    for name, high, low, mva, kvs, vk in [
        ("T1", 1, 3, 40, (115, 21), 12),
        ("T2", 2, 5, 25, (110, 20), 11),
        ("T3", 2, 6, 60, (120, 10.5), 14),
    ]:
        pp.create_transformer_from_parameters(net, high, low, mva, *kvs, 0.4, vk, 0, 0, name=name)
    pp.create_gen(net, 6, 40, sn_mva=55, vn_kv=10.5, xdss_pu=0.17, rdss_ohm=0.02, cos_phi=0.8, name="G1")
    pp.create_gen(net, 4, 4, sn_mva=6, vn_kv=20, xdss_pu=0.22, rdss_ohm=0.9, cos_phi=0.9, name="G2")
    return net


def mesh() -> pp.pandapowerNet:
    """Twenty buses joined at random, with a second grid."""
    dice = random.Random(1)
    net = pp.create_empty_network("mesh")
    add_buses(net, [33] * 20)
    for bus in [*range(1, 20), *range(5, 20, 2)]:
        add_line(net, (dice.randrange(bus), bus), dice.randint(2, 15))
    pp.create_ext_grid(net, 17, s_sc_max_mva=300, rx_max=0.25, name="Second grid")
    return net


def currents_a(net: pp.pandapowerNet) -> list[dict]:
    faults = []
    for bus in net.bus.index:
        calc_sc(net, bus=bus, fault="3ph", case="max", branch_results=True)
        lines = dict(zip(net.line.name, (net.res_line_sc.ikss_ka.fillna(0) * 1e3).round(3)))
        fault_a = round(net.res_bus_sc.ikss_ka[bus] * 1e3, 3)
        faults.append({"bus": net.bus.name[bus], "current_a": fault_a, "lines_a": lines})
    return faults


for make in (ring, station, mesh):
    network = make()
    saved = json.loads(pp.to_json(network))
    saved["_object"] = {table: saved["_object"][table] for table in KEPT_TABLES}
    here = Path(__file__).parent
    (here / f"{make.__name__}.json").write_text(json.dumps(saved, indent=1) + "\n")
    rows = ",\n".join(json.dumps(fault) for fault in currents_a(network))
    (here / f"{make.__name__}.currents.json").write_text(f"[\n{rows}\n]\n")
