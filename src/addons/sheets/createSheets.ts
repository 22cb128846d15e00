import type { GraphQLSchema } from 'graphql';
import { internalsOf } from '../../addonApi.js';
import type { Codebook } from '../../index.js';
import { SHEET_ROWS, UNPACKED_BYTES, WORKBOOK_ROWS } from '../tables/limits.js';
import { tableResponse } from '../tables/tableResponse.js';
import { checkOptions } from './checkOptions.js';
import { exportQuery } from './exportQuery.js';
import { InputColumns } from './InputColumns.js';
import { importFile } from './importFile.js';
import { openCodes } from './openCodes.js';
import { templateColumns } from './templateColumns.js';
import type { ExportOptions, ImportOptions, ImportResult, Sheets, SheetsOptions, TemplateOptions } from './types.js';

/**
 * Exports a schema's queries as spreadsheets, and imports spreadsheets as its input types.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { createSheets } from 'graphql-codebook/sheets';
 *
 * const codebook = createCodebook({ dictionaries: { gender: { 0: 'Female', 1: 'Male' } } });
 * const schema = codebook.createSchema({
 *   typeDefs: 'type Query { students: [Student!]! }  type Student { name: String, gender: Int @dict(type: "gender") }',
 *   resolvers: { Query: { students: () => [{ name: 'Ada', gender: 0 }] } },
 * });
 *
 * const sheets = createSheets(codebook, schema);
 * export const response = await sheets.export({ query: '{ students { name genderLabel } }', format: 'xlsx' });
 * ```
 */
export function createSheets(codebook: Codebook, schema: GraphQLSchema, options: SheetsOptions = {}): Sheets {
  const internals = internalsOf(codebook);
  checkOptions('createSheets', options);
  const {
    maxRows = WORKBOOK_ROWS,
    maxCsvRows = SHEET_ROWS - 1,
    maxErrors = 1000,
    maxBytes = 32 * 2 ** 20,
    maxUnpackedBytes = UNPACKED_BYTES,
    utcOffset,
  } = options;
  // Where a server's plugin applies the codebook, the schema at hand would export private values unmasked.
  const applied = codebook.apply(schema);
  const plan = internals.planOf(applied);
  const labelSuffix = internals.options.suffixes?.label || 'Label';

  async function openInput(call: string, request: TemplateOptions) {
    const { context, scope } = request;
    const input = new InputColumns(applied, plan, labelSuffix, call, request);
    const codes = await openCodes(
      internals,
      context === undefined ? undefined : internals.startExecution(context),
      scope,
    );
    await input.restrictTo(codes.can);
    return { input, codes };
  }

  return {
    async export(request) {
      checkOptions('export', request);
      const caller = internals.startExecution(request.context);
      const exporter = {
        schema: applied,
        plan,
        maxRows: request.format === 'csv' ? maxCsvRows : maxRows,
        utcOffset,
        openCodes: () => openCodes(internals, caller),
      };
      return exportQuery(exporter, request as ExportOptions);
    },

    async template(request) {
      checkOptions('template', request);
      const { input, codes } = await openInput('template', request);
      const columns = await templateColumns(input, codes);
      return tableResponse({ format: 'xlsx', fileName: request.fileName ?? request.type, columns, pages: [] });
    },

    async import<Row>(request: ImportOptions) {
      checkOptions('import', request);
      const { input, codes } = await openInput('import', request);
      const settings = { ...request, maxRows, maxErrors, maxBytes, maxUnpackedBytes, utcOffset };
      return (await importFile(input, codes, settings)) as ImportResult<Row>;
    },
  };
}
