from tests.accounts.helpers import PASSWORD, current_code
from tests.support.accessibility import assert_accessible
from tests.support.browsing import submit


def test_a_sysadmin_sets_up_an_account_and_invites_someone(site, new_page):
    site.env["CLAIMBOOK_SIGNUP"] = "invitation"
    site.add_user("root", admin=True, password=PASSWORD)
    site.serve()
    page = new_page()

    page.goto(f"{site.url}/accounts/profile/")
    assert_accessible(page)
    page.get_by_label("Name or email").fill("root")
    page.get_by_label("Password").fill(PASSWORD)
    submit(page, "Sign in")
    assert_accessible(page)

    page.goto(f"{site.url}/accounts/tokens/")
    page.get_by_label("What is it for?").fill("Laptop")
    submit(page, "Make a token")
    page.get_by_label("Password").fill(PASSWORD)
    submit(page, "Confirm")
    assert page.locator(".secret").inner_text().startswith("cb_")
    assert_accessible(page)

    page.goto(f"{site.url}/accounts/2fa/totp/activate/")
    assert_accessible(page)
    secret = page.get_by_label("Authenticator secret").input_value()
    page.get_by_label("Authenticator code").fill(current_code(secret))
    submit(page, "Activate")
    assert len(page.get_by_label("Unused codes").input_value().split()) == 10

    page.goto(f"{site.url}/accounts/invitations/")
    page.get_by_label("Who is it for?").fill("The archivist")
    submit(page, "Make an invitation")
    assert_accessible(page)
    link = page.locator(".secret").inner_text()

    page.goto(f"{site.url}/accounts/email/")
    page.locator("main").get_by_label("Email").fill("root@example.org")
    submit(page, "Send me a link")
    assert page.get_by_role("button", name="Send it again").is_visible()
    assert_accessible(page)

    page = new_page()
    page.goto(link)
    assert_accessible(page)
    for field, value in (("username", "archivist"), ("email", "archivist@example.org")):
        page.fill(f"#id_{field}", value)
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    submit(page, "Create account")
    assert page.url.endswith("/accounts/confirm-email/")
