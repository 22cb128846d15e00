import { plainText } from './cellText.js';
import { guardText } from './csvText.js';
import { inChunks } from './inChunks.js';
import type { Cell, Column, Format, Pages } from './types.js';
import { writeWorkbook } from './writeWorkbook.js';

const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export interface Download {
  format: Format;
  /** The extension is added where it is missing. */
  fileName: string;
  columns: Column[];
  pages: Pages;
}

/**
 * A table as a download. It rejects if a workbook or the first page of a CSV file fails. A later page's failure breaks
 * the body, so that the file never looks complete.
 */
export async function tableResponse({ format, fileName, columns, pages }: Download): Promise<Response> {
  const body =
    format === 'csv' ? await toStream(csvChunks(columns, pages)) : Buffer.concat(await writeWorkbook(columns, pages));
  const name = fileName.toLowerCase().endsWith(`.${format}`) ? fileName : `${fileName}.${format}`;
  return new Response(body, {
    headers: {
      'content-type': MEDIA_TYPES[format],
      'content-disposition': attachment(name),
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    },
  });
}

function csvChunks(columns: Column[], pages: Pages): AsyncGenerator<string> {
  // Without the byte-order mark, Excel reads the file in the system's code page.
  return inChunks(pages, csvLine, `\uFEFF${csvLine(columns.map(({ header }) => header))}`);
}

function csvLine(cells: Cell[]): string {
  const fields = cells.map((cell) => {
    const text = typeof cell === 'string' ? guardText(cell) : plainText(cell);
    // Some spreadsheets also split at semicolons and tabs.
    return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${fields.join(',')}\r\n`;
}

/** Takes the first chunk at once, and each of the rest only when the reader wants it. */
async function toStream(chunks: AsyncGenerator<string>): Promise<ReadableStream<Uint8Array>> {
  const { value: first } = await chunks.next();
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(first)),
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
}

/** RFC 6266: the whole name as UTF-8, after an ASCII one for old clients. */
function attachment(fileName: string): string {
  const name = fileName.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}"/\\:*?<>|]/gu, '_');
  const encoded = encodeURIComponent(name).replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^ -~]|[%;]/gu, '_')}"; filename*=UTF-8''${encoded}`;
}
