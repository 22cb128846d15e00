import type { EditorOptions } from '../../src/addons/editor/EditorOptions.js';

export const settings: EditorOptions = JSON.parse(document.getElementById('editor')?.dataset.settings ?? '{}');
