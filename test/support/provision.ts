import { installedTemplate } from '../../scripts/wiki/install.js';
import { mediawikiRoot } from '../../scripts/wiki/provision.js';

// Once, before the test files start their wikis side by side.
export default function provision() {
  installedTemplate(mediawikiRoot(), 'en');
}
