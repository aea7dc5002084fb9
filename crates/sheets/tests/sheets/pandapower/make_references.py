"""Writes networks with pandapower's own fault currents and tripping times, beside this file.

Run it with pandapower installed; the files here are from version 3.5.6. The tests only read them.
"""

import json
import random
from pathlib import Path

import pandapower as pp
import pandas as pd
from pandapower.protection.protection_devices.fuse import Fuse
from pandapower.protection.protection_devices.ocrelay import OCRelay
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


def works() -> pp.pandapowerNet:
    """Every kind of element that is modelled, with data for earth faults and for the least currents."""
    net = pp.create_empty_network("works", f_hz=60, sn_mva=10)
    for number, kv in enumerate([110, 110, 20, 20, 20, 10, 0.4, 0.4, 10, 33, 20, 20]):
        pp.create_bus(net, kv, name=f"B{number}", geodata=(number, 2 * number))
    grid = {"rx_max": 0.1, "rx_min": 0.2, "x0x_max": 1.2, "x0x_min": 1.6, "r0x0_max": 0.15, "r0x0_min": 0.25}
    pp.create_ext_grid(net, 0, s_sc_max_mva=3000, s_sc_min_mva=1800, name="Grid", **grid)
    for ends, km, parallel in [((0, 1), 20, 2), ((2, 3), 4, 1), ((6, 7), 0.1, 1), ((2, 4), 3, 1)]:
        add_line(net, ends, km, parallel)
    net.line[["r0_ohm_per_km", "x0_ohm_per_km", "c0_nf_per_km", "endtemp_degree"]] = 0.5, 1.2, 150.0, 160.0
    pp.create_switch(net, 4, 3, "l", closed=False)
    pp.create_switch(net, 3, 4, "b", z_ohm=0.3, name="Limiter")
    pp.create_switch(net, 4, 10, "b", closed=False, name="Tie")
    zero = {"vkr0_percent": 0.3, "mag0_percent": 100, "mag0_rx": 0, "si0_hv_partial": 0.9}
    for name, ends, mva, kvs, vk, group, more in [
        ("T1", (4, 6), 1, (20, 0.42), 6, "Dyn", {"xn_ohm": 0.004, "rn_ohm": 0.01, "parallel": 2}),
        ("Unit", (1, 8), 60, (120, 10.5), 14, "YNd", {"xn_ohm": 20, "power_station_unit": True, "pt_percent": 5}),
        ("Idle", (1, 3), 25, (110, 20), 11, "YNd", {}),
    ]:
        more |= {"vector_group": group, "vk0_percent": 0.9 * vk, "shift_degree": 150, "name": name}
        pp.create_transformer_from_parameters(net, *ends, mva, *kvs, 0.4, vk, 0, 0, **zero, **more)
    pp.create_switch(net, 3, 2, "t", closed=False)
    for name, ends in [("T3", (1, 2, 5)), ("Spare", (0, 10, 5))]:
        ratings = (115, 21, 10.5, 63, 40, 25, 11, 7, 17, 0.3, 0.25, 0.35, 0, 0)
        pp.create_transformer3w_from_parameters(net, *ends, *ratings, shift_lv_degree=150, name=name)
    for side, vk0 in [("hv", 10.0), ("mv", 6.0), ("lv", 15.0)]:
        net.trafo3w[[f"vk0_{side}_percent", f"vkr0_{side}_percent"]] = vk0, 0.3
    net.trafo3w["vector_group"] = "YNynd"
    pp.create_switch(net, 5, 1, "t3", closed=False)
    shunts = {"gf0_pu": 0, "bf0_pu": 0, "gt0_pu": 0, "bt0_pu": 0}
    for ends in [(2, 9), (10, 11)]:
        pp.create_impedance(net, *ends, 0.01, 0.08, 20, rft0_pu=0.03, xft0_pu=0.2, **shunts)
    machine = {"sn_mva": 55, "vn_kv": 10.5, "xdss_pu": 0.17, "rdss_ohm": 0.02, "cos_phi": 0.8, "pg_percent": 5}
    pp.create_gen(net, 8, 40, power_station_trafo=1, name="G", **machine)
    pp.create_motor(net, 5, 2, 0.9, cos_phi_n=0.88, efficiency_n_percent=96, lrc_pu=5, vn_kv=10.5, rx=0.1, name="Pump")
    pp.create_load(net, 7, 0.3, 0.4, scaling=0.5, name="Shop")
    pp.create_asymmetric_load(net, 7, p_a_mw=0.03, q_a_mvar=0.04, p_b_mw=0.01, name="Houses")
    return net


