"""The forms of ISO 14971 and ISO 26262 in the worksheet's grid."""

from playwright.sync_api import expect

from support.worksheets import Read


def test_a_rating_is_picked_from_its_scale_and_gives_the_asil(bench):
    read = Read("Hazard,S,E,C,ASIL,Safety goal\nLocks,S3,E4,C3,D,Stay free")
    page = bench.open(bench.server.import_study(read.study))
    bench.shows("class", ["D"])
    bench.cell(1, "rating:controllability").dblclick()
    page.get_by_text("Anyone keeps control").click()
    bench.shows("class", ["QM"])


def test_p1_and_p2_give_the_probability(bench):
    read = Read("Hazard,Hazardous situation,Harm,S,P1,P2\nHeat,Hot case,Burn,2,0.01,0.1")
    page = bench.open(bench.server.import_study(read.study))
    bench.shows("occurrence", ["0.001"])
    bench.cell(1, "rating:p2").click()
    page.keyboard.type("0.5\n")
    bench.shows("occurrence", ["0.005"])
    expect(bench.cell(1, "score")).to_have_text("0.01")
