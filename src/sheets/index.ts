export { createSheets } from './createSheets.js';
export type {
  ExportOptions,
  ImportError,
  ImportOptions,
  ImportResult,
  Sheets,
  SheetsOptions,
  TemplateOptions,
} from './types.js';
