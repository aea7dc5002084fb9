// Rows of texts and numbers as a CSV file, and as the plainest workbook of each kind.

import { crc32, deflateRawSync } from "node:zlib";
import { upTo } from "./studies.mjs";

/** @typedef {(string | number)[][]} Rows */

/** @param {Rows} rows */
export const csv = (rows) => rows.map((row) => `${row.join(",")}\n`).join("");

/** @param {...number} values each of two bytes */
const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);

/** @param {...number} values each of four bytes */
const longs = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** @param {Record<string, string>} files */
function zip(files) {
  const [entries, directory] = /** @type {Buffer[][]} */ ([[], []]);
  const size = (/** @type {Buffer[]} */ parts) => parts.reduce((sum, part) => sum + part.length, 0);
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text, { level: 1 });
    const header = [shorts(20, 0, 8, 0, 33), longs(crc32(text), packed.length, text.length), shorts(name.length, 0)];
    directory.push(longs(0x02014b50), shorts(20), ...header, shorts(0, 0, 0), longs(0, size(entries)), Buffer.from(name));
    entries.push(longs(0x04034b50), ...header, Buffer.from(name), packed);
  }
  const count = Object.keys(files).length;
  return Buffer.concat([...entries, ...directory, longs(0x06054b50, 0), shorts(count, count), longs(size(directory), size(entries)), shorts(0)]);
}

/** @param {Rows} rows */
export function xlsx(rows) {
  const cell = (/** @type {string | number} */ value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (/** @type {string} */ kind, /** @type {string} */ path) =>
    `<Relationships><Relationship Id="a" Type="${types}/${kind}" Target="${path}"/></Relationships>`;
  return zip({
    "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
    "xl/workbook.xml": `<workbook xmlns:r="${types}"><sheets><sheet name="faults" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData></worksheet>`,
  });
}

/** @param {Rows} rows */
export function ods(rows) {
  const cell = (/** @type {string | number} */ value) =>
    typeof value === "number"
      ? `<table:table-cell office:value-type="float" office:value="${value}"/>`
      : `<table:table-cell office:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  const table = rows.map((row) => `<table:table-row>${row.map(cell).join("")}</table:table-row>`).join("");
  return zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest:manifest/>",
    "content.xml": `<office:document-content><office:body><office:spreadsheet><table:table table:name="faults">${table}</table:table></office:spreadsheet></office:body></office:document-content>`,
  });
}

/**
 * BIFF8 in a compound file. A sheet holds only 65,536 rows, so each 60,000 get one, under the same headings.
 * @param {Rows} rows
 */
export function xls([headings, ...rows]) {
  const record = (/** @type {number} */ kind, /** @type {Buffer[]} */ ...parts) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([shorts(kind, body.length), body]);
  };
  const [begin, end] = [(/** @type {number} */ kind) => record(0x809, shorts(0x600, kind, 0, 0, 0, 0, 0, 0)), record(0x0a)];
  const cells = (/** @type {Rows[0]} */ values, /** @type {number} */ row) =>
    Buffer.concat(
      values.map((value, column) =>
        typeof value === "number"
          ? record(0x203, shorts(row, column, 0), Buffer.from(Float64Array.of(value).buffer))
          : record(0x204, shorts(row, column, 0, value.length), Buffer.from(`\0${value}`)),
      ),
    );
  const sheets = upTo(Math.ceil(rows.length / 60_000)).map((sheet) =>
    Buffer.concat([begin(0x10), ...[headings, ...rows.slice(60_000 * sheet, 60_000 * (sheet + 1))].map(cells), end]),
  );
  const globals = (/** @type {number} */ length) => {
    const start = (/** @type {number} */ sheet) => sheets.slice(0, sheet).reduce((sum, own) => sum + own.length, length);
    const names = sheets.map((_, sheet) => record(0x85, longs(start(sheet)), shorts(0, 8), Buffer.from(`faults ${sheet}`)));
    return Buffer.concat([begin(5), ...names, end]);
  };
  return compoundFile(Buffer.concat([globals(globals(0).length), ...sheets]));
}

/**
 * Its sectors are the stream's, one for the directory, then the table that chains them.
 * @param {Buffer} workbook
 */
function compoundFile(workbook) {
  const [SECTOR, FREE, LAST, TABLE] = [4096, -1, -2, -3];
  const used = Math.ceil(workbook.length / SECTOR);
  const tables = Math.ceil((used + 1) / (SECTOR / 4 - 1));
  const padded = (/** @type {Buffer[]} */ parts, /** @type {number} */ length) => Buffer.concat(parts, length);
  const entry = (/** @type {string} */ name, /** @type {number[]} */ [kind, child, start, size]) =>
    padded([padded([Buffer.from(name, "utf16le")], 64), shorts(2 * name.length + 2, kind), longs(FREE, FREE, child), Buffer.alloc(36), longs(start, size)], 128);
  const next = upTo((tables * SECTOR) / 4).map((at) => (at < used - 1 ? at + 1 : at <= used ? LAST : at <= used + tables ? TABLE : FREE));
  const header = [longs(0xe011cfd0, 0xe11ab1a1, 0, 0, 0, 0), shorts(62, 4, 0xfffe, 12, 6, 0, 0, 0), longs(1, tables, used, 0, SECTOR, LAST, 0, LAST, 0)];
  return Buffer.concat([
    padded([...header, longs(...upTo(109).map((table) => (table < tables ? used + 1 + table : FREE)))], SECTOR),
    padded([workbook], used * SECTOR),
    padded([entry("Root Entry", [5, 1, LAST, 0]), entry("Workbook", [2, FREE, 0, workbook.length])], SECTOR),
    Buffer.from(Uint32Array.from(next).buffer),
  ]);
}
