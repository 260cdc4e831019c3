import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { expect } from "./fixtures.ts";

export const field = (within, label) =>
  within.getByLabel(label, { exact: true }).and(within.locator("input, textarea"));

export async function openTab(page, name) {
  await page.getByRole("navigation", { name: "Customer" }).getByRole("link", { name }).first().click();
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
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

/** A page as a fax or an office scanner codes it, black all over: each bit says "this line is as the last". */
export async function scannedPdf(name) {
  const pdf = new PDFDocument();
  const size = { Width: 8, Height: 8, BitsPerComponent: 1, ColorSpace: "DeviceGray", Decode: [1, 0] };
  const scan = pdf.ref({
    Subtype: "Image",
    ...size,
    Filter: "CCITTFaxDecode",
    DecodeParms: { K: -1, Columns: 8 },
  });
  scan.end(Buffer.from([0xff, 0x00, 0x10, 0x01]));
  pdf.page.xobjects.Scan = scan;
  pdf.addContent("612 0 0 792 0 0 cm /Scan Do").end();
  return { name, mimeType: "application/pdf", buffer: await buffer(pdf) };
}

export async function addDocument(page, file, type, validUntil = undefined) {
  await page.getByLabel("Choose documents").setInputFiles(file);
  await choose(page, "Type", type);
  if (validUntil) await field(page, "Valid until").fill(validUntil);
  await page.getByRole("dialog").getByRole("button", { name: "Add", exact: true }).click();
}
