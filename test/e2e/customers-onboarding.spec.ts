import { sampleAddress } from "../../src/main/practice/sample-addresses.ts";
import { addDocument, choose, expectSaved, field, openTab, samplePdf } from "./customers.ts";
import { expect, test } from "./fixtures.ts";
import { expectAccessible } from "./orders.ts";

test.use({ workspace: "practice" });

const COMPANY = "Specimen Cycles GmbH";
const PROVIDERS = ["Coinify", "Bitpanda"];

const address = (street) => ({ "Street and number": street, "Postal code": "8010", City: "Graz" });

/** Fills fields by their labels, and fails if a party is asked for one of them a second time. */
function officerAt(page) {
  const given = new Set();
  async function fill(values) {
    const party = await page.getByRole("heading", { level: 1 }).textContent();
    for (const [label, text] of Object.entries(values)) {
      expect(given, "what was typed before").not.toContain(`${party}: ${label}`);
      given.add(`${party}: ${label}`);
      const input = field(page, label);
      await expect(input).toHaveValue("");
      await ((await input.getAttribute("role")) === "combobox"
        ? choose(page, label, text)
        : input.fill(text));
    }
  }
  async function fillSteps(steps) {
    for (const [step, values] of Object.entries(steps)) {
      await openTab(page, new RegExp(`^${step} \\d`));
      await fill(values);
    }
    await expectSaved(page);
  }
  return { fill, fillSteps };
}

async function addShareholder(page, company, name, kind, share) {
  await page.getByRole("combobox", { name: "Holders of" }).click();
  await page.getByRole("option", { name: company, exact: true }).click();
  await page.getByRole("combobox", { name: "Shareholder" }).fill(kind === "known" ? name.slice(0, 3) : name);
  await page
    .getByRole("option", { name: new RegExp(kind === "known" ? `^${name}` : `^New ${kind}`) })
    .click();
  await field(page, "Share").fill(share);
  await page.getByRole("button", { name: "Add shareholder" }).click();
  await expect(field(page, `Share of ${name}`)).toHaveValue(share);
}

