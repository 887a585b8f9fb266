from playwright.sync_api import expect

from support.page import expect_generation, generation, open_at, picture
from support.server import serving
from support.stream import LONG_RUN, eventually, jobs, open_stream
from support.wards import generation_of


def test_a_dropped_connection_goes_on_with_the_same_data(page, new_page):
    sockets = []

    def cut_the_first(route):
        sockets.append(route)
        upstream, is_first, batches = route.connect_to_server(), len(sockets) == 1, []

        def pass_on(message):
            batches.extend([message] * isinstance(message, bytes))
            if is_first and len(batches) == 3:
                route.close()
            elif not is_first or len(batches) < 3:
                route.send(message)

        upstream.on_message(pass_on)

    page.route_web_socket("**/api/run*", cut_the_first)
    link = "/?seed=21&generations=200&gen=150"
    assert picture(open_at(page, link, 150)) == picture(open_at(new_page(), link, 150))
    assert len(sockets) == 2


def test_a_full_server_says_busy_and_a_killed_one_is_waited_for(page):
    with serving("--max-jobs", 1) as server:
        with open_stream(server, LONG_RUN, close_timeout=0):
            assert eventually(lambda: jobs(server) == 1)
            page.goto(f"{server.url}?seed=5&generations=70000&speed=0.25")
            expect(page.locator("#notice")).to_contain_text("busy, retrying")
        page.wait_for_function("() => Number(document.querySelector('#generation').textContent) >= 1")
        server.process.kill()
    expect(page.locator("#notice")).to_contain_text("not answering")
    page.get_by_role("button", name="Pause").click()
    reached, drawn = generation(page), picture(page)
    with serving("--port", server.port):
        expect(page.locator("#notice p")).to_have_text("")
        assert (generation(page), picture(page)) == (reached, drawn)
        page.get_by_role("slider", name="Generation").fill("2000")
        expect_generation(page, 2000)
    expect(page.locator("#best-cost")).to_have_text(str(generation_of("01", 2000, seed=5).best.fitness))


def test_twenty_quick_changes_leave_one_run_and_no_stale_frame(page, server):
    open_at(page, "/?generations=70000&panel=tables&gen=0", 0)
    shown = page.evaluate(
        """async () => {
          const seed = document.querySelector("#seed"), seen = [];
          for (let value = 101; value <= 120; value++) {
            seed.value = value;
            seed.dispatchEvent(new Event("change", { bubbles: true }));
            for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
            if (!document.body.classList.contains("empty"))
              seen.push([value, Number(document.querySelector("#best-cost").textContent.replace(",", ""))]);
          }
          return seen;
        }"""
    )
    assert shown == [[seed, generation_of("01", 0, seed=seed).best.fitness] for seed, _ in shown]
    expect(page.locator("#best-cost")).to_have_text(str(generation_of("01", 0, seed=120).best.fitness))
    assert eventually(lambda: jobs(server) <= 1, patience=5)
