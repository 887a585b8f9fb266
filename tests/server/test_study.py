import pytest

from rotanet import Settings, load_ward, solve
from support.stream import column, decode, eventually, jobs, messages, only, open_stream


def test_a_study_streams_the_librarys_results(server):
    received = messages(server, "ward=02-03&seeds=2&seed=5&generations=30&methods=eda,cp", "api/study")
    runs = [each for each in received if each["type"] == "run"]
    assert [(each["ward"], each["outcome"]["fitness"]) for each in runs] == [
        (ward, solve(load_ward(ward), Settings(method=method, seed=seed, generations=30)).roster.fitness)
        for ward in ("02", "03")
        for method in ("eda", "cp")
        for seed in (5, 6)
    ]
    assert runs[-1]["means"]["cells"][:2] == ["Av.", "39.5"]
    assert only("start", received)["command"] == (
        "rotanet study 02 03 --seeds 2 --methods eda,cp --seed 5 --generations 30"
    )


def test_a_run_is_served_during_a_study_and_leaving_stops_the_study(server):
    with open_stream(server, "ward=01-52&methods=eda", "api/study", close_timeout=0) as study:
        assert decode(study.recv())["type"] == "start"
        assert len(column("fitness", messages(server, "ward=04&seed=77&generations=200"))) == 201
        assert jobs(server) >= 1
    assert eventually(lambda: jobs(server) == 0)


@pytest.mark.parametrize(
    ("query", "cause"),
    [("ward=01,99", "no ward"), ("seeds=0", "seeds should be"), ("ward=01-52&seeds=200", "too large")],
)
def test_a_bad_study_is_named_on_the_page_and_the_socket(server, http, query, cause):
    assert cause in only("error", messages(server, query, "api/study"))["message"]
    page = http.get(f"study?{query}", follow_redirects=True)
    assert page.is_client_error
    assert cause in page.text


def test_the_ladder_marks_the_edges_within_each_job_share_and_none_on_a_generated_ward(server):
    def dependent(query):
        *_, last, _ = messages(server, f"{query}&generations=30", "api/learned")
        return [rung["dependent"] for rung in last["rungs"]]

    assert dependent("ward=pairs&rules=7,8") == [[], [], [], list(range(1, 20, 2))]
    assert dependent("ward=01") == [[]] * 4