test("a company with two layers of holding companies goes from an empty form to approved at both providers", async ({
  desk,
  page,
}) => {
  test.slow();
  const { fill, fillSteps } = officerAt(page);
  const card = (name) => page.getByRole("region", { name, exact: true });
  const backToProviders = () => page.getByRole("link", { name: "Back to Providers" }).click();
  async function jump(finding, party, label) {
    await card("Bitpanda").getByRole("button", { name: finding }).first().click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(party);
    await expect(field(page, label)).toBeFocused();
  }

  await test.step("the company's own facts", async () => {
    await page.getByRole("link", { name: /^Customers/ }).click();
    await page.getByRole("button", { name: "New company" }).click();
    await field(page, "Legal name").fill(COMPANY);
    await page.getByRole("button", { name: "Create the dossier" }).click();
    await expect(field(page, "Legal form")).toHaveAttribute("placeholder", "Needed by Bitpanda");
    await expectAccessible(page);
    await fillSteps({
      Identity: { "Legal form": "GmbH", "Registration number": "SPECIMEN 1" },
      "Contact and address": {
        "E-mail": "office@specimen.example.com",
        ...address("Specimen Road 1"),
        Country: "Austria",
      },
      Business: {
        Industry: "Wholesale and retail trade",
        "What the company does": "Sells bicycles.",
        "Acts on its own behalf": "Yes",
        "Shareholders are related to each other": "No",
      },
      "Funds and risk": {
        "Source of funds": "Business income",
        "Expected yearly volume in EUR": "250000",
        "Declares that the funds are lawful": "Yes",
        "Political exposure": "Not politically exposed",
      },
    });
    await openTab(page, "Documents");
    await addDocument(page, await samplePdf("extract.pdf"), "Extract from the company register");
    await expect(page.getByRole("row", { name: "extract.pdf" })).toBeVisible();
  });

  await test.step("its director, who also owns it through both layers", async () => {
    await openTab(page, "People");
    await page.getByRole("button", { name: "Add a person" }).click();
    await field(page, "Name").fill("Zoë Specimen");
    await page.getByRole("option", { name: "New person" }).click();
    await page.getByLabel("Authorised person").check();
    await page.getByRole("button", { name: "Add", exact: true }).click();
    await expect(page.getByRole("dialog")).toBeHidden();

    await openTab(page, "Ownership");
    await addShareholder(page, COMPANY, "Lower Holding GmbH", "company", "100");
    await addShareholder(page, "Lower Holding GmbH", "Upper Holding GmbH", "company", "80");
    await addShareholder(page, "Lower Holding GmbH", "René Dummy", "person", "20");
    await addShareholder(page, "Upper Holding GmbH", "Zoë Specimen", "known", "100");
    await expect(page.getByRole("row", { name: /^Zoë Specimen/ })).toContainText(/80%.*By share/);
  });

  await test.step("the checklist leads to what is missing, on other parties' pages too", async () => {
    await openTab(page, "Providers");
    await expect(card("Coinify")).toContainText("Ready to submit");
    await expectAccessible(page);
    await jump(/Lower Holding.*incorporation/i, "Lower Holding GmbH", "Date of incorporation");
    await fill({ "Date of incorporation": "1.3.2005" });
    await fillSteps({ "Contact and address": { Country: "Austria" } });
    await backToProviders();

    await jump(/Zoë.*Date of birth/i, "Zoë Specimen", "Date of birth");
    await expectAccessible(page);
    await fillSteps({
      Identity: { "Date of birth": "1980-05-17", "Place of birth": "Linz", Citizenship: "Austria" },
      "Contact and address": { ...address("Specimen Lane 2"), Country: "Austria" },
      "Identity check": {
        "Identity document": "Passport",
        "Document number": "SPECIMEN01",
        "Date of issue": "2024-01-10",
        "Date of expiry": "2094-01-09",
      },
    });
    await openTab(page, "Documents");
    await addDocument(page, await samplePdf("passport.pdf"), "Passport");
    await expect(page.getByRole("row", { name: "passport.pdf" })).toContainText("9 Jan 2094");
    await backToProviders();
  });

  await test.step("only what the dossier cannot answer is asked", async () => {
    await card("Bitpanda").getByLabel("Sample user agreement").check();
    await card("Bitpanda").getByLabel("Sample privacy notice").check();
    await page.getByRole("radiogroup", { name: "income in cash" }).getByLabel("No").check();
    await expect(card("Bitpanda")).toContainText("Ready to submit");
  });

  await test.step("both review what they are sent, and approve", async () => {
    for (const provider of PROVIDERS) {
      await card(provider).getByRole("button", { name: "Review and submit" }).click();
      await expect(page.getByRole("dialog")).toContainText("Specimen Road 1");
      if (provider === "Bitpanda")
        await expect(page.getByRole("dialog")).toContainText("Beneficial owner Zoë Specimen");
      await page.getByRole("button", { name: `Submit to ${provider}` }).click();
      await expect(page.getByRole("dialog")).toBeHidden();
    }
    for (const provider of PROVIDERS)
      await expect(card(provider).locator("header")).toContainText("Approved", { timeout: 60_000 });
    await expectAccessible(page);
  });

  await test.step("it can trade, and its order is on its page", async () => {
    const [{ id: customerId }] = (await desk.call("customers.list", { search: COMPANY })).customers;
    const trade = { customerId, from: "EUR", to: "BTC", side: "send", amount: "500" };
    const { quotes } = await desk.call("quotes.compare", trade);
    const quoteId = quotes.find(({ connection }) => connection === "Coinify").id;
    await openTab(page, "Orders");
    await desk.call("orders.place", { quoteId, address: sampleAddress("BTC") });
    await expect(page.getByRole("region", { name: "Orders" }).getByRole("link")).toHaveText([
      /EUR.*BTC.*Coinify/,
    ]);
    await expectAccessible(page);
    await page.getByRole("link", { name: "Customers", exact: true }).last().click();
    await expect(page.getByRole("link", { name: new RegExp(`^Approved.*${COMPANY}`) })).toBeVisible();
  });
});
