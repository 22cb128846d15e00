import { writeFileSync } from 'node:fs';
import { renderSchemaTables } from './schemaTables.js';

for (const { path, rendered } of renderSchemaTables()) writeFileSync(path, rendered);