def wind() -> pp.pandapowerNet:
    """Each kind of static generator, and an impedance that depends on the tap."""
    net = pp.create_empty_network("wind")
    add_buses(net, [110, 20, 20, 20])
    pp.create_transformer_from_parameters(net, 0, 1, 40, 110, 20, 0.4, 12, 0, 0, tap_neutral=0, tap_pos=2, name="T")
    net.trafo[["tap_dependency_table", "id_characteristic_table"]] = True, 0
    taps = {"id_characteristic": 0, "step": [0, 2], "vk_percent": [12, 12.5], "vkr_percent": 0.4}
    net["trafo_characteristic_table"] = pd.DataFrame(taps)
    add_line(net, (1, 2), 5)
    add_line(net, (1, 3), 8)
    machine = {"sn_mva": 5, "rx": 0.1, "current_source": False}
    pp.create_sgen(net, 2, 4, generator_type="async", lrc_pu=6, name="Cage", **machine)
    pp.create_sgen(net, 3, 4, generator_type="async_doubly_fed", max_ik_ka=1.2, kappa=1.7, name="Doubly fed", **machine)
    pp.create_sgen(net, 3, 4, sn_mva=5, k=1.3, generator_type="current_source", name="Solar")
    return net


def guarded() -> pp.pandapowerNet:
    """A feeder with each kind of relay and of fuse."""
    net = pp.create_empty_network("guarded")
    add_buses(net, [20] * 6)
    for bus in range(5):
        net.bus.loc[[bus, bus + 1], "geo"] = [json.dumps({"coordinates": [0, at], "type": "Point"}) for at in (bus, bus + 1)]
        pp.create_switch(net, bus, add_line(net, (bus, bus + 1), 3), "l")
    net.line["endtemp_degree"] = 80.0
    OCRelay(net, 0, "IDTOC", [0.07, 0.5, 0.3, 1, 0.5])
    OCRelay(net, 1, "IDMT", [0.4, 0.2], curve_type="very_inverse")
    OCRelay(net, 2, "DTOC", [0.07, 0.5, 0.3])
    Fuse(net, 3, "HV 100A")
    Fuse(net, 4, "Siemens NH-1-63")
    return net


def times_s(net: pp.pandapowerNet) -> list[list]:
    """Each device's time at some currents, as its index, the amperes and the seconds."""
    rows = []
    for index, device in net.protection.object.items():
        for amperes in (400, 490, 530, 595, 610, 900, 1600, 9000):
            net["res_switch_sc"] = pd.DataFrame({"ikss_ka": amperes / 1e3}, index=net.switch.index)
            time_s = float(device.protection_function(net, "sc")["trip_melt_time_s"])
            rows += [[index, amperes, round(time_s, 6)]] * (0 < time_s < float("inf"))
    return rows


def levels_a(net: pp.pandapowerNet, case: str, fault: str) -> dict[str, float]:
    calc_sc(net, case=case, fault=fault, lv_tol_percent=10 if case == "max" else 6)
    return dict(zip(net.bus.name, (net.res_bus_sc.ikss_ka * 1e3).round(3)))


def save(net: pp.pandapowerNet, references: object) -> None:
    """Without results, empty tables and the types that are not used."""
    saved = json.loads(pp.to_json(net))
    kept = [name for name, part in net.items() if isinstance(part, pd.DataFrame) and len(part) and name[:4] != "res_"]
    saved["_object"] = {name: part for name, part in saved["_object"].items() if name in [*kept, "name", "f_hz"]}
    saved["_object"]["std_types"] = {"fuse": {"HV 100A": net.std_types["fuse"]["HV 100A"]}}
    (Path(__file__).parent / f"{net.name}.json").write_text(json.dumps(saved) + "\n")
    (Path(__file__).parent / f"{net.name}.references.json").write_text(json.dumps(references) + "\n")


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

studies = [(case, fault) for case in ("max", "min") for fault in ("3ph", "2ph", "1ph")]
save(works(), {f"{case} {fault}": levels_a(works(), case, fault) for case, fault in studies})
save(wind(), {"max 3ph": levels_a(wind(), "max", "3ph")})
save(guarded(), times_s(guarded()))
for network in (works(), guarded()):
    pp.to_excel(network, Path(__file__).parent / f"{network.name}.xlsx", include_results=False)
