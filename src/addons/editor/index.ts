export type { EditorOptions } from './EditorOptions.js';
export { renderEditor } from './renderEditor.js';
