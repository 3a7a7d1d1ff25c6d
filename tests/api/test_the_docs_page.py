def test_the_docs_page_works_under_the_content_security_policy(site, page):
    response = page.goto(f"{site.serve().url}/api/docs/")
    assert "unsafe" not in response.headers["content-security-policy"]
    operation = page.locator("#operations-groups-listGroups")
    page.locator(".opblock").first.wait_for()
    for _screen in range(100):  # A long list draws only the operations that are in view.
        if operation.count():
            break
        page.evaluate("scrollBy(0, 300), new Promise(requestAnimationFrame)")
    operation.get_by_role("button").first.click()
    operation.get_by_role("button", name="Try it out").click()
    operation.get_by_role("button", name="Execute").click()
    operation.locator(".live-responses-table").get_by_text('"sysadmins"').wait_for()
