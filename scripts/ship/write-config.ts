// Makes the JSON Schema and the example settings anew. Run it after changing src/settings/schema.ts.
import { writeFileSync } from 'node:fs';
import { configFiles } from './config-files.js';

for (const [file, text] of configFiles()) writeFileSync(file, text);
