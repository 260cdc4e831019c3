import { createRequire } from "node:module";
import PdfDocument from "pdfkit";
import type { OutlinePart, OutlineRow } from "../../../shared/customers/outline.ts";

const { resolve } = createRequire(import.meta.url);
/** A PDF's built-in fonts know only Western Latin. This one has Greek, Cyrillic, Armenian and Georgian too. */
const REGULAR = resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
const BOLD = resolve("dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf");

const INK = "#1a1d21";
const MUTED = "#5c636b";
const RULE = "#d0d4d9";
/** In points, as all lengths here. */
const MARGIN = 54;
const LABEL_WIDTH = 160;
const GAP = 12;

export interface Sheet {
  chapter(title: string, subtitle: string): void;
  part(part: OutlinePart): void;
  /** Puts `footer` and its number on every page. */
  finish(footer: string): AsyncIterable<Buffer>;
}

/** A font has no glyph for a tab or another control. */
function drawable(text: string): string {
  return text
    .normalize("NFC")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n]/gu, " ");
}

/** A4 pages of headings and labelled values. */
export function createSheet(title: string): Sheet {
  const pdf = new PdfDocument({
    size: "A4",
    margin: MARGIN,
    font: REGULAR,
    bufferPages: true,
    lang: "en",
    info: { Title: title, Creator: "Bureau" },
  });
  const width = pdf.page.width - 2 * MARGIN;
  const labelBox = { width: LABEL_WIDTH };
  const valueBox = { width: width - LABEL_WIDTH - GAP };
  const valueX = MARGIN + LABEL_WIDTH + GAP;

  const pen = (size: number, colour = INK, font = REGULAR) => pdf.font(font).fontSize(size).fillColor(colour);

  function makeRoom(height: number, spaceAbove = 0): void {
    if (pdf.y <= MARGIN) return;
    if (pdf.y + spaceAbove + height > pdf.page.maxY()) pdf.addPage();
    else pdf.y += spaceAbove;
  }

  function row({ label, value, remark = "" }: OutlineRow): void {
    const labelHeight = pen(9).heightOfString(drawable(label), labelBox);
    const valueHeight = pen(9).heightOfString(drawable(value), valueBox) + (remark ? GAP : 0);
    makeRoom(Math.max(labelHeight, valueHeight), 4);
    const { y: top, page } = pdf;
    pen(9, MUTED).text(drawable(label), MARGIN, top, labelBox);
    pen(9).text(drawable(value), valueX, top, valueBox);
    if (remark) pen(7, MUTED).text(drawable(remark), valueX, pdf.y + 1, valueBox);
    if (pdf.page === page) pdf.y = Math.max(pdf.y, top + labelHeight);
  }

  return {
    chapter(heading, subtitle) {
      makeRoom(120, 28);
      pen(15, INK, BOLD).text(drawable(heading), MARGIN, pdf.y, { width });
      pen(9, MUTED).text(drawable(subtitle), MARGIN, pdf.y + 2, { width });
    },
    part({ title: heading, rows }) {
      makeRoom(56, 14);
      pen(10, INK, BOLD).text(heading, MARGIN, pdf.y, { width });
      pdf.y += 3;
      pdf
        .moveTo(MARGIN, pdf.y)
        .lineTo(MARGIN + width, pdf.y)
        .lineWidth(0.5)
        .stroke(RULE);
      for (const each of rows) row(each);
    },
    finish(footer) {
      const { count } = pdf.bufferedPageRange();
      for (let index = 0; index < count; index++) {
        pdf.switchToPage(index);
        const text = `${footer} · Page ${index + 1} of ${count}`;
        pen(7.5, MUTED).text(text, MARGIN, pdf.page.maxY() + 20, { lineBreak: false });
      }
      pdf.end();
      return pdf as AsyncIterable<Buffer>;
    },
  };
}
