import type { DocumentNode, ExecutionArgs } from 'graphql';
import type { Scope } from '../../index.js';
import type { MaybePromise } from '../../shared/maybePromise.js';

// biome-ignore lint/suspicious/noExplicitAny: as in graphql-js, data that the user leaves untyped is unchecked.
type Untyped = any;

export interface SheetsOptions {
  /** The most rows in an import or an xlsx export. Default: 100,000. */
  maxRows?: number;
  /** The most rows in a CSV export. Default: 1,048,575, which is all that a spreadsheet can show. */
  maxCsvRows?: number;
  /** The most errors that an import lists. It counts the rest. Default: 1,000. */
  maxErrors?: number;
  /** The largest file to import. Default: 32 MiB. */
  maxBytes?: number;
  /** The most that an imported workbook may unpack to. Default: 128 MiB. */
  maxUnpackedBytes?: number;
  /** Such as `+08:00`: the zone of an imported time that names none, for a scalar such as `DateTime`. */
  utcOffset?: string;
}

export interface ExportOptions<Data = Untyped, Variables = Record<string, Untyped>> {
  /** A query that the server wrote. It selects one list, whose leaves are the columns. */
  query: string | DocumentNode;
  variables?: Variables;
  /** The caller's context, as resolvers, `scope` and `can` get it. */
  context?: unknown;
  format: 'xlsx' | 'csv';
  /** Default: the list's name. The extension is added where it is missing. */
  fileName?: string;
  /** By a column's path below the list, such as `teacher.name`. `false` leaves the column out. */
  headers?: Record<string, string | false>;
  /** The variables that change for the next page, or nothing after the last. */
  next?(data: Data, variables: Variables): MaybePromise<Partial<Variables> | null | undefined | false>;
  /** Runs each page in place of graphql's `execute`, so that the server's plugins apply. */
  execute?(args: ExecutionArgs): unknown;
}

interface InputOptions {
  /** The name of an input type. */
  type: string;
  /** Whose dictionaries to use, and in which language. Default: that of `context`. */
  scope?: Scope;
  /** The caller's context. Without it, a type that `access` gives only to a permission counts as hidden. */
  context?: unknown;
  /** By a field's path, such as `address.city`. `false` leaves an optional field out. */
  headers?: Record<string, string | false>;
}

export interface TemplateOptions extends InputOptions {
  /** Default: the type's name. */
  fileName?: string;
}

export interface ImportOptions extends InputOptions {
  /** An xlsx or CSV file. */
  file: Uint8Array | Blob;
  /** A `TextDecoder` label, for CSV in a code page that is not detected. */
  encoding?: string;
  /** A workbook's sheet. Default: the one visible sheet that has the headers. */
  sheet?: string;
  /** What to do with a column that names no field. Default: `ignore`, unless it looks like a misspelling. */
  otherColumns?: 'ignore' | 'error';
  /** With `skip`, a masked cell of an optional field counts as empty. Default: `error`. */
  masked?: 'error' | 'skip';
}

export interface ImportError {
  /** As the spreadsheet shows it. */
  row: number;
  /** The header, as the file has it. */
  column: string;
  /** A stable name for the kind of fault, such as `UNKNOWN_LABEL`. */
  code: string;
  /** In Chinese if the scope's locale is, and otherwise in English. */
  message: string;
}

export interface RejectedOptions {
  format: 'xlsx' | 'csv';
  /** Default: "Rejected rows", in the language of the messages. */
  fileName?: string;
}

export interface ImportResult<Row = Record<string, unknown>> {
  /** The rows without a fault, each ready to be a variable of the input type. */
  rows: Row[];
  /** Up to `maxErrors`. If there are more, a last one with the code `TOO_MANY_ERRORS` says how many. */
  errors: ImportError[];
  /** How many errors there are beyond `maxErrors`. */
  moreErrors: number;
  /** The headers of the columns that were not read. */
  ignored: string[];
  /** The refused rows as they were typed, each with its faults in a last column. Once mended, the file imports. */
  rejected(options: RejectedOptions): Promise<Response>;
}

export interface Sheets {
  /** Runs a query as the caller, and gives its list as a download. A field error fails it. */
  export<Data = Untyped, Variables = Record<string, Untyped>>(
    options: ExportOptions<Data, Variables>,
  ): Promise<Response>;

  /** An empty workbook with the input type's columns, and a dropdown for each that has codes. */
  template(options: TemplateOptions): Promise<Response>;

  /**
   * Reads a file into values of the input type, with labels turned into codes. It stores nothing. Rejects with
   * `BAD_USER_INPUT` if the file cannot be read at all, or is over a limit.
   */
  import<Row = Record<string, unknown>>(options: ImportOptions): Promise<ImportResult<Row>>;
}
