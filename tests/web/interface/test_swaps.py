from playwright.sync_api import expect

BUTTON = (
    '{% csrf_token %}<button hx-post="/vote/" hx-target="#out">Vote</button><p id="out">Old</p>'
)


def test_a_refused_form_is_swapped_in_and_posts_carry_the_token(show, page_problems):
    page = show(BUTTON, {"/vote/": {"status": 422, "body": "Give a reason"}})
    with page.expect_request("**/vote/") as sent:
        page.get_by_role("button", name="Vote").click()
    expect(page.locator("#out")).to_have_text("Give a reason")
    assert sent.value.headers["x-csrftoken"] == page.input_value("[name=csrfmiddlewaretoken]")
    page_problems[:] = [problem for problem in page_problems if "422" not in problem]


def test_a_failure_is_announced_and_leaves_the_page_alone(show, page_problems):
    page = show(BUTTON, {"/vote/": {"status": 500, "body": "Broken"}})
    page.get_by_role("button", name="Vote").click()
    expect(page.get_by_role("alert")).to_contain_text("did not go through")
    expect(page.locator("#out")).to_have_text("Old")
    page_problems[:] = [problem for problem in page_problems if "500" not in problem]


def test_the_graph_library_draws_under_the_policy(show):
    page = show(
        '<div class="graph"></div><script src="/static/vendor/cytoscape/cytoscape.min.js"></script>'
    )
    page.evaluate("void cytoscape({container: document.querySelector('.graph'), elements: [{}]})")
    expect(page.locator(".graph canvas").first).to_be_visible()
