import { createRequire } from "node:module";
import PdfDocument from "pdfkit";
import type { OutlinePart, OutlineRow } from "../../shared/customers/outline.ts";
import type { ReportTable } from "../../shared/period-tables.ts";
import type { Instant } from "../../shared/time.ts";
import type { FileSink } from "../files/streams.ts";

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
const TABLE_TYPE = 8;
/** A longer name is cut short. A figure never is. */
const WIDEST_NAME = 130;

/** What every printed page tells of its making, and where it goes. */
export interface Imprint {
  isPractice: boolean;
  printedAt: Instant;
  printedBy: string;
  sink: FileSink;
}

export function minuteOf(instant: Instant): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 16)} UTC`;
}

export interface Sheet {
  chapter(title: string, subtitle: string): void;
  part(part: OutlinePart): void;
  table(table: ReportTable): void;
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

/** A4 pages of headings, labelled values and tables. */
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

  function sectionTitle(heading: string, room: number): void {
    makeRoom(room, 14);
    pen(10, INK, BOLD).text(heading, MARGIN, pdf.y, { width });
    pdf.y += 3;
    pdf
      .moveTo(MARGIN, pdf.y)
      .lineTo(MARGIN + width, pdf.y)
      .lineWidth(0.5)
      .stroke(RULE);
  }

  /** The type shrinks until every digit fits. The column titles stand on each page. */
  function table({ title: heading, note, columns, rows }: ReportTable): void {
    sectionTitle(heading, 80);
    pen(7.5, MUTED).text(note, MARGIN, pdf.y + 4, { width });
    const titles = columns.map((column) => column.title);
    const needed = columns.map(({ isFigure }, index) => {
      const widest = Math.max(
        ...[titles, ...rows].map((cells) => pen(TABLE_TYPE).widthOfString(cells[index] ?? "")),
      );
      return GAP + (isFigure ? widest : Math.min(widest, WIDEST_NAME));
    });
    const scale = width / needed.reduce((sum, each) => sum + each);
    const size = TABLE_TYPE * Math.min(1, scale);
    function line(cells: string[], colour: string): void {
      const top = pdf.y + 4;
      let left = MARGIN;
      for (const [index, cell] of cells.entries()) {
        const box = { width: (needed[index] ?? 0) * scale, height: size, ellipsis: true };
        pen(size, colour).text(drawable(cell), left, top, {
          ...box,
          align: columns[index]?.isFigure ? "right" : "left",
        });
        left += box.width;
      }
      pdf.y = top + size;
    }
    line(titles, MUTED);
    for (const cells of rows) {
      if (pdf.y + 2 * GAP > pdf.page.maxY()) {
        pdf.addPage();
        line(titles, MUTED);
      }
      line(cells, INK);
    }
  }

  return {
    table,
    chapter(heading, subtitle) {
      makeRoom(120, 28);
      pen(15, INK, BOLD).text(drawable(heading), MARGIN, pdf.y, { width });
      pen(9, MUTED).text(drawable(subtitle), MARGIN, pdf.y + 2, { width });
    },
    part({ title: heading, rows }) {
      sectionTitle(heading, 56);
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
