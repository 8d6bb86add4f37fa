// @ts-check
// The yardstick for dumps: streams a plain export through saxes, taking every tag and text and keeping none.
// It is JavaScript so that it starts as Waymark does, in a process of its own with no TypeScript loader.
import { createReadStream } from 'node:fs';
import { SaxesParser } from 'saxes';

const parser = new SaxesParser();
parser.on('opentag', () => {});
// Without a listener, saxes does not even collect the text.
parser.on('text', () => {});
for await (const chunk of createReadStream(process.argv[2] ?? '', 'utf8')) parser.write(chunk);
parser.close();
