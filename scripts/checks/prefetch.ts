// Fetches what the later steps of CI need, so that the downloads overlap with other work.
import { main } from '../lib/native-tools.js';
import { NPM_VERSIONS, nodeBinary, pathToNpm } from '../ship/node-binary.js';
import { installedTemplate } from '../wiki/install.js';
import { productionPrograms } from '../wiki/production.js';
import { mediawikiRoot } from '../wiki/provision.js';

main(() => {
  installedTemplate(mediawikiRoot('1.43'), 'en');
  productionPrograms();
  nodeBinary('22');
  nodeBinary('24');
  nodeBinary('22', 'arm64');
  for (const major of NPM_VERSIONS) pathToNpm(major);
});
