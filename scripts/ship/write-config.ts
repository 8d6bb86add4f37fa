// Makes the JSON Schema, the example settings and the tables in docs/rules.md anew.
import { writeFileSync } from 'node:fs';
import { configFiles } from './config-files.js';

for (const [file, text] of configFiles()) writeFileSync(file, text);
