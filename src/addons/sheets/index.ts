export { createSheets } from './createSheets.js';
export type {
  ExportOptions,
  ImportError,
  ImportOptions,
  ImportResult,
  RejectedOptions,
  Sheets,
  SheetsOptions,
  TemplateOptions,
} from './types.js';
