from axe_playwright_python.sync_playwright import Axe

from support.page import settle


def grave_findings(page, **options):
    settle(page)
    return [
        (finding["id"], [node["target"] for node in finding["nodes"]][:3])
        for finding in Axe()
        .run(page, options={"resultTypes": ["violations"], **options})
        .response["violations"]
        if finding["impact"] in ("serious", "critical")
    ]
