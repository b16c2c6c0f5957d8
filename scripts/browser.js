// Gets a Chromium for the tests if there is none: Playwright's download, or else Debian's package.
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.js';

const asRoot = process.getuid?.() === 0 ? '' : 'sudo -n ';
const WAYS = [
  `npx playwright install ${asRoot ? '' : '--with-deps '}--no-shell chromium`,
  `${asRoot}apt-get update && ${asRoot}env ` +
    'DEBIAN_FRONTEND=noninteractive apt-get install -y chromium',
];

for (const way of WAYS) {
  if (!findChromium()) spawnSync(way, { shell: true, stdio: 'inherit', timeout: 300_000 });
}

if (!findChromium()) {
  console.error(
    'No Chromium could be installed. Install one, ' +
      'and put it on the PATH or name it in PELFORM_CHROMIUM.',
  );
  process.exit(1);
}
