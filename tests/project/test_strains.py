import pytest

from kingpost.project.frames.model import Settlement, TemperatureLoad
from tests.project.folders import LOAD

WARM = 'temperature = "30 K"'
SINK = 'displacement = "0 0 -10 mm"'


def with_load(folder, keys):
    return folder.change(LOAD, f'{{ case = "S", {keys} }}')


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (f"member = [2, 4], {WARM}", {"members": ("2", "4"), "uniform": 30, "difference_z": 0}),
        ('member = 2, temperature_z = "-5 °C", temperature_y = "0 K"', {"uniform": 0, "difference_z": -5}),
        (f'group = "posts", x_max = "1 m", {WARM}', {"members": ("1",), "group": "posts"}),
        (f'node = ["A", "D"], {SINK}', {"nodes": ("A", "D"), "displacement": (0, 0, -10), "rotation": (0, 0, 0)}),
        ('node = "A", rotation = "0 0.01 0 rad"', {"displacement": (0, 0, 0), "rotation": (0, 0.01, 0)}),
    ],
)
def test_reads_strains(folder, keys, expected):
    frame = with_load(folder, keys).frame()
    [strain] = frame.strains
    assert {key: getattr(strain, key) for key in expected} == expected
    assert (frame.loads, folder.read().warnings) == ((), ())


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("member = 2, temperature = 30", 'such as "30 K"'),
        ('member = 2, temperature = "30 deg"', "a temperature difference is wanted"),
        (f'member = 2, {WARM}, line = "0 0 -1 kN/m"', '"line" does not go with "temperature"'),
        (f'member = 2, line = "0 0 -1 kN/m", {WARM}', '"temperature" does not go with "line"'),
        (f'member = 2, {WARM}, to = "1 m"', "does not go with"),
        (f'member = 2, {WARM}, axes = "local"', "does not go with"),
        (f'node = "A", {WARM}', "not on a node"),
        (f"member = 3, {WARM}", 'the material "model" needs its thermal expansion'),
        ('member = 4, temperature_z = "5 K"', "only the uniform"),
        ('member = 2, temperature_y = "5 K"', 'XZ plane; did you mean "temperature_z"?'),
        (f"member = 2, {SINK}", "not on a member"),
        (f'node = "A", {SINK}, force = "1 0 0 kN"', "a load of its own"),
        (f'node = "B", {SINK}', "has no support"),
        ('node = "D", rotation = "0 1 0 deg"', "does not hold ry"),
        ('node = "D", displacement = "0 1 0 mm"', "along Y"),
        ('node = "A", rotation = "1 0 0 deg"', "about Y only"),
    ],
)
def test_refuses_strains(folder, keys, words):
    with_load(folder, keys).refuses(28, words)


def test_a_difference_needs_a_depth(folder):
    general = 'shape = "general", A = "1 cm2", Iy = "1 cm4", Iz = "1 cm4", J = "1 cm4"'
    with_load(folder, f"member = 2, {WARM}").change('shape = "rectangle", size = "160 x 300 mm"', general).read()
    folder.change("temperature", "temperature_z").refuses(28, "has no depth")


def test_a_spring_cannot_settle(folder):
    with_load(folder, f'node = "D", {SINK}').change('["ux", "uz"]', '{ springs = { uz = "1 kN/mm" } }')
    folder.refuses(28, "does not hold uz")


@pytest.mark.parametrize(
    ("old", "new"), [('"fixed"', '"fix"'), ("supports", "suports"), ('A = "fixed"', 'a = "fixed"')]
)
def test_a_settlement_waits_for_its_faulty_support(folder, old, new):
    with_load(folder, f'node = "A", {SINK}').change(old, new).refuses(20, "did you mean")


@pytest.mark.parametrize("kind", ['kind = "elastic", E = "1 GPa", G = "1 GPa", density = "0 kg/m3"', 'base = "S235"'])
def test_thermal_expansion_of_own_materials(folder, kind):
    with_load(folder, f"member = 4, {WARM}").change('"S275"', '"own"')
    folder.add(f'[materials]\nown = {{ {kind}, alpha_T = "8e-6 /K" }}')
    assert folder.frame().members["4"].material["alpha_T"] == 8e-6
    folder.change("8e-6", "8").refuses(31, "to 1e-3 per kelvin")


def test_a_table_mixes_loads_and_strains(folder):
    table = """case,member,node,line [kN/m],temperature_K,temperature_z [°C],displacement_mm,rotation [rad],projected
S,2,,0 0 -4,,,,,true
S,1 2,,,30,-7.5,,,false
S,,A,,,,0 0 -10,0 0.01 0,false"""
    frame = folder.change(LOAD, '"l.csv"').file("l.csv", table).frame()
    warm, sink = frame.strains
    assert warm == TemperatureLoad("S", ("1", "2"), None, 30, 0, -7.5, None, warm.location)
    assert sink == Settlement("S", ("A",), (0, 0, -10), (0, 0.01, 0), None, sink.location)
    assert (len(frame.loads), str(sink.location)) == (1, "l.csv:4")
