import pytest

import gearpump_cad as gp


@pytest.mark.parametrize(
    ("flow", "speed", "pressure", "viscosity"),
    [(20, 1500, 100, 46), (0.5, 3000, 5, 32), (400, 600, 10, 300), (40, 1450, 200, 46)],
)
def test_proposals_deliver_the_flow_and_pass(tmp_path, flow, speed, pressure, viscosity):
    found = gp.size(flow, speed, pressure, viscosity_cst=viscosity)
    assert len(found.candidates) >= 3
    for index, proposal in enumerate(found.candidates):
        gp.save(proposal.design, tmp_path / f"{index}.toml")
        report = gp.analyze(tmp_path / f"{index}.toml")
        assert report.ok
        assert flow <= report.operation.delivered_lpm < 1.05 * flow
        assert report.flow.displacement_cc * speed / 1000 >= flow
    assert found.best.report.machining.three_axis


def test_the_size_limit_holds_on_the_solids():
    found = gp.size(20, 1500, 20, max_size=95)
    for proposal in found.candidates:
        parts = gp.pump_assembly(proposal.design).objects
        box = parts["housing"].obj.fuse(parts["cover"].obj).BoundingBox()
        assert (box.xlen, box.ylen, box.zlen) == pytest.approx(proposal.size_mm, abs=1e-3)
        assert max(proposal.size_mm) <= 95
    assert found.candidates


@pytest.mark.parametrize(
    ("duty", "keys", "reason"),
    [
        ((100, 1500, 50), {"max_size": 60}, "size limit"),
        ((1, 100, 300), {"viscosity_cst": 1}, "leak back"),
        ((50_000, 100, 10), {}, "centre distance over"),
        ((500, 30_000, 10), {}, "too fast"),
        ((100, 1500, 1500), {"viscosity_cst": 5000}, "stress"),
    ],
)
def test_an_impossible_duty_gets_its_reason(duty, keys, reason):
    found = gp.size(*duty, **keys)
    assert found.best is None
    assert reason in found.reason


def test_a_bad_duty_names_the_field():
    with pytest.raises(gp.DesignError, match="flow_lpm"):
        gp.size(-1, 1500, 10)
