import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { expect } from "./fixtures.ts";

export const field = (within, label) =>
  within.getByLabel(label, { exact: true }).and(within.locator("input, textarea"));

export async function openTab(page, name) {
  await page.getByRole("navigation", { name: "Customer" }).getByRole("link", { name }).first().click();
}

export async function choose(page, label, words) {
  await page.getByRole("combobox", { name: label, exact: true }).fill(words);
  await page.getByRole("option", { name: words, exact: true }).click();
}

export async function expectSaved(page) {
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
}

/** A PDF with one page of each colour. */
export async function samplePdf(name, colours = ["#ffffff"]) {
  const pdf = new PDFDocument({ autoFirstPage: false });
  for (const colour of colours)
    pdf.addPage().rect(0, 0, 612, 792).fill(colour).fill("black").text(`Sample: ${name}`);
  pdf.end();
  return { name, mimeType: "application/pdf", buffer: await buffer(pdf) };
}

export async function addDocument(page, file, type, validUntil = undefined) {
  await page.getByLabel("Choose documents").setInputFiles(file);
  await choose(page, "Type", type);
  if (validUntil) await field(page, "Valid until").fill(validUntil);
  await page.getByRole("dialog").getByRole("button", { name: "Add", exact: true }).click();
}
