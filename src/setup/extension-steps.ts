// What init tells an admin to do on the wiki's side, for the extension.
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../package.js';
import type { NewFile } from './files.js';

const phpString = (text: string) => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** The secret is shown only on a terminal, since other output may be kept in a log. */
export function extensionSteps(
  port: number,
  secret: NewFile,
  isLoaded: boolean,
  onTerminal: boolean,
): string[] {
  const copy = `copy ${join(PACKAGE_FOLDER, 'hooks')} to the wiki's extensions/Waymark, and `;
  return [
    `For the extension, ${isLoaded ? '' : copy}add to LocalSettings.php:`,
    ...(isLoaded ? [] : ["  wfLoadExtension( 'Waymark' );"]),
    `  $wgWaymarkUrl = 'http://127.0.0.1:${port}';`,
    `  $wgWaymarkSecret = ${onTerminal ? `${phpString(secret.text.trim())};` : `'…'; // the text of ${secret.path}`}`,
    `If the wiki runs on another machine, see ${join(PACKAGE_FOLDER, 'docs/extension.md')}.`,
  ];
}
